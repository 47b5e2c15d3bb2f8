// The libraries that importing the package can do without, each loaded when it is first called for.
// CommonJS, because `require` is the only way to load a module late and synchronously that bundlers can follow.
// Under a loader such as tsx, the bare `require` cannot load an ES module, and `module.require` can.
export = {
  encodings: (): typeof import('@exodus/bytes/encoding.js') => module.require('@exodus/bytes/encoding.js'),
  formbody: (): typeof import('@fastify/formbody') => module.require('@fastify/formbody'),
  multipart: (): typeof import('@fastify/multipart') => module.require('@fastify/multipart'),
  querystring: (): typeof import('fast-querystring') => module.require('fast-querystring'),
  negotiator: (): typeof import('negotiator') => module.require('negotiator'),
  yaml: (): typeof import('yaml') => module.require('yaml')
}

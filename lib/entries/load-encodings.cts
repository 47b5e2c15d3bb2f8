// CommonJS, because `require` is the only way to load a module late and synchronously that bundlers can follow.
// Under a loader such as tsx, the bare `require` cannot load an ES module, and `module.require` can.
export = (): unknown => module.require('@exodus/bytes/encoding.js')

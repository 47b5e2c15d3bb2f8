// Registers @fastify/formbody and @fastify/multipart where the app has not, so that they cost a request only what it uses.
import formbody from '@fastify/formbody'
import multipart from '@fastify/multipart'
import type { FastifyBodyParser, FastifyInstance, FastifyPluginCallback, FastifyReply, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { parseBody, URLENCODED } from './read.js'
import { kVisit, type Parsers, type Visited } from './visit.js'

type AsyncHook = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>

/** Registers a plugin as usual, but for some methods of the app, which it calls through us. */
async function registerThrough (app: FastifyInstance, plugin: unknown, name: string, replacements: Record<string, (...args: never[]) => void>): Promise<void> {
  const through: FastifyPluginCallback = (scope, options, done) => (plugin as FastifyPluginCallback)(new Proxy(scope, {
    get: (_, key) => {
      const member: unknown = Reflect.get(Object.hasOwn(replacements, key) ? replacements : scope, key)
      return typeof member === 'function' ? member.bind(scope) : member
    }
  }), options, done)
  await app.register(fastifyPlugin(through, { name }))
}

/** formbody parses for routes with no form. A form needs the bytes, the charset and its limits, and formbody's `parser` gets none of them. */
async function addFormbody (app: FastifyInstance): Promise<void> {
  function addContentTypeParser (type: string, options: { parseAs: 'buffer' }, theirs: FastifyBodyParser<Buffer>): void {
    app.addContentTypeParser<Buffer>(type, options, (request, bytes, done) => {
      const visit = (request as Visited)[kVisit]
      if (visit?.declared !== true || visit.fromQuery) return theirs(request, bytes, done)
      let entries
      try {
        entries = parseBody(request, bytes, visit.plan)
      } catch (error) {
        return done(error as Error)
      }
      done(null, entries)
    })
  }
  await registerThrough(app, formbody, '@fastify/formbody', { addContentTypeParser })
  explainClash(app, 'addContentTypeParser', URLENCODED, 'formbody')
}

/** multipart's hooks clean up after `saveRequestFiles`. They are async, and left on every route they slow each small request. */
async function addMultipart (app: FastifyInstance): Promise<Parsers['watchMultipart']> {
  const hooks: Record<string, AsyncHook[]> = { onRequest: [], onResponse: [] }
  function addHook (name: 'onRequest', hook: AsyncHook): void {
    if (hooks[name]?.push(hook) === undefined) app.addHook(name, hook)
  }
  await registerThrough(app, multipart, '@fastify/multipart', { addHook })
  explainClash(app, 'decorate', 'multipartErrors', 'multipart')
  explainClash(app, 'addContentTypeParser', 'multipart/form-data', 'multipart')
  return (request, reply) => {
    if (!request.isMultipart()) return
    const run = (name: string): void => hooks[name]?.forEach(hook => { hook(request, reply).catch(err => request.log.error({ err }, `${name} of @fastify/multipart failed`)) })
    run('onRequest')
    reply.raw.once('finish', () => run('onResponse'))
  }
}

/** An app that registers one of the two after us is stopped by Fastify, with an error that does not say what to do. This adds that. */
function explainClash (app: FastifyInstance, method: 'addContentTypeParser' | 'decorate', name: string, option: string): void {
  const original = app[method] as (...args: unknown[]) => unknown
  Object.assign(app, {
    [method] (this: FastifyInstance, ...args: unknown[]): unknown {
      try {
        return original.apply(this, args)
      } catch (error) {
        if (args[0] === name) (error as Error).message += ` fastify-formkeeper has registered @fastify/${option}: register yours before it, or give it { ${option}: false }.`
        throw error
      }
    }
  })
}

export async function addParsers (app: FastifyInstance, wanted: { formbody?: boolean, multipart?: boolean }): Promise<Parsers> {
  const urlencoded = wanted.formbody !== false && !app.hasContentTypeParser(URLENCODED)
  if (urlencoded) await addFormbody(app)
  return { urlencoded, watchMultipart: wanted.multipart !== false && !app.hasContentTypeParser('multipart/form-data') ? await addMultipart(app) : undefined }
}

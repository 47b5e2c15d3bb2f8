// All that the plugin does past the public interfaces of Fastify and its plugins, each with its reason.
// test/fastify/patches.test.js fails when a dependency changes under one of them.
import { isDeepStrictEqual } from 'node:util'
import type { FastifyInstance, FastifyPluginCallback, FastifyReply, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import late from '../base/late.cjs'
import type { RequestState } from './state.js'

type AsyncHook = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>

/**
 * @fastify/multipart, with its two hooks run only for multipart requests. They clean up after `saveRequestFiles`,
 * but they are async and listen on every response, which costs each route of the app over 3% of its requests a second.
 */
export const leanMultipart: FastifyPluginCallback = fastifyPlugin((app: FastifyInstance, options, done) => {
  const hooks = new Map<string, AsyncHook>()
  function addHook (name: 'onRequest', hook: AsyncHook): void {
    if (name === 'onRequest' || name === 'onResponse') hooks.set(name, hook)
    else app.addHook(name, hook)
  }
  function run (name: string, request: FastifyRequest, reply: FastifyReply): void {
    hooks.get(name)?.(request, reply).catch(err => request.log.error({ err }, `${name} of @fastify/multipart failed`))
  }
  app.addHook('preValidation', (request, reply, done) => {
    if (request.isMultipart()) {
      run('onRequest', request, reply)
      reply.raw.once('finish', () => run('onResponse', request, reply))
    }
    done()
  })
  const scope = Object.create(app, { addHook: { value: addHook }, decorate: { value: app.decorate.bind(app) } })
  late.multipart()(scope, options, done)
}, { name: '@fastify/multipart' })

/**
 * Makes `request.isMultipart()` say no while `state.hidesMultipart` is set. Under `attachFieldsToBody`, a hook of
 * @fastify/multipart would otherwise use up a form's body, with none of the form's limits. No route can opt out of it.
 */
export function hideMultipart (request: FastifyRequest, state: RequestState): void {
  const { isMultipart } = request
  state.hidesMultipart = true
  request.isMultipart = () => !state.hidesMultipart && isMultipart.call(request)
}

/**
 * Gives a test of whether `reply.send` has been called on this reply. An async `onFailure` may send, or only set
 * headers. `reply.sent` stays false while an async onSend hook runs, so without this one of the two would be answered
 * twice, or the other never.
 */
export function watchSend (reply: FastifyReply): () => boolean {
  const { send } = reply
  let called = false
  reply.send = (...payload) => {
    called = true
    return send.apply(reply, payload)
  }
  return () => called || reply.sent
}

function parseJson (payload: unknown): unknown {
  try {
    return typeof payload === 'string' ? JSON.parse(payload) : undefined
  } catch {
    return undefined
  }
}

/**
 * Adds the errors of `'reject'` to Fastify's default error response, which has four fixed members. Nothing but its
 * shape tells it from one that the app's error handler made, and that is left as it is.
 */
export function withFormErrors (payload: unknown, rejection: Error): unknown {
  const { statusCode, code, message, errors, missing, invalid } = Object(rejection)
  const standard = { statusCode, code, error: 'Bad Request', message }
  if (!isDeepStrictEqual(parseJson(payload), standard)) return payload
  return JSON.stringify({ ...standard, errors, missing, invalid })
}

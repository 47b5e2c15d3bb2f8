// A request's way through the plugin, in order. The hooks take callbacks, so that a request to a route with no form,
// or with a synchronous one, makes no promise.
import type { Readable } from 'node:stream'
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { toList, type Eventually } from '../base/values.js'
import { markLiveResponse, refuseStrayCheck } from '../live/protocol.js'
import { payloadFor } from './body.js'
import { readMultipart } from './multipart.js'
import { settleClaim } from './once.js'
import { decodeQuery } from './query.js'
import { beforeSending } from './response.js'
import { rememberRoute, routeOf } from './routes.js'
import { runForm } from './run.js'
import { copyBeforeSchema } from './sources.js'
import { FormRoute, RequestState, setState, settingsOf, stateOf } from './state.js'

type Done = (error?: Error) => void
type DoneWith<Payload> = (error?: Error | null, payload?: Payload) => void

/** Fastify takes a falsy error for none, and would go on to the handler. */
function fail (error: unknown, done: Done): void {
  done((error || new Error('A callback of the form failed with no error')) as Error)
}

/** Gives the request its state, if its route has a form. */
function begin (request: FastifyRequest, reply: FastifyReply): RequestState | undefined {
  const route = routeOf(request)
  if (route === undefined) return undefined
  const known = stateOf(request)
  if (known?.route === route) return known
  const state = setState(request, new RequestState(route.plan, request.method, route, reply))
  if (state.sources.includes('query')) decodeQuery(request, state)
  return state
}

function onRequest (request: FastifyRequest, reply: FastifyReply, done: Done): void {
  if (begin(request, reply) === undefined) refuseStrayCheck(request)
  done()
}

/** The route's last preParsing hook: any other may still unpack the body. */
function prepareBody (request: FastifyRequest, _: FastifyReply, payload: Readable, done: DoneWith<Readable>): void {
  const state = stateOf(request)
  if (state?.route === undefined || !state.sources.includes('body')) return done()
  done(null, payloadFor(request, payload, state))
}

/** The scope's hook, not the route's, so as to come before a CSRF check that the app adds later. */
function readFiles (request: FastifyRequest, _: FastifyReply, done: Done): void {
  const state = stateOf(request)
  if (state?.hasUnreadParts !== true) return done()
  readMultipart(request, state).then(() => done(), done)
}

/** The route's last preValidation hook. */
function copyParts (request: FastifyRequest, _: FastifyReply, done: Done): void {
  const state = stateOf(request)
  try {
    if (state?.route !== undefined) copyBeforeSchema(request, state)
  } catch (error) {
    return fail(error, done)
  }
  done()
}

/** The route's last preHandler. */
function validateForm (request: FastifyRequest, reply: FastifyReply, done: Done): void {
  const state = stateOf(request)
  if (state?.route === undefined || (state.validated && !state.isRescued)) return done()
  let proceed: Eventually<boolean>
  try {
    proceed = runForm(request, reply, state)
  } catch (error) {
    return fail(error, done)
  }
  if (proceed === true) done()
  else if (proceed !== false) proceed.then(proceed => proceed && done(), error => fail(error, done))
}

/** Fastify would keep the 422 that was set for `onFailure`, and log nothing. */
function onError (request: FastifyRequest, reply: FastifyReply, _: Error, done: Done): void {
  if (stateOf(request)?.inOnFailure === true) reply.code(500)
  // Whatever the error handler answers, the post does not count.
  const claim = stateOf(request)?.claim
  if (claim === undefined) done()
  else claim.release().then(() => done())
}

/** The last onSend hook of a route with `once`, so that it sees the cookies that others set. */
async function endClaim (request: FastifyRequest, reply: FastifyReply, payload: unknown): Promise<unknown> {
  const state = stateOf(request)
  if (state !== undefined) await settleClaim(reply, state)
  return payload
}

function onSend (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: DoneWith<unknown>): void {
  const state = stateOf(request)
  if (state === undefined) return done()
  // After `reply.callNotFound()` the route's own hooks do not run either.
  if (state.claim !== undefined && (lacksOwnHooks(request) || request.is404)) settleClaim(reply, state)
  const sent = beforeSending(reply, state, payload)
  if (sent instanceof Promise) sent.then(payload => done(null, payload), done)
  else done(null, sent)
}

const lacksOwnHooks = (request: FastifyRequest): boolean => stateOf(request)?.route?.hasOwnHooks === false

/** Adds the hooks that every route in the scope has. Some stand in for those that `onRoute` could not give a route. */
export function addScopeHooks (app: FastifyInstance): void {
  app.addHook('onRequest', onRequest)
  app.addHook('preParsing', (request, reply, payload, done) => {
    if (lacksOwnHooks(request)) prepareBody(request, reply, payload, done)
    else done()
  })
  app.addHook('preValidation', (request, reply, done) => {
    if (!lacksOwnHooks(request)) return readFiles(request, reply, done)
    readFiles(request, reply, error => error ? done(error) : copyParts(request, reply, done))
  })
  app.addHook('preHandler', (request, reply, done) => {
    // `reply.callNotFound()` comes here with none of the earlier hooks.
    if (request.is404) begin(request, reply)
    if (lacksOwnHooks(request)) validateForm(request, reply, done)
    else done()
  })
  app.addHook('onError', onError)
  app.addHook('onSend', onSend)
}

/** Compiles the route's form, so that a mistake in it is thrown where the route is declared. */
export function onRoute (this: FastifyInstance, options: RouteOptions): void {
  const form = options.config?.formkeeper
  if (form === undefined) return
  const plan = settingsOf(this).planOf(form, `${options.method} ${options.url}`)
  rememberRoute(options, new FormRoute(plan, true))

  // By then every other onRoute hook has added its hooks and schemas. Fastify reads them when it gets ready.
  this.after(() => {
    options.preParsing = [...toList(options.preParsing), prepareBody]
    if (options.schema !== undefined) options.preValidation = [...toList(options.preValidation), copyParts]
    options.preHandler = [...toList(options.preHandler), validateForm]
    if (plan.live) options.onSend = [...toList(options.onSend), markLiveResponse]
    if (plan.once) options.onSend = [...toList(options.onSend), endClaim]
  })
}

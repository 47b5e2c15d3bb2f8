// The hooks take callbacks, so that a request to a route with no form, or with a synchronous one, makes no promise.
import type { FastifyInstance, FastifyReply, FastifyRequest, HookHandlerDoneFunction as Done, onSendHookHandler, preParsingHookHandler, RouteOptions } from 'fastify'
import { then, toList, type Eventually } from '../base/values.js'
import type { Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { Result } from '../form/result.js'
import { validate } from '../form/validate.js'
import { Keeper } from '../uploads/keep.js'
import { copyForSchema, entriesFor, readRequest, watchBody } from './read.js'
import { answerFailure, beforeSending } from './respond.js'
import { kPlan, kVisit, parsersOf, readsQuery, settingsOf, Visit, type Visited } from './visit.js'

/** Ends a hook. The request goes on unless the hook's work gave `false`. */
function finish (proceed: Eventually<boolean | void>, done: Done): void {
  if (proceed instanceof Promise) proceed.then(proceed => finish(proceed, done), error => done(error ?? new Error('A callback of the form rejected with no error')))
  else if (proceed !== false) done()
}

const visitOf = (request: FastifyRequest): Visit => (request as Visited)[kVisit] as Visit

function runForm (request: FastifyRequest, visit: Visit): Eventually<Outcome> {
  const settings = settingsOf(request.server)
  const { plan } = visit
  const entries = entriesFor(request, visit)
  if (!plan.keepsFiles) return validate(plan, entries, settings.voiceFor(request), request)
  const warn = (err: unknown): void => request.log.error({ err }, 'the upload store failed')
  const keeper = visit.keeper = new Keeper(settings.keep, JSON.stringify([request.routeOptions.url, plan.name]), warn)
  return keeper.restore(entries, plan).then(async entries => {
    const outcome = await validate(plan, entries, settings.voiceFor(request), request)
    await keeper.offer(outcome)
    return outcome
  })
}

function conclude (request: FastifyRequest, reply: FastifyReply, visit: Visit, outcome: Outcome): Eventually<boolean> {
  outcome.fromQuery = visit.fromQuery
  visit.result = new Result(outcome)
  visit.checked = true
  return outcome.issues.length === 0 || answerFailure(request, reply, visit, visit.result)
}

function checkForm (request: FastifyRequest, reply: FastifyReply, done: Done): void {
  const visit = visitOf(request)
  visit.hidesMultipart = false
  const outcome = runForm(request, visit)
  finish(outcome instanceof Promise ? outcome.then(outcome => conclude(request, reply, visit, outcome)) : conclude(request, reply, visit, outcome), done)
}

/** After the route's own, which may unpack the body. */
const lastPreParsing: preParsingHookHandler = (request, _, payload, done) => {
  watchBody(request, payload, visitOf(request))
  done()
}

function copyBeforeSchema (request: FastifyRequest, _: FastifyReply, done: Done): void {
  copyForSchema(request, visitOf(request))
  done()
}

/** Compiles the route's form, and puts validation after the route's own hooks. */
export function onRoute (this: FastifyInstance, route: RouteOptions): void {
  const form = route.config?.formkeeper
  if (form === undefined) return
  // The config and the arrays of hooks are the app's own objects, and other routes may share them.
  route.config = { ...route.config, [kPlan]: settingsOf(this).planOf(form, `${route.method} ${route.url}`) } as RouteOptions['config']
  route.preParsing = [...toList(route.preParsing), lastPreParsing]
  route.preHandler = [...toList(route.preHandler), checkForm]
  if (route.schema !== undefined) route.preValidation = [...toList(route.preValidation), copyBeforeSchema]
}

const warned = new WeakSet<object>()

/** The plan of a route that `onRoute` never saw. */
function latePlan (request: FastifyRequest, form: unknown): Plan {
  const { config } = request.routeOptions
  const route = `${config.method} ${config.url}`
  if (!warned.has(config)) request.log.warn(`${route} was declared before fastify-formkeeper had loaded, so its form is checked before its own preHandlers: await app.register()`)
  warned.add(config)
  return settingsOf(request.server).planOf(form, route)
}

export const preParsing: preParsingHookHandler = (request, reply, payload, done) => {
  if (request.mediaType === 'multipart/form-data') parsersOf(request.server).onMultipart?.(request, reply)
  const { config } = request.routeOptions
  if (config.formkeeper === undefined) return done()
  const early = (config as { [kPlan]?: Plan })[kPlan]
  const plan = early ?? latePlan(request, config.formkeeper)
  const visit = (request as Visited)[kVisit] = new Visit(plan, readsQuery(plan, request.method), true)
  visit.missedByOnRoute = early === undefined
  if (visit.missedByOnRoute) watchBody(request, payload, visit)
  done()
}

export function preValidation (request: FastifyRequest, reply: FastifyReply, done: Done): void {
  const visit = (request as Visited)[kVisit]
  if (visit?.declared !== true) return done()
  const reading = readRequest(request, reply, visit)
  finish(visit.missedByOnRoute ? then(reading, () => copyForSchema(request, visit)) : reading, done)
}

export function preHandler (request: FastifyRequest, reply: FastifyReply, done: Done): void {
  if ((request as Visited)[kVisit]?.missedByOnRoute === true) checkForm(request, reply, done)
  else done()
}

export const onSend: onSendHookHandler = (request, reply, payload, done) => {
  const visit = (request as Visited)[kVisit]
  const sent = visit ? beforeSending(request, reply, visit, payload) : payload
  if (sent instanceof Promise) sent.then(payload => done(null, payload), done)
  else done(null, sent)
}

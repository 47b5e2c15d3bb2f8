// The hooks take callbacks, so that a request to a route with no form, or with a synchronous one, makes no promise.
import type { FastifyInstance, FastifyReply, FastifyRequest, HookHandlerDoneFunction as Done, onSendHookHandler, preParsingHookHandler, RouteOptions } from 'fastify'
import { OptionError } from '../base/errors.js'
import { then, toList, type Eventually } from '../base/values.js'
import type { Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { Result } from '../form/result.js'
import { validate } from '../form/validate.js'
import { Keeper } from '../uploads/keep.js'
import { copyForSchema, entriesFor, readRequest, watchBody } from './read.js'
import { answerFailure, beforeSending } from './respond.js'
import { kHooked, kVisit, parsersOf, readsQuery, settingsOf, Visit, type Visited } from './visit.js'

/** Ends a hook. The request goes on unless the hook's work gave `false`. */
function finish (proceed: Eventually<boolean | void>, done: Done): void {
  if (proceed instanceof Promise) proceed.then(proceed => finish(proceed, done), error => done(error ?? new Error('A callback of the form rejected with no error')))
  else if (proceed !== false) done()
}

const visitOf = (request: FastifyRequest): Visit => (request as Visited)[kVisit] as Visit

export function beginVisit (request: FastifyRequest, payload: Parameters<preParsingHookHandler>[2], plan: Plan): Visit {
  const visit = (request as Visited)[kVisit] = new Visit(plan, readsQuery(plan, request.method), true)
  watchBody(request, payload, visit)
  return visit
}

function runForm (request: FastifyRequest, visit: Visit): Eventually<Outcome> {
  const settings = settingsOf(request.server)
  const { plan } = visit
  const entries = entriesFor(request, visit)
  if (!plan.keepsFiles) return validate(plan, entries, settings.translatorFor(request), request)
  const warn = (err: unknown): void => request.log.error({ err }, 'the upload store failed')
  const keeper = visit.keeper = new Keeper(settings.keep, JSON.stringify([request.routeOptions.url, plan.name]), warn)
  return keeper.restore(entries, plan).then(async entries => {
    const outcome = await validate(plan, entries, settings.translatorFor(request), request)
    await keeper.offer(outcome)
    return outcome
  })
}

function conclude (request: FastifyRequest, reply: FastifyReply, visit: Visit, outcome: Outcome): Eventually<boolean> {
  outcome.fromQuery = visit.fromQuery
  visit.result = new Result(outcome)
  visit.checked = true
  return outcome.errors.length === 0 || answerFailure(request, reply, visit, visit.result)
}

export function checkForm (request: FastifyRequest, reply: FastifyReply, done: Done): void {
  const visit = visitOf(request)
  visit.hidesMultipart = false
  const outcome = runForm(request, visit)
  finish(outcome instanceof Promise ? outcome.then(outcome => conclude(request, reply, visit, outcome)) : conclude(request, reply, visit, outcome), done)
}

function copyBeforeSchema (request: FastifyRequest, _: FastifyReply, done: Done): void {
  copyForSchema(request, visitOf(request))
  done()
}

export const onSend: onSendHookHandler = (request, reply, payload, done) => {
  const visit = (request as Visited)[kVisit]
  const sent = visit === undefined ? payload : beforeSending(request, reply, visit, payload)
  if (sent instanceof Promise) sent.then(payload => done(null, payload), done)
  else done(null, sent)
}

/** Compiles the route's form, and gives the route the hooks that it needs, after its own. */
export function onRoute (this: FastifyInstance, route: RouteOptions): void {
  const form = route.config?.formkeeper
  if (form === undefined) return
  const plan = settingsOf(this).planOf(form, `${route.method} ${route.url}`)
  const begin: preParsingHookHandler = (request, _, payload, done) => {
    beginVisit(request, payload, plan)
    done()
  }
  // The config and the arrays of hooks are the app's own objects, and other routes may share them.
  route.config = { ...route.config, [kHooked]: true } as RouteOptions['config']
  route.preParsing = [...toList(route.preParsing), begin]
  if (route.schema !== undefined) route.preValidation = [...toList(route.preValidation), copyBeforeSchema]
  route.preHandler = [...toList(route.preHandler), checkForm]
  // Before the route's own, which may compress the payload.
  if (plan.keepsFiles || plan.onFailure === 'reject') route.onSend = [onSend, ...toList(route.onSend)]
}

/** The one hook that every route has. It is the app's, not the route's, so as to come before a CSRF check that the app adds later. */
export function preValidation (request: FastifyRequest, reply: FastifyReply, done: Done): void {
  const visit = (request as Visited)[kVisit]
  if (visit?.declared === true) {
    const reading = readRequest(request, reply, visit)
    return finish(visit.missedByOnRoute ? then(reading, () => copyForSchema(request, visit)) : reading, done)
  }
  const { config } = request.routeOptions
  if (config.formkeeper !== undefined) {
    throw new OptionError(`${config.method} ${config.url}`, 'its scope was made before fastify-formkeeper was registered, so its form cannot be checked: register the plugin first')
  }
  parsersOf(request.server).watchMultipart?.(request, reply)
  done()
}

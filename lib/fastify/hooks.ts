// The hooks take callbacks, so that a request to a route with no form, or with a synchronous one, makes no promise.
import type { FastifyInstance, FastifyReply, FastifyRequest, HookHandlerDoneFunction, onSendHookHandler, preParsingHookHandler, RouteOptions } from 'fastify'
import { then, toList, type Eventually } from '../base/values.js'
import type { Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { Result } from '../form/result.js'
import { validate } from '../form/validate.js'
import { Keeper } from '../uploads/keep.js'
import { copyForSchema, entriesFor, readRequest, watchBody } from './read.js'
import { answerFailure, beforeSending } from './respond.js'
import { kPlan, kVisit, readsQuery, settingsOf, Visit, type Visited } from './visit.js'

type Hook = (request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction) => void

/** A hook for requests that have a form. The request goes on unless the work gives `false`. */
function hook (work: (request: FastifyRequest, reply: FastifyReply, visit: Visit) => Eventually<boolean | void>): Hook {
  return (request, reply, done) => {
    const visit = (request as Visited)[kVisit]
    if (visit?.declared !== true) return done()
    const proceed = work(request, reply, visit)
    if (proceed instanceof Promise) proceed.then(proceed => proceed !== false && done(), error => done(error ?? new Error('A form\'s callback rejected with no error')))
    else if (proceed !== false) done()
  }
}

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

function check (request: FastifyRequest, reply: FastifyReply, visit: Visit): Eventually<boolean> {
  visit.hidesMultipart = false
  return then(runForm(request, visit), outcome => {
    outcome.fromQuery = visit.fromQuery
    visit.result = new Result(outcome)
    return answerFailure(request, reply, visit, visit.result)
  })
}

const checkForm = hook(check)

/** After the route's own, which may unpack the body. */
const lastPreParsing: preParsingHookHandler = (request, _, payload, done) => {
  watchBody(request, payload, (request as Visited)[kVisit] as Visit)
  done()
}

const copyBeforeSchema = hook((request, _, visit) => {
  if (visit.hasSchema) copyForSchema(request, visit)
})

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

export const preParsing: preParsingHookHandler = (request, _, payload, done) => {
  const { config, schema } = request.routeOptions
  if (config.formkeeper === undefined) return done()
  const early = (config as { [kPlan]?: Plan })[kPlan]
  const plan = early ?? latePlan(request, config.formkeeper)
  const visit = (request as Visited)[kVisit] = new Visit(plan, readsQuery(plan, request.method), true)
  visit.missedByOnRoute = early === undefined
  visit.hasSchema = (visit.fromQuery ? schema?.querystring : schema?.body) !== undefined
  if (visit.missedByOnRoute) watchBody(request, payload, visit)
  done()
}

export const preValidation = hook((request, reply, visit) => then(readRequest(request, reply, visit), () => {
  if (visit.missedByOnRoute && visit.hasSchema) copyForSchema(request, visit)
}))

export const preHandler = hook((request, reply, visit) => !visit.missedByOnRoute || check(request, reply, visit))

export const onSend: onSendHookHandler = (request, reply, payload, done) => {
  const visit = (request as Visited)[kVisit]
  const sent = visit ? beforeSending(request, reply, visit, payload) : payload
  if (sent instanceof Promise) sent.then(payload => done(null, payload), done)
  else done(null, sent)
}

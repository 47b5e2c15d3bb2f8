// A journey's routes, as a plugin.
import type { FastifyInstance, FastifyPluginAsync, FastifyRequest, RouteShorthandOptions } from 'fastify'
import { aFunction, anObject, anything, expect, readOptions } from '../base/options.js'
import { toList } from '../base/values.js'
import { kSettings } from '../fastify/state.js'
import { checkFillOptions } from '../fill/options.js'
import { blankOutcome } from '../form/outcome.js'
import type { Earlier } from './earlier.js'
import { complain, goTo, outcomeOf, show, spareFiles, takePost, turnBack, type Pages } from './handlers.js'
import { REVISION_NAME } from './markup.js'
import type { StepPage } from './page.js'
import { sessionStore, type JourneyStore } from './state.js'
import { CHECK, type Step } from './steps.js'
import { settle, submit, type Done } from './submit.js'
import { baseOf, Visit, type Mounted } from './visit.js'

export const ROUTE_OPTIONS = [
  'onRequest', 'preParsing', 'preValidation', 'preHandler', 'preSerialization', 'onSend', 'onResponse', 'onError',
  'onTimeout', 'onRequestAbort', 'config', 'bodyLimit', 'logLevel'
] as const

const OPTIONS = {
  ...Object.fromEntries(ROUTE_OPTIONS.map(name => [name, anything])),
  page: aFunction,
  done: aFunction,
  state: anObject,
  fill: anObject
}

/** What all routes of one journey share. */
interface Routing {
  journey: Mounted
  hooks: RouteShorthandOptions
  pages: Pages
}

const CHECK_FORM = { fields: {}, ignore: REVISION_NAME, onFailure: 'continue' } as const

function storeFor (app: FastifyInstance, given: JourneyStore | undefined): JourneyStore {
  if (!app.hasDecorator(kSettings)) complain('register fastify-formkeeper before its routes')
  if (given === undefined && !app.hasRequestDecorator('sessionStore')) {
    complain('there is nowhere to keep its state: register @fastify/session first, or give state: { get, set }')
  }
  return given ?? sessionStore(request => baseOf(app.prefix, request))
}

/** The app's hooks for a request with no body. A CSRF check would refuse it. */
function forGet ({ preParsing, preValidation, ...others }: RouteShorthandOptions): RouteShorthandOptions {
  return others
}

function addStep (app: FastifyInstance, step: Step, { journey, hooks, pages }: Routing): void {
  app.get(`/${step.name}`, forGet(hooks), async (request, reply) => {
    const visit = await Visit.of(journey, request)
    const page = visit.find(step.name)
    if (page === undefined) return turnBack(step, visit, reply)
    page.stage()
    return show(step.name, page.outcome(), visit, reply, pages)
  })

  const admitted = new WeakMap<FastifyRequest, [StepPage, Earlier, Visit]>()
  app.post(`/${step.name}`, {
    ...hooks,
    config: { ...hooks.config, formkeeper: step.form },
    // The form runs after this, and only for a step that can be reached.
    preHandler: [...toList(hooks.preHandler), async (request, reply) => {
      const visit = await Visit.of(journey, request)
      const page = visit.find(step.name)
      if (page === undefined) return turnBack(step, visit, reply)
      admitted.set(request, [page, page.stage(), visit])
    }]
  }, (request, reply) => takePost(...admitted.get(request) ?? complain('a post was not admitted'), reply, pages))
}

function addCheck (app: FastifyInstance, done: Done, { journey, hooks, pages }: Routing): void {
  app.get(`/${CHECK}`, forGet(hooks), async (request, reply) => {
    const visit = await Visit.of(journey, request)
    if (visit.open !== CHECK) return turnBack(undefined, visit, reply)
    const { plan, translator } = outcomeOf(request)
    return show(CHECK, blankOutcome(plan, translator, request), visit, reply, pages)
  })

  app.post(`/${CHECK}`, {
    ...hooks,
    config: { ...hooks.config, formkeeper: CHECK_FORM },
    onSend: [...toList(hooks.onSend), settle]
  }, async (request, reply) => submit(done, await Visit.of(journey, request), reply, pages))
}

/** A token that was kept in the session runs out with it, and the post is refused before it gets here. */
function rescueStalePosts (app: FastifyInstance, { journey, pages }: Routing): void {
  app.setErrorHandler(async (error, request, reply) => {
    if (!String(Object(error).code).startsWith('FST_CSRF') || !await request.rescueForm()) throw error
    const visit = await Visit.of(journey, request)
    const name = request.routeOptions.url?.split('/').at(-1) ?? CHECK
    const page = visit.find(name)
    const canBeShown = name === CHECK ? visit.open === CHECK : page !== undefined
    if (!canBeShown) return turnBack(journey.steps.find(step => step.name === name), visit, reply)
    spareFiles(page, request)
    page?.stage()
    return show(name, outcomeOf(request), visit, reply.code(403), pages)
  })
}

export function routesOf (steps: readonly Step[], options: unknown): FastifyPluginAsync {
  const { page, done, state, fill = {}, ...hooks } = readOptions(options, OPTIONS, complain)
  const pages = { page: expect('page', page, aFunction, complain), fill }
  const finish = expect('done', done, aFunction, complain)
  const given = state && {
    get: expect('state.get', state.get, aFunction, complain).bind(state),
    set: expect('state.set', state.set, aFunction, complain).bind(state)
  }
  checkFillOptions(fill, problem => complain(`fill: ${problem}`))
  if (steps.length === 0) complain('it needs a step')

  return async function journeyRoutes (app) {
    const journey = { steps, prefix: app.prefix, store: storeFor(app, given) }
    const routing = { journey, hooks, pages }
    rescueStalePosts(app, routing)
    for (const step of steps) addStep(app, step, routing)
    addCheck(app, finish, routing)
    for (const url of ['/', '/:unknownStep']) {
      app.route({
        ...forGet(hooks),
        method: ['GET', 'POST'],
        url,
        handler: async (request, reply) => {
          const visit = await Visit.of(journey, request)
          return goTo(visit.open, visit, reply)
        }
      })
    }
  }
}

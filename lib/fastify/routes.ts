// Finds the form of a request's route.
import type { FastifyRequest, RouteOptions } from 'fastify'
import type { Plan } from '../form/plan.js'
import { FormRoute, settingsOf } from './state.js'

const kRoute = Symbol('formkeeper.route')

type Config = { formkeeper?: unknown, [kRoute]?: FormRoute }

/** By their config, the routes that `onRoute` never saw: not-found handlers, and those older than the plugin. */
const unseenRoutes = new WeakMap<Config, FormRoute>()

export function rememberRoute (options: RouteOptions, route: FormRoute): void {
  // The config is the app's own object, and other routes may share it.
  options.config = Object.assign({}, options.config, { [kRoute]: route })
}

/** The plan that `onRoute` made for a route's config, under the plugin's defaults. */
export function plannedFor (config: Config): Plan | undefined {
  return config[kRoute]?.plan
}

function adoptUnseenRoute (request: FastifyRequest, config: Config): FormRoute {
  const { method, url } = request.routeOptions
  const owner = request.is404 ? 'the not-found handler' : `${method} ${url}`
  const route = new FormRoute(settingsOf(request.server).planOf(config.formkeeper, owner), false)
  unseenRoutes.set(config, route)
  if (!request.is404) {
    request.log.warn(`${owner} or its scope was declared before fastify-formkeeper had loaded, ` +
      'so its form is checked before its own preHandlers: await app.register() first')
  }
  return route
}

/** Undefined if the route has no form. */
export function routeOf (request: FastifyRequest): FormRoute | undefined {
  const config: Config = request.routeOptions.config
  if (config.formkeeper === undefined) return undefined
  return config[kRoute] ?? unseenRoutes.get(config) ?? adoptUnseenRoute(request, config)
}

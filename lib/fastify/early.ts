// For routes that were declared before the plugin had loaded, as when `register` is not awaited. `onRoute` never saw
// them, but the app's hooks reach them. Those cost every request a little, so they are added only if there are such routes.
import type { FastifyInstance } from 'fastify'
import { beginVisit, checkForm, onSend } from './hooks.js'
import { kHooked, kVisit, settingsOf, type Visited } from './visit.js'

export function coverEarlyRoutes (app: FastifyInstance): void {
  if (app.printRoutes() === '(empty tree)') return
  const warned = new WeakSet<object>()

  app.addHook('preParsing', (request, _, payload, done) => {
    const { config } = request.routeOptions
    if (config.formkeeper === undefined || kHooked in config) return done()
    const route = `${config.method} ${config.url}`
    if (!warned.has(config)) request.log.warn(`${route} was declared before fastify-formkeeper had loaded, so its form is checked before its own preHandlers: await app.register()`)
    warned.add(config)
    beginVisit(request, payload, settingsOf(request.server).planOf(config.formkeeper, route)).missedByOnRoute = true
    done()
  })

  app.addHook('preHandler', (request, reply, done) => {
    if ((request as Visited)[kVisit]?.missedByOnRoute === true) checkForm(request, reply, done)
    else done()
  })

  app.addHook('onSend', onSend)
}

import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { OptionError } from '../base/errors.js'
import './augment.js'
import { fillInForm, form } from './decorators.js'
import { coverEarlyRoutes } from './early.js'
import { onRoute, onSend, preValidation } from './hooks.js'
import { addParsers } from './parsers.js'
import { Settings, type FormkeeperOptions } from './settings.js'
import { kParsers, kSettings } from './visit.js'

async function formkeeper (app: FastifyInstance, options: FormkeeperOptions): Promise<void> {
  if (Object.hasOwn(app, kSettings)) throw new OptionError('fastify-formkeeper', 'it is registered twice in one scope: register it once, or again in a child scope')
  const inherited = app.hasDecorator(kSettings)
  const settings = new Settings(options)
  app.decorate(kSettings, settings)
  // A route with no form may use the language too.
  if (settings.negotiates) app.addHook('onSend', onSend)
  // A child scope has its parent's hooks and parsers, and they look up the nearest settings.
  if (inherited) return

  app.decorateRequest('form', { getter: form } as never)
  app.decorateReply('fillInForm', fillInForm)
  app.addHook('onRoute', onRoute)
  app.addHook('preValidation', preValidation)
  coverEarlyRoutes(app)
  app.decorate(kParsers, await addParsers(app, options))
}

/** The plugin. Await its registration before you declare routes. */
export const plugin: FastifyPluginAsync<FormkeeperOptions> = fastifyPlugin(formkeeper, { fastify: '^5.12.0', name: 'fastify-formkeeper' })

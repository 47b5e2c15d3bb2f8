import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { OptionError } from '../base/errors.js'
import './augment.js'
import { fillInForm, form } from './decorators.js'
import { onRoute, onSend, preHandler, preParsing, preValidation } from './hooks.js'
import { addParsers } from './parsers.js'
import { Settings, type FormkeeperOptions } from './settings.js'
import { kParsers, kSettings, kVisit } from './visit.js'

async function formkeeper (app: FastifyInstance, options: FormkeeperOptions): Promise<void> {
  if (Object.hasOwn(app, kSettings)) throw new OptionError('fastify-formkeeper', 'it is registered twice in one scope: register it once, or again in a child scope')
  const inherited = app.hasDecorator(kSettings)
  app.decorate(kSettings, new Settings(options))
  // A child scope has its parent's hooks and parsers, and they look up the nearest settings.
  if (inherited) return

  app.decorateRequest(kVisit, null)
  app.decorateRequest('form', { getter: form } as never)
  app.decorateReply('fillInForm', fillInForm)
  app.addHook('onRoute', onRoute)
  // Unlike `onRoute`, these also reach routes that were declared while the plugin was still loading.
  app.addHook('preParsing', preParsing)
  app.addHook('preValidation', preValidation)
  app.addHook('preHandler', preHandler)
  app.addHook('onSend', onSend)
  app.decorate(kParsers, await addParsers(app, options))
}

/** The plugin. Await its registration before you declare routes. */
export const plugin: FastifyPluginAsync<FormkeeperOptions> = fastifyPlugin(formkeeper, { fastify: '^5.12.0', name: 'fastify-formkeeper' })

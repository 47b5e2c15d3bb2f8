import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { OptionError } from '../base/errors.js'
import { serveLiveScript } from '../live/serve.js'
import './augment.js'
import { fillInForm, fillInFormAsync, form } from './decorators.js'
import { addScopeHooks, onRoute } from './hooks.js'
import { addParsers } from './parsers.js'
import { rescueForm } from './rescue.js'
import { Settings, type FormkeeperOptions } from './settings.js'
import { kSettings, kState } from './state.js'

const NAME = 'fastify-formkeeper'

async function formkeeper (app: FastifyInstance, options: FormkeeperOptions): Promise<void> {
  if (Object.hasOwn(app, kSettings)) {
    throw new OptionError(NAME, 'it is registered twice in one scope: register it once, or again in a child scope')
  }
  const inherited = app.hasDecorator(kSettings)
  const settings = new Settings(options)
  for (const warning of settings.warnings()) app.log.warn(warning)
  app.decorate(kSettings, settings)
  if (options.liveScript !== undefined) serveLiveScript(app, options.liveScript)
  // A child scope has its parent's hooks and parsers, and they look up the nearest settings.
  if (inherited) return

  app.decorateRequest(kState, undefined)
  app.decorateRequest('form', { getter: form } as never)
  app.decorateRequest('rescueForm', rescueForm)
  app.decorateReply('fillInForm', fillInForm)
  app.decorateReply('fillInFormAsync', fillInFormAsync)
  app.addHook('onRoute', onRoute)
  addScopeHooks(app)
  await addParsers(app, options)
}

/** The plugin. Await its registration before you declare routes. */
export const plugin: FastifyPluginAsync<FormkeeperOptions> = fastifyPlugin(formkeeper, { fastify: '5.x', name: NAME })

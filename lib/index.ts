import { plugin } from './fastify/plugin.js'
import { fillInForm } from './fill/fill.js'
import { f } from './form/builders.js'

/** What `require()` gives: the plugin, with the named exports on it. */
const forRequire = Object.assign(plugin, { f, fillInForm })

export default plugin
export { f, fillInForm, forRequire as 'module.exports' }

export type { Limits } from './entries/limits.js'
export type { FormkeeperOptions } from './fastify/settings.js'
export type { FillOptions } from './fill/options.js'
export type { FormError, FormSnapshot } from './form/snapshot.js'
export type { Messages } from './messages/app-messages.js'
export type { OnceStore } from './once/store.js'
export type { Theme } from './themes/theme.js'
export type { Builders } from './types/builders.js'
export type { Conditional } from './types/conditions.js'
export type { FormConfig, FormDefinition, FormResult, InferValues } from './types/form.js'
export type { Fault, FormCombination, FormField } from './types/infer.js'
export type { FieldContext } from './types/options.js'
export type { UploadStore } from './uploads/store.js'

import { OptionError } from '../base/errors.js'
import { localeTag } from '../base/languages.js'
import {
  aBoolean, aCount, aFunction, anObject, aString, checkOptions, either, expect, type Complain, type Expectation
} from '../base/options.js'
import { filterEntries, type Dictionary } from '../base/values.js'
import { resolveFilters } from '../fields/spec.js'
import { checkFillOptions, type FillOptions } from '../fill/options.js'
import { Definition, someMessages } from '../form/definition.js'
import { checkShared, compilePlan, SHARED_OPTIONS, type Plan } from '../form/plan.js'
import type { Messages } from '../messages/app-messages.js'
import type { Translator } from '../messages/translator.js'
import { Translators } from '../messages/translators.js'
import { MemoryStore, type OnceStore } from '../once/store.js'
import type { Request } from '../rules/rule.js'
import type { SharedOptions } from '../types/form.js'
import { FolderStore, type UploadFolder } from '../uploads/folder.js'
import type { KeepSettings } from '../uploads/keep.js'
import type { UploadStore } from '../uploads/store.js'

/** The plugin's options. Those that a form takes too are defaults for every form. */
export interface FormkeeperOptions extends SharedOptions {
  /** The app's own texts and labels: an object, or the path or URL of a YAML or JSON file. */
  messages?: Messages
  /** The languages that the app offers, each with its own overrides. `Accept-Language` picks among them. */
  locales?: Readonly<Record<string, Messages>>
  /** The fallback, by default `en`; or a function that decides alone. */
  locale?: string | ((request: Request) => string | undefined)
  /** Defaults for every `reply.fillInForm`, such as a `theme`. */
  fill?: FillOptions
  /** The path at which to serve the browser script for live checks, such as `'/live.js'`. */
  liveScript?: string
  /** Where kept files wait: a store of your own, or the settings of the default folder. */
  uploadStore?: UploadStore | UploadFolder
  /** How long one call of the store may take, in milliseconds. Default 5,000. */
  uploadStoreTimeout?: number
  /** How long a kept file waits, in seconds. Default 3,600. */
  keepFor?: number
  /** Where the posts of forms with `once` are claimed, for an app of several processes. By default, in memory. */
  onceStore?: OnceStore
  /** `false` if the app registers @fastify/formbody itself, after this plugin. */
  formbody?: boolean
  /** `false` if the app registers @fastify/multipart itself after this plugin, or takes no multipart at all. */
  multipart?: boolean
}

const aLocale: Expectation = ['a language tag such as "de" or "pt-BR"', value => localeTag(value) !== undefined]
const aPath: Expectation = ['a path that starts with /', value => typeof value === 'string' && value.startsWith('/')]

/** The upper bound is that of a timer. */
function aDuration (unit: string): Expectation {
  const fits = (value: unknown): boolean => Number.isInteger(value) && Number(value) > 0 && Number(value) < 2 ** 31
  return [`a number of ${unit}, 1 or more`, fits]
}

function isOnceStore (value: unknown): boolean {
  return ['claim', 'set', 'delete'].every(method => typeof Object(value)[method] === 'function')
}

const PLUGIN_OPTIONS: Dictionary<Expectation> = {
  ...SHARED_OPTIONS,
  messages: someMessages,
  locales: anObject,
  locale: either(aLocale, aFunction),
  fill: anObject,
  liveScript: aPath,
  uploadStore: ['a store, or { directory, quota }', value => typeof value === 'object' && value !== null],
  uploadStoreTimeout: aDuration('milliseconds'),
  keepFor: aDuration('seconds'),
  onceStore: ['an object with the methods claim, set and delete', isOnceStore],
  formbody: aBoolean,
  multipart: aBoolean
}

const complain: Complain = problem => { throw new OptionError('fastify-formkeeper', problem) }

const STORE_METHODS = ['put', 'get', 'delete'] as const

function isStore (option: UploadStore | UploadFolder): option is UploadStore {
  return STORE_METHODS.some(method => method in option)
}

function storeFrom (option: UploadStore | UploadFolder = {}): UploadStore {
  if (!isStore(option)) {
    checkOptions(option, { directory: aString, quota: aCount }, problem => complain(`uploadStore: ${problem}`))
    return new FolderStore(option)
  }
  for (const method of STORE_METHODS) expect(`uploadStore.${method}`, option[method], aFunction, complain)
  return option
}

/** One registration of the plugin, with its options checked and its message files read. */
export class Settings {
  readonly keep: KeepSettings
  readonly onceStore: OnceStore
  readonly fill: FillOptions | undefined
  /** Whether responses depend on Accept-Language. */
  readonly negotiates: boolean
  /** The plan of a route that declares no form. */
  readonly noForm: Plan
  readonly #defaults: Dictionary
  readonly #translators: Translators
  readonly #languages: string[]
  readonly #locale: FormkeeperOptions['locale']
  readonly #plans = new WeakMap<object, Plan>()

  constructor (given: FormkeeperOptions) {
    // These three are Fastify's own.
    const { prefix, logLevel, logSerializers, ...options } = given as FormkeeperOptions & Dictionary
    checkOptions(options as unknown, PLUGIN_OPTIONS, complain)
    checkShared(options, complain)
    resolveFilters(options.filters, {}, complain)
    checkFillOptions(options.fill ?? {}, problem => complain(`fill: ${problem}`))
    for (const [tag, messages] of Object.entries(options.locales ?? {})) {
      expect('each key of locales', tag, aLocale, complain)
      expect(`locales.${tag}`, messages, someMessages, complain)
    }
    this.#defaults = filterEntries(options, name => name in SHARED_OPTIONS)
    this.#languages = Object.keys(options.locales ?? {})
    this.#locale = options.locale
    const fallback = typeof options.locale === 'string' ? options.locale : undefined
    this.#translators = new Translators(options.messages, options.locales, fallback)
    this.negotiates = options.locales !== undefined && typeof options.locale !== 'function'
    this.keep = {
      store: storeFrom(options.uploadStore),
      seconds: options.keepFor ?? 3600,
      timeout: options.uploadStoreTimeout ?? 5000
    }
    this.onceStore = options.onceStore ?? new MemoryStore()
    this.fill = options.fill
    this.noForm = compilePlan({ fields: {} }, 'fastify-formkeeper', this.#defaults)
  }

  /** Compiled once, however many routes and requests use the form. */
  planOf (form: unknown, owner: string): Plan {
    let plan = this.#plans.get(form as object)
    if (plan === undefined) {
      plan = Definition.planOf(form, owner, this.#defaults)
      this.#plans.set(form as object, plan)
    }
    return plan
  }

  /** A warning for each offered language that would partly be answered in English. */
  warnings (): string[] {
    return this.#languages.flatMap(tag => {
      const missing = this.#translators.for(tag).missingKeys()
      if (missing.length === 0) return []
      return `fastify-formkeeper has no built-in texts for "${tag}", and these are missing from locales.${tag} ` +
        `under DEFAULT → DEFAULT, so visitors may get them in English: ${missing.join(', ')}`
    })
  }

  translatorFor (request: Request): Translator {
    if (typeof this.#locale === 'function') return this.#translators.for(this.#locale(request))
    if (!this.negotiates) return this.#translators.fallback
    return this.#translators.negotiate(request.headers['accept-language'])
  }
}

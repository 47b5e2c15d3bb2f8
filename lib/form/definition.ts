import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { AsyncError, complainAbout, OptionError } from '../base/errors.js'
import { anything, aString, readOptions, type Expectation } from '../base/options.js'
import { distinct, isDictionary, remember, type Dictionary, type Eventually } from '../base/values.js'
import { readInput } from '../entries/input.js'
import type { Messages } from '../messages/app-messages.js'
import type { Translator } from '../messages/translator.js'
import { BUILT_IN_TRANSLATORS, Translators } from '../messages/translators.js'
import type { Request } from '../rules/rule.js'
import { jsonSchemaOf } from '../schema/json-schema.js'
import { extended, madePartial, narrowed, readKeys } from './derive.js'
import type { Outcome } from './outcome.js'
import { compilePlan, readConfig, type Background, type FormOptions, type Plan } from './plan.js'
import { Result } from './result.js'
import { standardResult } from './standard.js'
import { validate } from './validate.js'

export const someMessages: Expectation<Messages> = [
  'an object or the path or URL of a YAML or JSON file',
  value => isDictionary(value) || typeof value === 'string' || value instanceof URL
]

const PARSE_OPTIONS = { locale: aString, messages: someMessages, request: anything }

const translatorsByPath = remember(path => new Translators(path))
const translatorsByObject = new WeakMap<object, Translators>()

function translatorsOf (messages: Messages | undefined): Translators {
  if (messages === undefined) return BUILT_IN_TRANSLATORS
  if (typeof messages === 'string' || messages instanceof URL) return translatorsByPath(String(messages))
  const translators = translatorsByObject.get(messages) ?? new Translators(messages)
  translatorsByObject.set(messages, translators)
  return translators
}

function translatorFor (options: unknown): Translator {
  if (options === undefined) return BUILT_IN_TRANSLATORS.fallback
  const { messages, locale } = readOptions(options, PARSE_OPTIONS, problem => {
    throw new OptionError('parse', problem)
  })
  return translatorsOf(messages).for(locale)
}

interface ParseOptions {
  request?: unknown
}

/** What `f.form` returns; `FormDefinition` describes it. */
export class Definition {
  readonly #options: FormOptions
  readonly #background: Background
  readonly #plan: Plan

  readonly '~standard': StandardSchemaV1.Props & StandardJSONSchemaV1.Props = {
    version: 1,
    vendor: 'fastify-formkeeper',
    validate: (input, options) => standardResult(() => this.#run(input, options?.libraryOptions)),
    jsonSchema: {
      input: options => jsonSchemaOf(this.#plan, 'input', options),
      output: options => jsonSchemaOf(this.#plan, 'output', options)
    }
  }

  /** `call` says in errors where the form was made, if it has no name. */
  constructor (config: unknown, background: Background, call: string = 'f.form()') {
    const { name } = Object(config)
    const owner = typeof name === 'string' ? `form "${name}"` : call
    this.#options = readConfig(config, complainAbout(owner))
    this.#background = background
    this.#plan = compilePlan(this.#options, owner, {}, background)
  }

  /** The plan of a definition or an inline config, under a plugin's defaults if there are any. */
  static planOf (form: unknown, owner: string, defaults?: Dictionary): Plan {
    if (!(form instanceof Definition)) return compilePlan(form, owner, defaults)
    return defaults === undefined ? form.#plan : compilePlan(form.#options, owner, defaults, form.#background)
  }

  /** A definition or an inline config with these options in place of its own, and with every file kept. */
  static keeping (form: unknown, options: FormOptions, owner: string): Definition {
    const own = form instanceof Definition ? form.#options : readConfig(form, complainAbout(owner))
    const background = form instanceof Definition ? form.#background : { filters: {}, origins: [] }
    return new Definition({ ...own, ...options }, { ...background, keepsFiles: true }, owner)
  }

  #run (input: unknown, options: ParseOptions | undefined): Eventually<Outcome> {
    const plan = this.#plan
    const translator = translatorFor(options)
    const entries = readInput(input, plan.encoding, plan.limits.entries)
    return validate(plan, entries, translator, options?.request as Request)
  }

  parse (input: unknown, options?: ParseOptions): Result {
    const outcome = this.#run(input, options)
    if (!(outcome instanceof Promise)) return new Result(outcome)
    // The caller gets the error below; the run that was begun must not end the process as well.
    outcome.catch(() => {})
    throw new AsyncError()
  }

  async parseAsync (input: unknown, options?: ParseOptions): Promise<Result> {
    return new Result(await this.#run(input, options))
  }

  extend (config: unknown): Definition {
    const isDefinition = config instanceof Definition
    const more = isDefinition ? config.#options : readConfig(config, complainAbout('extend()'))
    const own = this.#background
    const other = isDefinition ? config.#background : own
    const origins = distinct([...own.origins, ...other.origins])
    const background = { filters: { ...own.filters, ...other.filters }, origins }
    return new Definition(extended(this.#options, more), background, 'extend()')
  }

  pick (names: unknown): Definition {
    const { fields } = this.#plan
    const keys = readKeys(names, fields, complainAbout('pick()'))
    return new Definition(narrowed(this.#options, fields, key => keys.has(key)), this.#background, 'pick()')
  }

  omit (names: unknown): Definition {
    const { fields } = this.#plan
    const keys = readKeys(names, fields, complainAbout('omit()'))
    return new Definition(narrowed(this.#options, fields, key => !keys.has(key)), this.#background, 'omit()')
  }

  partial (): Definition {
    return new Definition(madePartial(this.#options), this.#background)
  }
}

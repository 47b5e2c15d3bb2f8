import type { StandardSchemaV1 } from '@standard-schema/spec'
import { AsyncError, OptionError } from '../base/errors.js'
import { anything, aString, checkOptions, either, anObject, type Expectation } from '../base/options.js'
import { remember, then, type Dictionary, type Eventually } from '../base/values.js'
import { readInput } from '../entries/input.js'
import { isIndex, splitName } from '../entries/names.js'
import type { Vocabulary } from '../fields/field.js'
import type { Messages } from '../messages/app-messages.js'
import type { Translator } from '../messages/translator.js'
import { Translators } from '../messages/translators.js'
import type { Request } from '../rules/rule.js'
import type { Outcome } from './outcome.js'
import { compilePlan, type Plan } from './plan.js'
import { Result } from './result.js'
import { validate } from './validate.js'

export interface ParseOptions {
  /** The language of the messages, and how `localized` fields are read. Default `en`. */
  locale?: string
  /** Read once for each object or path, and then remembered. */
  messages?: Messages
  /** Handed to the form's callbacks. */
  request?: unknown
}

export const someMessages: Expectation = either(anObject, ['the path or URL of a YAML or JSON file', value => typeof value === 'string' || value instanceof URL])

const PARSE_OPTIONS = { locale: aString, messages: someMessages, request: anything }

const BUILT_IN_TRANSLATORS = new Translators(undefined)
const translatorsByPath = remember(path => new Translators(path))
const translatorsByObject = new WeakMap<object, Translators>()

function translatorFor (options: ParseOptions): Translator {
  checkOptions(options as unknown, PARSE_OPTIONS, problem => { throw new OptionError('parse', problem) })
  const { messages, locale } = options
  if (messages === undefined) return BUILT_IN_TRANSLATORS.for(locale)
  if (typeof messages === 'string' || messages instanceof URL) return translatorsByPath(String(messages)).for(locale)
  if (!translatorsByObject.has(messages)) translatorsByObject.set(messages, new Translators(messages))
  return (translatorsByObject.get(messages) as Translators).for(locale)
}

function toStandard (outcome: Outcome): StandardSchemaV1.Result<Dictionary> {
  const { failed, values, errors } = new Result(outcome)
  const pathOf = (field: string): PropertyKey[] => outcome.plan.fields.byKey.has(field) ? [field] : splitName(field).map(({ key }) => isIndex(key) ? Number(key) : key)
  return failed ? { issues: errors.map(({ field, message }) => ({ message, path: pathOf(field) })) } : { value: values }
}

/** To a Standard Schema, input that cannot be read is an issue like any other. */
function refusal (error: unknown): StandardSchemaV1.FailureResult {
  const { code, statusCode, message } = Object(error)
  if (String(code).startsWith('FST_FORMKEEPER_') && statusCode < 500) return { issues: [{ message }] }
  throw error
}

/** What `f.form` returns; `FormDefinition` describes it. */
export class Definition {
  readonly #config: unknown
  readonly #vocabulary: Vocabulary
  readonly #plan: Plan

  readonly '~standard': StandardSchemaV1.Props<unknown, Dictionary> = {
    version: 1,
    vendor: 'fastify-formkeeper',
    validate: (input, options) => {
      try {
        const result = then(this.#run(input, options?.libraryOptions), toStandard)
        return result instanceof Promise ? result.catch(refusal) : result
      } catch (error) {
        return refusal(error)
      }
    }
  }

  constructor (config: unknown, vocabulary: Vocabulary) {
    const { name } = Object(config)
    this.#config = config
    this.#vocabulary = vocabulary
    this.#plan = compilePlan(config, typeof name === 'string' ? `form "${name}"` : 'f.form()', {}, vocabulary.filters)
  }

  /** The plan of a definition or an inline config, under a plugin's defaults if there are any. */
  static planOf (form: unknown, owner: string, defaults?: Dictionary): Plan {
    if (!(form instanceof Definition)) return compilePlan(form, owner, defaults)
    return defaults === undefined ? form.#plan : compilePlan(form.#config, owner, defaults, form.#vocabulary.filters)
  }

  #run (input: unknown, options: ParseOptions | undefined): Eventually<Outcome> {
    const plan = this.#plan
    const translator = options === undefined ? BUILT_IN_TRANSLATORS.fallback : translatorFor(options)
    return validate(plan, readInput(input, plan.encoding, plan.limits.entries), translator, options?.request as Request)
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
}

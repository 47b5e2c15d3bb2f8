import { OptionError } from '../base/errors.js'
import { aBoolean, anything, aString, checkOptions, oneOf, oneOrMore, show, type Complain } from '../base/options.js'
import { isDictionary, toList } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { entriesOf, isSubmission } from '../entries/input.js'
import { ALWAYS_IGNORED, canonical, isListed } from '../entries/names.js'
import { fieldAt } from '../fields/locate.js'
import { Definition } from '../form/definition.js'
import type { Outcome } from '../form/outcome.js'
import { isSecret, NO_FORM, type Plan } from '../form/plan.js'
import { Result } from '../form/result.js'
import { errorOf, failedCombinations, keptFiles, type FillHints, type FormSnapshot } from '../form/snapshot.js'
import type { Request } from '../rules/rule.js'
import type { SomeDefinition } from '../types/form.js'

export interface FillOptions {
  /** A record laid over the submission; on an edit page, the stored row. */
  values?: object | null
  /** The `id` or `name` of the form to fill. */
  target?: string
  /** More names to leave alone. */
  ignore?: string | readonly string[]
  /** Fill passwords too. */
  passwords?: boolean
  /** A definition, a result or a `toJSON()` snapshot, in place of the request's form. */
  form?: SomeDefinition | { toJSON(): FormSnapshot } | FormSnapshot | null
  /** By default errors go where the page has a place for them. `'insert'` makes places; `false` writes values only. */
  errors?: boolean | 'insert'
  /** A class for failed controls. */
  errorClass?: string
  /** Write `required`, `min`, `pattern` and the like from the definition, where the page has not set them. */
  constraints?: boolean
}

const anyObject = ['an object', (value: unknown) => typeof value === 'object'] as const

const FILL_OPTIONS = {
  values: anyObject, target: aString, ignore: oneOrMore(aString), passwords: aBoolean, form: anything, errors: oneOf(true, false, 'insert'), errorClass: aString, constraints: aBoolean
}

/** What the form contributes, whether it comes as a result or as a snapshot. */
interface FormState extends Pick<FillHints, 'combinations' | 'kept'> {
  /** Says everything: a box that it lacks is unticked. */
  submission: Entries | undefined
  /** Where it was sent. */
  url: string | undefined
  /** A query counts as a submission only if it has the name of a control: `?utm_source=x` is none. */
  fromQuery: boolean
  errors: () => Array<{ field: string, message: string }>
  ignore: ReadonlySet<string>
  isDeclared: (name: string) => boolean
  isSecret: (name: string) => boolean
}

/** Everything that one fill-in writes from. */
export interface FillContext extends FormState {
  options: FillOptions
  /** Changes only what it names. */
  records: object[]
  /** With no server, the caller has chosen the submission, so its hidden values count too. */
  trusted: boolean
  plan: Plan
  request: Request
  locale: string
  isIgnored: (name: string) => boolean
}

const complain: Complain = problem => { throw new OptionError('fillInForm', problem) }

function stateOf (outcome: Outcome | undefined, plan: Plan): FormState {
  const plans = outcome === undefined || outcome.plan === plan ? [plan] : [plan, outcome.plan]
  const request: Partial<Request> | undefined = outcome?.request
  return {
    submission: outcome?.entries,
    url: typeof request?.url === 'string' ? request.url : undefined,
    fromQuery: outcome?.fromQuery === true,
    errors: () => outcome?.errors.map(issue => errorOf(issue, outcome)) ?? [],
    combinations: outcome === undefined ? {} : failedCombinations(outcome),
    kept: outcome === undefined ? [] : keptFiles(outcome),
    ignore: plan.ignore,
    isDeclared: name => fieldAt(plan.fields, name) !== undefined,
    isSecret: name => plans.some(plan => plan.secretKeys.size > 0 && isSecret(plan, name, fieldAt(plan.fields, name)))
  }
}

/** Whether a posted name belongs to one of these paths, such as `items.*.qty`. */
function matcher (paths: string[]): (name: string) => boolean {
  const general = (name: string): string => canonical(name).replace(/\.\d+(?=\.|$)/g, '.*').replace(/\.\*$/, '')
  const known = new Set(paths.map(general))
  return name => known.has(general(name))
}

function stateOfSnapshot (snapshot: unknown): FormState {
  const { version, input, errors, fill } = Object(snapshot) as Partial<FormSnapshot>
  if (version !== undefined && version !== 1) complain(`this snapshot has version ${show(version)}, which a later release wrote`)
  if (!isDictionary(input) || !Array.isArray(errors) || !isDictionary(fill)) complain('form must be a definition, a result, or what toJSON() gave')
  return {
    submission: fill.submitted ? input : undefined,
    url: fill.action,
    fromQuery: fill.fromQuery,
    errors: () => errors,
    combinations: fill.combinations,
    kept: fill.kept,
    ignore: new Set([...ALWAYS_IGNORED, ...fill.ignore]),
    isDeclared: matcher(fill.declared),
    isSecret: matcher(fill.secret)
  }
}

/** `given` is the `values` argument of a call with no server; `own` is the request's form, where there is one. */
export function createContext (options: FillOptions, given: unknown, own: Outcome | undefined, planOf: (definition: Definition) => Plan): FillContext {
  checkOptions(options as unknown, FILL_OPTIONS, complain)
  if (given !== undefined && typeof given !== 'object') complain(`values must be an object, URLSearchParams or FormData, not ${show(given)}`)
  const form: unknown = options.form ?? undefined
  const outcome = form instanceof Result ? Result.outcomeOf(form) : own
  const plan = form instanceof Definition ? planOf(form) : outcome?.plan ?? NO_FORM
  const state = form === undefined || form instanceof Result || form instanceof Definition ? stateOf(outcome, plan) : stateOfSnapshot(form)
  const sources = [options.values, given].filter(source => source !== undefined && source !== null)
  const chosen = sources.find(isSubmission)
  const ignore = options.ignore === undefined ? state.ignore : new Set([...state.ignore, ...toList(options.ignore)])
  return Object.assign(state, {
    submission: chosen === undefined ? state.submission : entriesOf(chosen),
    fromQuery: chosen === undefined && state.fromQuery,
    options,
    records: sources.filter(source => !isSubmission(source)),
    trusted: chosen !== undefined,
    plan,
    request: (own ?? outcome)?.request as Request,
    locale: outcome?.translator.locale ?? 'en',
    isIgnored: (name: string) => isListed(ignore, name)
  })
}

import { OptionError } from '../base/errors.js'
import { show, type Complain } from '../base/options.js'
import { lazily, toList } from '../base/values.js'
import { Offers } from '../draw/offers.js'
import { Allowance } from '../entries/allowance.js'
import { entriesOf, isSubmission } from '../entries/input.js'
import { Definition } from '../form/definition.js'
import type { Outcome } from '../form/outcome.js'
import { NO_FORM, type Plan } from '../form/plan.js'
import { Result } from '../form/result.js'
import type { Translator } from '../messages/translator.js'
import type { Name } from '../names/name.js'
import type { Request } from '../rules/rule.js'
import type { Theme } from '../themes/theme.js'
import { checkFillOptions, mergeOptions, themeOf, type FillOptions } from './options.js'
import { stateOfOutcome, stateOfSnapshot, type FormState } from './state.js'

/** Everything that one fill-in writes from. */
export interface FillContext extends FormState {
  options: FillOptions
  /** The records over the submission, the topmost first. A record changes only what it names. */
  records: object[]
  /** The record under the submission. */
  defaults: object | undefined
  /** With no server, the caller has chosen the submission, so its hidden values count too. */
  trusted: boolean
  /** Whether an error that has no place gets one. */
  inserts: boolean
  theme: Theme | undefined
  plan: Plan
  /** Whether the plan is that of the submission. The app may pass the definition of another form of the page. */
  isOwnPlan: boolean
  /** What the submission may still add to the page. */
  allowance: Allowance
  request: Request
  /** The locale in which stored values are spelt. */
  locale: string
  /** For the labels of drawn fields. Unlike a snapshot's translator, it knows the app's own. */
  labeller: Translator
  offers: () => Offers
  isIgnored: (name: Name) => boolean
}

const complain: Complain = problem => { throw new OptionError('fillInForm', problem) }

/**
 * `given` is the `values` argument of a call with no server, `own` the request's form where there is one,
 * and `inherited` the plugin's `fill` option, already checked.
 */
export function createContext (
  stated: FillOptions,
  given: unknown,
  own: Outcome | undefined,
  planOf: (definition: Definition) => Plan,
  inherited?: FillOptions
): FillContext {
  checkFillOptions(stated, complain)
  if (given !== undefined && typeof given !== 'object') {
    complain(`values must be an object, URLSearchParams or FormData, not ${show(given)}`)
  }
  const options = mergeOptions(stated, inherited)
  const form: unknown = options.form ?? undefined
  const outcome = form instanceof Result ? Result.outcomeOf(form) : own
  const definition: unknown = options.definition ?? form
  const plan = definition instanceof Definition ? planOf(definition) : outcome?.plan ?? NO_FORM
  const isSnapshot = form !== undefined && !(form instanceof Result) && !(form instanceof Definition)
  const state = isSnapshot ? stateOfSnapshot(form, complain) : stateOfOutcome(outcome, plan)

  const sources = [options.values, given].filter(source => source !== undefined && source !== null)
  const chosen = sources.find(isSubmission)
  const ignore = options.ignore === undefined ? state.ignore : new Set([...state.ignore, ...toList(options.ignore)])
  const theme = themeOf(options)
  const context: FillContext = Object.assign(state, {
    submission: chosen === undefined ? state.submission : entriesOf(chosen),
    fromQuery: chosen === undefined && state.fromQuery,
    options,
    records: sources.filter(source => !isSubmission(source)),
    defaults: isSubmission(options.defaults) ? entriesOf(options.defaults) : options.defaults ?? undefined,
    trusted: chosen !== undefined,
    inserts: options.errors === undefined ? theme !== undefined : options.errors === 'insert',
    theme,
    plan,
    isOwnPlan: outcome === undefined || outcome.plan === plan,
    allowance: new Allowance(plan.limits),
    // With no server there is none, and a definition's callbacks get what `parse` was given.
    request: (own ?? outcome)?.request as Request,
    locale: outcome?.translator.typedIn ?? state.translator.typedIn,
    labeller: outcome?.translator ?? state.translator,
    offers: lazily(() => new Offers({ ...context, outcome })),
    isIgnored: (name: Name) => name.isListedIn(ignore)
  })
  return context
}

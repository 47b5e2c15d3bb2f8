// What fill-in knows of the visitor's form, whether that comes as an outcome or as a snapshot.
import { groupBy } from '../base/groups.js'
import { show, type Complain } from '../base/options.js'
import { isDictionary, type Dictionary } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { ALWAYS_IGNORED, isIndex } from '../entries/names.js'
import { splitPart } from '../entries/parts.js'
import { pathOf, startsLike } from '../entries/paths.js'
import { fieldAt } from '../fields/locate.js'
import { summaryOf } from '../form/errors.js'
import type { Outcome } from '../form/outcome.js'
import { isSecret, type Plan } from '../form/plan.js'
import { errorOf, failedCombinations, keptFiles, type FillHints, type FormSnapshot } from '../form/snapshot.js'
import type { Translator } from '../messages/translator.js'
import { BUILT_IN_TRANSLATORS } from '../messages/translators.js'
import type { Request } from '../rules/rule.js'

/** An error as a page shows it. */
export interface ShownError {
  field: string
  message: string
  params: Readonly<Dictionary>
  /** The message, with the row that it is about. */
  summary: () => string
}

export interface FormState extends Pick<FillHints, 'combinations' | 'kept'> {
  /** Says everything: a box that it lacks is unticked. */
  submission: Entries | undefined
  /** Where it was sent: as the browser wrote it, then as `rewriteUrl` left it. Empty when there was no request. */
  urls: string[]
  /** A query counts as a submission only if it has the name of a control: `?utm_source=x` is none. */
  fromQuery: boolean
  errors: readonly ShownError[]
  /** After a row button, the posted name of the row that is to get the focus. */
  focus: string | undefined
  /** The paths of a snapshot's records, since it has no definition to tell them from lists. */
  recordPaths: readonly string[] | undefined
  live: boolean
  translator: Translator
  ignore: ReadonlySet<string>
  isDeclared: (name: string) => boolean
  isSecret: (name: string) => boolean
}

/** The `request` that an app gives to `parse` may be anything. */
function urlsOf (request: Partial<Request> | undefined): string[] {
  const urls = [request?.originalUrl, request?.url].filter(url => typeof url === 'string')
  return urls[0] === urls[1] ? urls.slice(1) : urls
}

function errorsOf (outcome: Outcome): ShownError[] {
  return outcome.errors.map(error => {
    const { field, message, params } = errorOf(error, outcome)
    return { field, message, params, summary: () => summaryOf(error, outcome) }
  })
}

/** `plan` gives the rules, and is not the outcome's own when the app passes a definition as `form`. */
export function stateOfOutcome (outcome: Outcome | undefined, plan: Plan): FormState {
  const plans = outcome === undefined || outcome.plan === plan ? [plan] : [plan, outcome.plan]
  const withSecrets = plans.filter(({ secretKeys }) => secretKeys.size > 0)
  return {
    submission: outcome?.entries,
    urls: urlsOf(outcome?.request),
    fromQuery: outcome?.fromQuery === true,
    errors: outcome === undefined ? [] : errorsOf(outcome),
    combinations: outcome === undefined ? {} : failedCombinations(outcome),
    kept: outcome === undefined ? [] : keptFiles(outcome),
    focus: outcome?.focus,
    recordPaths: undefined,
    live: plan.live,
    translator: outcome?.translator ?? BUILT_IN_TRANSLATORS.fallback,
    ignore: plan.ignore,
    isDeclared: name => fieldAt(plan.fields, name) !== undefined,
    isSecret: name => withSecrets.some(plan => isSecret(plan, name, fieldAt(plan.fields, name)))
  }
}

/** A path fits `tags` and `tags[]` as well as `tags[0]`, whether it is `tags` or `tags.*`. */
function fitsPath (keys: string[], path: string[]): boolean {
  return startsLike(keys, path) && keys.slice(path.length).every(key => key === '' || isIndex(key))
}

/** Whether a posted name belongs to one of these paths, such as `items.*.qty`. */
function matcher (paths: string[]): (name: string) => boolean {
  const byFirstKey = groupBy(paths.map(path => pathOf(path)), keys => keys[0])
  function fits (name: string): boolean {
    const keys = pathOf(name)
    return byFirstKey.get(keys[0])?.some(path => fitsPath(keys, path)) === true
  }
  return name => fits(name) || fits(splitPart(name)?.name ?? name)
}

export function stateOfSnapshot (snapshot: unknown, complain: Complain): FormState {
  const { version, input, errors, fill }: Partial<FormSnapshot> = Object(snapshot)
  if (version !== undefined && version !== 1) {
    complain(`this snapshot has version ${show(version)}, which a later release wrote`)
  }
  if (!isDictionary(input) || !Array.isArray(errors) || !isDictionary(fill)) {
    complain('form must be a definition, a result, or what toJSON() gave')
  }
  return {
    submission: fill.submitted ? input : undefined,
    urls: fill.action === undefined ? [] : [fill.action],
    fromQuery: fill.fromQuery,
    errors: errors.map((error, index) => ({ ...error, summary: () => fill.summaries?.[index] ?? error.message })),
    combinations: fill.combinations,
    kept: fill.kept,
    focus: fill.focus,
    recordPaths: fill.records,
    live: fill.live === true,
    translator: BUILT_IN_TRANSLATORS.for(fill.locale),
    ignore: new Set([...ALWAYS_IGNORED, ...fill.ignore]),
    isDeclared: matcher(fill.declared),
    isSecret: matcher(fill.secret)
  }
}

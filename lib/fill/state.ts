// What fill-in knows of the visitor's form, whether that comes as an outcome or as a snapshot.
import { show, type Complain } from '../base/options.js'
import { isDictionary, own } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { fieldAt } from '../fields/locate.js'
import { removalsIn } from '../form/marks.js'
import type { Outcome } from '../form/outcome.js'
import { isSecret, type Plan } from '../form/plan.js'
import { isNoChoice, refusalsOf, refusedBy, type IsRefused } from '../form/refusals.js'
import { shown, type ShownError } from '../form/shown.js'
import { keptFiles, type FillHints, type FormSnapshot } from '../form/snapshot.js'
import type { Translator } from '../messages/translator.js'
import { BUILT_IN_TRANSLATORS } from '../messages/translators.js'
import { isIndex, Name } from '../names/name.js'
import { Patterns } from '../names/patterns.js'
import { ALWAYS_IGNORED } from '../names/reserved.js'
import type { Request } from '../rules/rule.js'

export interface FormState {
  /** Says everything: a box that it lacks is unticked. */
  submission: Entries | undefined
  /** Where it was sent: as the browser wrote it, then as `rewriteUrl` left it. Empty when there was no request. */
  urls: string[]
  /** A query counts as a submission only if it has the name of a control: `?utm_source=x` is none. */
  fromQuery: boolean
  /** Whether the submission is only the start of what was sent. */
  isCutShort: boolean
  errors: readonly ShownError[]
  /** The names that the handler has failed, which no live check would. */
  failedLater: readonly Name[]
  isRefused: IsRefused
  kept: ReadonlyArray<FillHints['kept'][number] & { name: Name }>
  /** The paths of the files that a record may have already, and the names of those that are to be removed. */
  storedFiles: readonly string[]
  removed: readonly string[]
  /** After a row button, the row that is to get the focus. */
  focus: Name | undefined
  /** For a snapshot, which has no definition to tell a record from a list. */
  isRecord: (name: Name) => boolean
  live: boolean
  once: boolean
  translator: Translator
  ignore: ReadonlySet<string>
  isDeclared: (name: Name) => boolean
  isSecret: (name: Name) => boolean
}

/** The `request` that an app gives to `parse` may be anything. */
function urlsOf (request: Partial<Request> | undefined): string[] {
  const urls = [request?.originalUrl, request?.url].filter(url => typeof url === 'string')
  return urls[0] === urls[1] ? urls.slice(1) : urls
}

const keptIn = (kept: FillHints['kept']): FormState['kept'] => kept.map(one => ({ ...one, name: Name.read(one.field) }))

/** `plan` gives the rules, and is not the outcome's own when the app passes a definition as `form`. */
export function stateOfOutcome (outcome: Outcome | undefined, plan: Plan): FormState {
  const plans = outcome === undefined || outcome.plan === plan ? [plan] : [plan, outcome.plan]
  const withSecrets = plans.filter(({ secretKeys }) => secretKeys.size > 0)
  const isRefused = refusedBy(() => outcome === undefined ? [] : refusalsOf(outcome))
  return {
    submission: outcome?.entries,
    urls: urlsOf(outcome?.request),
    fromQuery: outcome?.fromQuery === true,
    errors: outcome?.errors.map(error => shown(error, outcome)) ?? [],
    isCutShort: outcome?.isCutShort === true,
    failedLater: outcome?.failedLater ?? [],
    isRefused: (name, text, place) => isRefused(name, text, place) || isNoChoice(plan.fields, name, text),
    kept: outcome === undefined ? [] : keptIn(keptFiles(outcome)),
    storedFiles: plan.storedFiles,
    removed: removalsIn(outcome?.entries),
    focus: outcome?.focus,
    isRecord: () => false,
    live: plan.live,
    once: plan.once,
    translator: outcome?.translator ?? BUILT_IN_TRANSLATORS.fallback,
    ignore: plan.ignore,
    isDeclared: name => fieldAt(plan.fields, name) !== undefined,
    isSecret: name => withSecrets.some(plan => isSecret(plan, name, fieldAt(plan.fields, name)))
  }
}

/** Whether a posted name is at one of these paths. `tags`, `tags[]` and `tags[0]` fit `tags` as well as `tags.*`. */
export function belongingTo (paths: readonly string[]): (name: Name) => boolean {
  const depths = new Patterns<number>()
  for (const path of paths) {
    let pattern = Name.read(path)
    depths.add(pattern, pattern.depth)
    for (; pattern.key === '*' && pattern.depth > 1; pattern = pattern.parent) {
      depths.add(pattern.parent, pattern.depth - 1)
    }
  }
  function fits (name: Name | undefined): boolean {
    const depth = name && depths.around(name)
    return depth !== undefined && name?.segments.slice(depth).every(({ key }) => key === '' || isIndex(key)) === true
  }
  return name => paths.length > 0 && (fits(name) || fits(name.box?.date))
}

export function stateOfSnapshot (snapshot: unknown, complain: Complain): FormState {
  const { version, input, errors, fill }: Partial<FormSnapshot> = Object(snapshot)
  if (version !== undefined && version !== 1) {
    complain(`this snapshot has version ${show(version)}, which a later release wrote`)
  }
  if (!isDictionary(input) || !Array.isArray(errors) || !isDictionary(fill)) {
    complain('form must be a definition, a result, or what toJSON() gave')
  }
  const records = fill.records?.map(path => Name.read(path)) ?? []
  return {
    submission: fill.submitted ? input : undefined,
    urls: fill.action === undefined ? [] : [fill.action],
    fromQuery: fill.fromQuery,
    errors: errors.map(({ field, message, params }, index) => ({
      name: Name.read(field),
      members: own(fill.combinations, field)?.map(member => Name.read(member)),
      message,
      params,
      summary: () => fill.summaries?.[index] ?? message
    })),
    isCutShort: fill.isCutShort === true,
    failedLater: fill.failedLater?.map(text => Name.read(text)) ?? [],
    isRefused: refusedBy(() => fill.refused ?? errors.map(({ field }) => ({ field }))),
    kept: keptIn(fill.kept),
    storedFiles: fill.storedFiles ?? [],
    removed: fill.removed ?? [],
    focus: fill.focus === undefined ? undefined : Name.read(fill.focus),
    isRecord: name => records.some(pattern => name.fits(pattern)),
    live: fill.live === true,
    once: fill.once === true,
    translator: BUILT_IN_TRANSLATORS.for(fill.locale),
    ignore: new Set([...ALWAYS_IGNORED, ...fill.ignore]),
    isDeclared: belongingTo(fill.declared),
    isSecret: belongingTo(fill.secret)
  }
}

// Runs a form: its fields, its combinations, then its check. It gives a promise only if one of them did.
import { adopt, then, type Dictionary, type Eventually } from '../base/values.js'
import type { CleanForm } from '../compiler/compile.js'
import type { Entries } from '../entries/entries.js'
import { backdropOf } from '../fields/backdrop.js'
import { bind } from '../fields/bind.js'
import { cleanFields } from '../fields/clean.js'
import { memberOf, withBox } from '../fields/locate.js'
import type { NameOrPath } from '../fields/paths.js'
import { LENIENT, Run, type RunOptions } from '../fields/run.js'
import type { LiteralError } from '../messages/error-type.js'
import type { Translator } from '../messages/translator.js'
import type { Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { pressRowButton } from '../rows/entries.js'
import type { Request } from '../rules/rule.js'
import { addError, failedOn, refuseExcess } from './errors.js'
import { withMarks } from './marks.js'
import { applyOrigins } from './origins.js'
import { blankOutcome, keepOpen, type Outcome } from './outcome.js'
import type { Plan } from './plan.js'

function cleanPlainly (plan: Plan, entries: Entries, run: Run): Eventually<Dictionary> {
  run.bound = bind(plan.fields, entries, plan)
  return cleanFields(plan.fields, run.bound, run)
}

function runCheck (outcome: Outcome, run: Run): Eventually<Outcome> {
  const { plan, values, request } = outcome
  const { check } = plan
  if (check === undefined || run.stopped || run.options.unchecked === true) return outcome
  const failed: Name[] = []
  const context = {
    request,
    failedOn: (name: string, code?: string) => failedOn(outcome, name, code),
    fail: (at: NameOrPath, error: string | LiteralError = 'invalid', params?: Dictionary) => {
      if (!run.stopped) failed.push(addError(outcome, at, error, params))
    }
  }
  const { backdrop } = run
  const seen = backdrop?.see(values) ?? values
  const call = (): unknown => check(seen, context)
  const done = backdrop === undefined ? call() : backdrop.check('', undefined, { values: seen }, call)
  return then(adopt(done), () => {
    for (const name of failed) delete values[memberOf(plan.fields, withBox(plan.fields, name))?.key ?? name.upTo(1).key]
    return outcome
  })
}

function conclude (outcome: Outcome, run: Run): Eventually<Outcome> {
  // A row button reports no errors, and a live check only some.
  if (run.errors.length > 0 && run.options === outcome.plan) refuseExcess(run.errors, outcome)
  return runCheck(outcome, run)
}

function runForm (outcome: Outcome, entries: Entries, options: RunOptions, compiled?: CleanForm): Eventually<Outcome> {
  const { plan, request, translator } = outcome
  const run = new Run(request, translator.typedIn, options)
  run.backdrop = backdropOf(request, plan.fields)
  return then(compiled === undefined ? cleanPlainly(plan, entries, run) : compiled(entries, run), values => {
    outcome.entries = entries
    outcome.bound = run.bound
    outcome.values = values
    outcome.cleaned = values
    outcome.choices = run.choices
    outcome.errors = run.errors
    outcome.keepable = run.keepable
    if (plan.origins.length === 0) return conclude(outcome, run)
    return then(applyOrigins(outcome, run), () => conclude(outcome, run))
  })
}

/** A row button changes the entries. The fields still run, since that is how valid files come to be kept. */
function applyRowButton (outcome: Outcome, sent: Entries): Eventually<Outcome> {
  const { fields, limits, compiled } = outcome.plan
  const { entries, focus } = pressRowButton(fields, limits, sent)
  return then(runForm(outcome, entries, { ...LENIENT, unchecked: true }, compiled), () => {
    keepOpen(outcome)
    outcome.focus = focus
    return outcome
  })
}

/** With `only`, the `check` and `schema` of other fields do not run. Their other errors are still reported. */
export function validate (
  plan: Plan, sent: Entries, translator: Translator, request: Request, only?: RunOptions['only']
): Eventually<Outcome> {
  const outcome = blankOutcome(plan, translator, request)
  const entries = withMarks(sent, plan)
  if (entries[ROW_BUTTON_NAME] !== undefined) return applyRowButton(outcome, entries)
  // A live check sends no files, and must reach the field that it asks about.
  if (only !== undefined) return runForm(outcome, entries, { ...LENIENT, only })
  return runForm(outcome, entries, plan, plan.compiled)
}

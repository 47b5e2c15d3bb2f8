import { adopt, then, type Dictionary, type Eventually } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { bind } from '../fields/bind.js'
import { readFields } from '../fields/kinds/group.js'
import { segmentsIn } from '../fields/locate.js'
import { Run } from '../fields/run.js'
import type { Translator } from '../messages/translator.js'
import type { Request } from '../rules/rule.js'
import { addError, type Outcome } from './outcome.js'
import type { Plan } from './plan.js'

function runCheck (plan: Plan, values: Dictionary, run: Run): Eventually<void> {
  const failed: string[] = []
  function fail (field: string, code: string = 'invalid', params?: Dictionary): void {
    if (run.stopped) return
    addError({ plan, errors: run.errors }, field, code, params)
    failed.push(field)
    run.stopped = run.lazy
  }
  return then(adopt(plan.check?.(values, { fail, request: run.request })), () => {
    for (const field of failed) delete values[segmentsIn(plan.fields, field)[0]?.key as string]
  })
}

function conclude (plan: Plan, entries: Entries, translator: Translator, values: Dictionary, run: Run): Eventually<Outcome> {
  for (const combination of plan.combinations) {
    if (!run.stopped) combination.apply(values, run)
  }
  const outcome = { plan, translator, request: run.request, entries, fromQuery: false, values, errors: run.errors, open: false, focus: undefined, keepable: run.keepable, kept: undefined }
  return plan.check === undefined || run.stopped ? outcome : then(runCheck(plan, values, run), () => outcome)
}

/** Runs a form: its fields, its combinations, then its check. It gives a promise only if one of them did. */
export function validate (plan: Plan, entries: Entries, translator: Translator, request: Request): Eventually<Outcome> {
  const run = new Run(request, translator.locale, plan.lazy, plan.strict)
  const values = readFields(plan.fields, bind(plan.fields, entries, plan), run)
  return values instanceof Promise ? values.then(values => conclude(plan, entries, translator, values, run)) : conclude(plan, entries, translator, values, run)
}

// The outcome of a post that the app has refused. The app's callbacks may need the session that has run out, so
// none of them runs: only files and fixed choices are looked at.
import { isSent, textsIn, valuesIn, type Entries } from '../entries/entries.js'
import { countEntries } from '../entries/limits.js'
import { cleanSingle } from '../fields/clean-single.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import { LENIENT, Run, type FieldError } from '../fields/run.js'
import type { Translator } from '../messages/translator.js'
import { Name } from '../names/name.js'
import type { Request } from '../rules/rule.js'
import { withMarks } from './marks.js'
import { blankOutcome, type Outcome } from './outcome.js'
import type { Plan } from './plan.js'
import { isNoChoice } from './refusals.js'

export async function rescue (plan: Plan, sent: Entries, translator: Translator, request: Request): Promise<Outcome> {
  countEntries(sent, 0, plan.limits)
  const entries = withMarks(sent, plan)
  const run = new Run(request, translator.typedIn, { ...LENIENT, only: () => false })
  const withheld: FieldError[] = []
  for (const [text, value] of Object.entries(entries)) {
    const name = Name.ofEntry(text)
    const field = readerOf(fieldAt(plan.fields, name))
    if (field?.shape !== 'single') continue
    const items = [...textsIn(value)].filter(item => isNoChoice(plan.fields, name, item))
    if (items.length > 0) withheld.push({ name, type: field.misfit, items })
    const files = field.file === undefined ? [] : valuesIn(value).filter(file => file instanceof File && isSent(file))
    for (const file of files) await cleanSingle({ ...field, rules: [] }, file, name, run)
  }
  return { ...blankOutcome(plan, translator, request), entries, withheld, keepable: run.keepable }
}

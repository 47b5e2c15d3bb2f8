// `option`: the values that the page offers and the field refuses.
import { convert } from '../fields/clean-single.js'
import type { SingleField } from '../fields/field.js'
import { readerOf } from '../fields/locate.js'
import { Run } from '../fields/run.js'
import { attribute, boxValue, isBox, type Control, type Option } from '../html/page.js'
import { ErrorType } from '../messages/error-type.js'
import { BUILT_IN_TRANSLATORS } from '../messages/translators.js'
import type { DatePart } from '../names/boxes.js'
import type { Request } from '../rules/rule.js'
import type { Checking } from './mismatch.js'
import type { Sender } from './senders.js'

/** Beside these, any real day, month or year makes a date. */
const ANY_DATE = { day: '1', month: '1', year: '2000' }

const LANGUAGE = /<html\s[^>]*?\blang=["']?([a-z-]+)/i

/** What the visitor can choose with a control. A hidden input counts where it is what an unticked box sends. */
function offeredBy (control: Control, { form }: Checking): Array<Omit<Option, 'disabled'>> {
  const { tag, type, name, options } = control
  if (isBox(control)) return [{ tag, value: boxValue(control) }]
  const isFallback = type === 'hidden' && form.byName.get(name.text)?.some(isBox) === true
  const isButton = type === 'button' && attribute(tag, 'type')?.toLowerCase() !== 'image'
  if (isFallback || isButton) return [{ tag, value: attribute(tag, 'value') ?? '' }]
  return options.filter(({ disabled }) => !disabled)
}

function needsRequest ({ kind, options }: SingleField): boolean {
  return typeof options.values === 'function' || (kind === 'datetime' && typeof options.timeZone === 'function')
}

/** The code that a value fails. Blanks pass, and so does "no" where "yes" is demanded: both are fair to offer. */
function refusalOf (field: SingleField, text: string, part: DatePart | undefined, run: Run): string | undefined {
  if (text.trim() === '') return undefined
  if (part !== undefined) {
    const date = field.convertBoxes?.({ ...ANY_DATE, [part]: text }, run)
    return date instanceof ErrorType ? date.code : undefined
  }
  const value = convert(field, text, run)
  if (value instanceof ErrorType) return value.code
  // The filters have left a blank.
  if (typeof value === 'symbol') return undefined
  return field.rules.find(rule => rule.requires.type !== 'accepted' && !rule.test(value, run.request))?.error.code
}

export function checkOptions (senders: Sender[], checking: Checking): void {
  const { locale } = BUILT_IN_TRANSLATORS.for(LANGUAGE.exec(checking.page.html)?.[1])
  // As in `parse` with no server, there is no request.
  const run = new Run(undefined as unknown as Request, locale)
  for (const { control, destination } of senders) {
    const field = readerOf(destination?.field)
    if (field?.shape !== 'single' || field.file !== undefined || needsRequest(field) || control.disabled) continue
    for (const { tag, value } of offeredBy(control, checking)) {
      const code = refusalOf(field, value, destination?.part, run)
      if (code === undefined) continue
      const { text } = control.name
      checking.report('option', text, tag, `"${text}" refuses ${JSON.stringify(value)} (${code})`)
    }
  }
}

// The text that a control gets for a value.
import { textOf } from '../entries/stored.js'
import type { Field } from '../fields/field.js'
import { readBoolean } from '../fields/kinds/choices.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import { boxValue, isBox, type Control } from '../html/page.js'
import type { Name } from '../names/name.js'
import { isValidDate } from '../reading/calendar.js'
import { localText } from '../reading/zones.js'
import type { FillContext } from './context.js'
import { fitToInput, instantIn, isDateInput, offeredPart } from './dates.js'

const DATE_KINDS = new Set(['date', 'datetime', 'month', 'week'])

/** The values that a visitor can choose among. */
function offeredBy (controls: Control[]): string[] {
  const offered: string[] = []
  for (const control of controls) {
    if (isBox(control)) offered.push(boxValue(control))
    for (const { value } of control.options) offered.push(value)
  }
  return offered
}

/** The text under which these controls offer a boolean: `yes`, `1`, or whatever a lone checkbox sends. */
function spellBoolean (truth: boolean, controls: Control[]): string {
  const offered = offeredBy(controls)
  const [first = ''] = offered
  const isLoneBox = offered.length === 1 && controls.some(({ type }) => type === 'checkbox')
  if (truth && isLoneBox && readBoolean(first) === undefined) return first
  return offered.find(text => readBoolean(text) === truth) ?? String(truth)
}

/** Databases store booleans as 0 and 1, which only a field or a lone box can tell from numbers. */
function holdsBoolean (field: Field | undefined, controls: Control[]): boolean {
  if (field?.kind === 'boolean') return true
  const [box, ...others] = controls.filter(({ type }) => type !== 'hidden')
  return box !== undefined && isBox(box) && others.length === 0 && /^(?:on|true)$/i.test(boxValue(box))
}

/** Spells a stored value for a control of this type among those of one name, so that it reads back the same. */
export function spell (value: unknown, type: string, name: Name, controls: Control[], context: FillContext): string {
  if (typeof value === 'boolean') return spellBoolean(value, controls)
  const field = readerOf(fieldAt(context.plan.fields, name))
  if ((value === 0 || value === 1) && holdsBoolean(field, controls)) return spellBoolean(value === 1, controls)

  const box = typeof value === 'number' && (field === undefined || field.parts === true) ? name.box : undefined
  if (box !== undefined) return offeredPart(Number(value), box.part, offeredBy(controls), context.locale)

  const holdsDate = isDateInput(type) || DATE_KINDS.has(field?.kind ?? '')
  const stored = holdsDate && typeof value === 'string' ? instantIn(value) ?? value : value
  const written = field?.write?.(stored, type, context.request, context.locale)
  const text = written ?? (isValidDate(stored) && isDateInput(type) ? localText(stored, 'UTC') : textOf(stored))
  return fitToInput(text, type)
}

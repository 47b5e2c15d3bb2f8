// What drawing needs to know of one page.
import { toList } from '../base/values.js'
import { valuesIn, type Entries } from '../entries/entries.js'
import { textOf, valueAt } from '../entries/stored.js'
import type { Choice } from '../fields/choices.js'
import type { Field, Fields } from '../fields/field.js'
import { fieldAt, rowsOn, trail } from '../fields/locate.js'
import { escapeHtml } from '../html/write.js'
import type { Translator } from '../messages/translator.js'
import { Name } from '../names/name.js'
import type { Request } from '../rules/rule.js'
import type { FieldMarkup } from '../themes/fields.js'
import { render, type Attributes } from './markup.js'

export interface Canvas {
  fields: Fields
  markup: FieldMarkup
  translator: Translator
  request: Request
  /** Whether `constraints` will write the fields' rules. */
  isConstrained: boolean
  /** The app's records and what was sent: the controls must be able to hold their values. */
  records: object[]
  submission: Entries | undefined
  choicesAt: (name: Name) => readonly Choice[] | undefined
  newId: (hint: string) => string
}

/** The values at a name, in every row of the lists around it. */
function inAllRows (holder: unknown, [segment, ...rest]: Name[], rows: Name[]): unknown[] {
  if (segment === undefined) return [holder]
  const isRow = rows.some(({ depth }) => depth === segment.depth)
  const inside = isRow ? Object.values(Object(holder)) : [Object(holder)[segment.key]]
  return inside.flatMap(value => inAllRows(value, rest, rows))
}

/** The texts that a field's control may have to show: a list of them for each record and row. */
export function textsFor (field: Field, name: Name, { fields, records, submission }: Canvas): string[][] {
  const rows = rowsOn(trail(fields, name))
  const stored = [...records, ...toList(submission)].flatMap(record => {
    return rows.length === 0 ? [valueAt(record, name)] : inAllRows(record, name.segments, rows)
  })
  const sent = Object.entries(submission ?? {}).filter(([text]) => fieldAt(fields, Name.ofEntry(text)) === field)
  return [...stored, ...sent.map(([, value]) => value)].map(value => valuesIn(value).map(textOf).filter(Boolean))
}

/** A field's hint, and the attribute that points to it. */
export function hintOf (
  { hint }: Field, name: Name, { translator, newId, markup }: Canvas, template: string = markup.hint
): { hint: string, described: Attributes } {
  if (hint === undefined) return { hint: '', described: {} }
  const id = newId(`${name.text}-hint`)
  const text = escapeHtml(translator.say(hint))
  return { hint: render(template, { id, text }), described: { 'aria-describedby': id } }
}

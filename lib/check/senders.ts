// What a form sends, and which field gets it.
import { isIndex } from '../entries/names.js'
import { DATE_PARTS, type DatePart } from '../entries/parts.js'
import type { Field, Fields } from '../fields/field.js'
import { readerOf, segmentsIn } from '../fields/locate.js'
import type { PageForm } from '../fill/forms.js'
import { attribute, type Control } from '../html/page.js'

/** Where a name leads in a definition. */
export interface Destination {
  /** The fields that it passes through, each with the start of the name that leads there. */
  trail: Array<{ field: Field, name: string }>
  /** The last of them. */
  field: Field
  /** The box of a date. */
  part: DatePart | undefined
  /** The same for all names whose values end up in one place. */
  slot: string
}

/** A name that a form sends. */
export interface Sender {
  /** The direction that `dirname` sends has a hidden control of its own here. */
  control: Control
  destination: Destination | undefined
}

/** The field inside a group, a list or a record. A group cannot be a row of `items[]`, which gives it no number. */
function fieldUnder (field: Field, key: string): Field | undefined {
  if (field.shape === 'group') return field.children.byKey.get(key)?.field
  if (field.shape !== 'rows') return undefined
  return field.keys !== undefined || isIndex(key) ? field.row : undefined
}

/** Undefined when a value sent under the name could never pass. */
export function destinationOf (fields: Fields, name: string): Destination | undefined {
  const [first, ...segments] = segmentsIn(fields, name)
  let field = first && fields.byKey.get(first.key)?.field
  if (first === undefined || field === undefined) return undefined
  let reached = first.text
  const keys = [first.key]
  const trail = [{ field, name: reached }]
  for (const [index, { key, text }] of segments.entries()) {
    const inner = fieldUnder(field, key)
    if (inner === undefined) {
      const part = field.parts === true ? DATE_PARTS.find(part => part === key) : undefined
      const isItem = field.shape !== 'group' && field.keys === undefined && (key === '' || isIndex(key))
      if (index < segments.length - 1 || (part === undefined && !isItem)) return undefined
      return { trail, field, part, slot: JSON.stringify([keys, part]) }
    }
    field = inner
    reached += text
    keys.push(key)
    trail.push({ field, name: reached })
  }
  return { trail, field, part: undefined, slot: JSON.stringify([keys, undefined]) }
}

/** Whether a control can give a field what it reads. A hidden input may clear a group, or stand for a blank row. */
export function suits ({ type }: Control, field: Field): boolean {
  const reader = readerOf(field)
  if (type === 'hidden') return true
  return reader?.shape === 'single' && (type === 'file') === (reader.file !== undefined)
}

export function isSubmitButton ({ type, tag }: Control): boolean {
  return type === 'button' && !/^(?:button|reset)$/i.test(attribute(tag, 'type') ?? '')
}

/** The controls that send something, when they are enabled. */
export function sendingControls ({ controls }: PageForm): Control[] {
  return controls.flatMap(control => {
    if (control.name === '' || (control.type === 'button' && !isSubmitButton(control))) return []
    const name = attribute(control.tag, 'dirname')
    // The form drops the usual name for the direction.
    if (!name || name === `${control.name}.dir`) return [control]
    return [control, { ...control, name, type: 'hidden' }]
  })
}

// What a form sends, and which field gets it.
import type { Field, Fields } from '../fields/field.js'
import { readerOf, trail, withBox, type Step } from '../fields/locate.js'
import type { PageForm } from '../fill/forms.js'
import { attribute, isSubmitButton, type Control } from '../html/page.js'
import { DATE_PARTS, type DatePart } from '../names/boxes.js'
import { isIndex, Name } from '../names/name.js'

/** Where a name leads in a definition. */
export interface Destination {
  /** The fields that it passes through. */
  trail: Step[]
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

/** Undefined when a value sent under the name could never pass. */
export function destinationOf (fields: Fields, posted: Name): Destination | undefined {
  const name = withBox(fields, posted)
  const steps = trail(fields, name.bare)
  const last = steps.at(-1)
  // A group cannot be a row of `items[]`, which gives it no number.
  const isUnnumbered = ({ name: { key } }: Step, index: number): boolean => {
    return steps[index - 1]?.field.row !== undefined && steps[index - 1]?.field.keys === undefined && !isIndex(key)
  }
  if (last === undefined || steps.some(isUnnumbered)) return undefined
  const { field } = last
  const beyond = name.depth - last.name.depth
  const part = beyond === 1 && field.parts === true ? DATE_PARTS.find(part => part === name.key) : undefined
  const isItem = beyond === 1 && field.shape !== 'group' && (name.key === '' || isIndex(name.key))
  if (beyond > 0 && part === undefined && !isItem) return undefined
  return { trail: steps, field, part, slot: JSON.stringify([last.name.id, part]) }
}

/** Whether a control can give a field what it reads. A hidden input may clear a group, or stand for a blank row. */
export function suits ({ type }: Control, field: Field): boolean {
  const reader = readerOf(field)
  if (type === 'hidden') return true
  return reader?.shape === 'single' && (type === 'file') === (reader.file !== undefined)
}

/** The controls that send something, when they are enabled. */
export function sendingControls ({ controls }: PageForm): Control[] {
  return controls.flatMap(control => {
    if (control.name.text === '' || (control.type === 'button' && !isSubmitButton(control))) return []
    const name = attribute(control.tag, 'dirname')
    // The form drops the usual name for the direction.
    if (!name || name === `${control.name.text}.dir`) return [control]
    return [control, { ...control, name: Name.read(name), type: 'hidden' }]
  })
}

import { fieldOf, type Control } from './controls.js'

/** A theme's rule for where a new message goes. */
export interface Place {
  control?: string
  before?: string
  after?: string
  inside?: string
}

/** After a control and its label, so that the message does not become part of the control's name. */
function endOf (control: Control): Element {
  const next = control.nextElementSibling
  const isLabelled = /checkbox|radio/.test(control.type) && next?.matches('label:not(:has([name]))') === true
  return control.closest('label') ?? (isLabelled ? next : control)
}

/** Puts a new slot beside the controls that it is about, by the first of a theme's rules that fits. */
export function placeSlot (slot: Element, controls: Control[], places: Place[] = []): void {
  const last = controls.at(-1)
  if (last === undefined) return
  // Of a combination's fields, only the last counts.
  const first = controls.find(control => fieldOf(control) === fieldOf(last)) ?? last
  for (const { control = '*', before, after, inside } of places) {
    const start = before === undefined ? last : first
    const element = start.matches(control) ? start.closest(before ?? after ?? inside ?? '*') : null
    if (element === null) continue
    const outside = element.closest('label') ?? element
    if (inside !== undefined) element.append(slot)
    else if (after !== undefined) outside.after(slot)
    else outside.before(slot)
    return
  }
  endOf(last).after(slot)
}

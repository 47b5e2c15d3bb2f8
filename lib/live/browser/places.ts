import { fieldOf, type Control } from './controls.js'

/** A theme's rule for where a new message goes. */
export interface Place {
  control?: string
  before?: string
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
  for (const { control = '*', before = '*', inside } of places) {
    const start = inside === undefined ? first : last
    const element = start.matches(control) ? start.closest(inside ?? before) : null
    if (element === null) continue
    if (inside === undefined) (element.closest('label') ?? element).before(slot)
    else element.append(slot)
    return
  }
  endOf(last).after(slot)
}

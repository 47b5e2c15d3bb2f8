import { around, fieldOf, is, STAND_IN, type Control } from './controls.js'
import type { Place } from './settings.js'

/** After a control and its label, so that the message does not become part of the control's name. */
function endOf (control: Control): Element {
  const next = control.nextElementSibling
  const isLabelled = /checkbox|radio/.test(control.type ?? '') && is(next, 'label:not(:has([name]))')
  return control.closest('label') ?? (isLabelled && next ? next : control)
}

/** Puts a new slot beside the controls that it is about, by the first of a theme's rules that fits. */
export function placeSlot (slot: Element, all: Control[], places: Place[] = []): void {
  const standIns = all.filter(control => is(control, `[${STAND_IN}]`))
  const controls = all.filter(one => standIns.includes(one) || !standIns.some(other => fieldOf(other) === fieldOf(one)))
  const last = controls.at(-1)
  if (last === undefined) return
  // Of a combination's fields, only the last counts.
  const first = controls.find(control => fieldOf(control) === fieldOf(last)) ?? last
  for (const { control = '*', before, after, inside } of places) {
    const start = before === undefined ? last : first
    const element = start.matches(control) ? start.closest(before ?? after ?? inside ?? '*') : null
    if (element === null) continue
    const outside = around(element, 'label') ?? element
    if (inside !== undefined) element.append(slot)
    else if (after !== undefined) outside.after(slot)
    else outside.before(slot)
    return
  }
  endOf(last).after(slot)
}

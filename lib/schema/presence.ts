// Whether a field can pass with nothing in it. A condition may go either way, so it counts as allowing that.
import type { Field } from '../fields/field.js'
import { rangeOf, requires } from './keywords.js'

/** Whether a blank gives `undefined` or the default, for some request. */
export function allowsBlank ({ optional, isRequired }: Field): boolean {
  return optional || isRequired !== undefined
}

/** Whether `null` can pass. To a partial form it says "cleared", and is judged like any blank. */
export function takesNull (field: Field): boolean {
  if (allowsBlank(field) || field.isDefined !== undefined) return true
  if (field.shape === 'group') return field.children.members.every(member => takesNull(member.field))
  if (field.demandsAnswer) return false
  if (field.shape === 'single') return field.blankValue !== undefined && !requires(field, 'accepted')
  return rangeOf(field, 'count').min === 0
}

/** Whether the form fails when the field's name is not sent. */
export function mustBeSent (field: Field): boolean {
  return !field.partial && !takesNull(field)
}

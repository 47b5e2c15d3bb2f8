import { toList } from '../base/values.js'
import { isUntouchedFile } from '../entries/entries.js'
import { applyFilters, isBlankText } from '../rules/filters.js'
import { Boxes, Branch, Rows, sentFor } from './branch.js'
import type { Field, SingleField } from './field.js'

function isBlankValue (field: SingleField, sent: unknown): boolean {
  if (sent instanceof Boxes) return isBlankValue(field, Object.values(sent))
  if (Array.isArray(sent)) return sent.every(item => isBlankValue(field, item))
  const value = typeof sent === 'string' ? applyFilters(field.filters, sent) : sent
  if (value === undefined || value === null || isUntouchedFile(value)) return true
  return (typeof value === 'string' && isBlankText(value)) || field.saysNothing?.(value) === true
}

/** Whether nothing but blanks was sent for a field, at any depth. */
export function isBlank (field: Field, sent: unknown): boolean {
  if (field.shape === 'single') return isBlankValue(field, sent)
  if (field.shape === 'selection') return isBlankValue(field.item, sent)
  if (field.shape === 'rows') {
    return !(sent instanceof Rows) || (!sent.misfit && sent.slots.every(row => isBlank(field.row, row)))
  }
  if (!(sent instanceof Branch)) return true
  if (sent.misfit) return false
  // To clear one member of a partial group is not to clear the others.
  return field.children.members.every(({ field, index }) => {
    const value = sentFor(sent, index)
    return !isLeftOut(field, value) && isBlank(field, value)
  })
}

/** Whether a field of a partial form was not sent. A file input that was not touched cannot mean "cleared". */
export function isLeftOut (field: Field, sent: unknown): boolean {
  if (!field.partial) return false
  const values = toList(sent)
  return sent === undefined || (values.length > 0 && values.every(isUntouchedFile))
}

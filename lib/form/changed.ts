// `form.changed`: compares values with a record, which a database spells in its own ways.
import { fingerprint, isDictionary, toList } from '../base/values.js'
import { withLf } from '../entries/entries.js'
import { textOf, valueAt } from '../entries/stored.js'
import { NUMERIC_KINDS, type Field } from '../fields/field.js'
import { readBoolean } from '../fields/kinds/choices.js'
import { Name } from '../names/name.js'
import { exactDecimal } from '../reading/decimals.js'
import type { Outcome } from './outcome.js'

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === ''

/** One text for all the ways to spell a single value. */
function canonical (field: Field, value: unknown, { request, translator }: Outcome): string {
  const { kind } = field
  if (kind === 'boolean') return isBlank(value) && field.mayBeBlank ? '' : String(readBoolean(textOf(value)) === true)
  const text = withLf(textOf(value))
  if (NUMERIC_KINDS.includes(kind)) return exactDecimal(text)?.replace(/\.0*$|(\.\d*?)0+$/, '$1') ?? text
  if (kind === 'datetime') return textOf(new Date(text)) || text
  if (kind === 'time') return text.replace(/^\d\d:\d\d$/, '$&:00').slice(0, 8)
  return field.write?.(value, 'hidden', request, translator.typedIn) ?? text
}

function differs (field: Field, value: unknown, stored: unknown, outcome: Outcome): boolean {
  // Neither a password nor a file is filled in, so a blank one is no change.
  if (field.secret || field.file !== undefined) return value === null ? !isBlank(stored) : value !== undefined
  const inside = (holder: unknown, key: string): unknown => valueAt(holder, Name.FORM.child(key))
  if (field.shape === 'group') {
    return field.children.members.some(({ key, field }) => {
      const isLeftOut = field.partial && isDictionary(value) && !(key in value)
      return !isLeftOut && differs(field, inside(value, key), inside(stored, key), outcome)
    })
  }
  if (field.shape === 'rows') {
    const keys = Object.keys(Object(value))
    if (keys.length !== Object.keys(Object(stored)).length) return true
    return keys.some(key => differs(field.row, inside(value, key), inside(stored, key), outcome))
  }
  if (field.shape === 'selection') {
    const items = (list: unknown): unknown[] => list instanceof Set ? [...list] : [...toList(list ?? undefined)]
    if (field.item.file !== undefined) return items(value).length > 0
    const texts = (list: unknown): string[] => items(list).map(item => canonical(field.item, item, outcome)).sort()
    return fingerprint(texts(value)) !== fingerprint(texts(stored))
  }
  const isMade = Array.isArray(value) || (isDictionary(value) && textOf(value) === '')
  if (isMade) return fingerprint(value) !== fingerprint(stored)
  return canonical(field, value, outcome) !== canonical(field, stored, outcome)
}

/** A field that has failed counts, since what was sent for it cannot be what is stored. */
export function changedIn (outcome: Outcome, stored: unknown): string[] {
  const { plan, values, cleaned, errors } = outcome
  if (cleaned === undefined) return []
  const changed = plan.fields.members.filter(({ key, name, field }) => {
    if (key in values) return differs(field, values[key], valueAt(stored, name), outcome)
    if (key in cleaned) return differs(field, cleaned[key], valueAt(stored, name), outcome)
    return !field.partial || errors.some(error => error.name.isWithin(name))
  })
  return changed.map(({ key }) => key)
}

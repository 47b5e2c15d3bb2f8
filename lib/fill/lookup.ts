import { isDictionary } from '../base/values.js'
import { valuesIn } from '../entries/entries.js'
import { canonical, isIndex, splitName } from '../entries/names.js'

/** A property that a record has for a form: its own or its class's, but no method and nothing that every object has. */
function property (record: unknown, key: string): unknown {
  if (Array.isArray(record)) return isIndex(key) ? record[Number(key)] : undefined
  const value = isDictionary(record) ? record[key] : undefined
  return typeof value === 'function' || (typeof value === 'object' && key === '__proto__' && !Object.hasOwn(record as object, key)) ? undefined : value
}

function nested (record: unknown, name: string): unknown {
  let value = record
  for (const { key } of splitName(name.endsWith('[]') ? name.slice(0, -2) : name)) {
    // A group that is null has nothing in any of its controls.
    if (value === null) return null
    value = property(value, key)
  }
  return value
}

/**
 * The values that a record or a submission has for a control's name, whether it spells the name
 * alike, in another style, or as nested objects. A name that another control has is left to that control.
 */
export function lookUp (record: object, name: string, taken: ReadonlyMap<string, unknown>): unknown[] | undefined {
  let value = property(record, name)
  if (value === undefined) {
    const other = name.endsWith('[]') ? name.slice(0, -2) : `${name}[]`
    if (taken.has(other)) return undefined
    value = property(record, other)
    if (value === undefined && /[.[]/.test(name)) {
      value = nested(record, name)
      if (value === undefined) value = property(record, name.includes('[') ? canonical(name) : name.replace(/\.([^.]+)/g, '[$1]'))
    }
  }
  if (value === undefined) return undefined
  return value instanceof Set ? [...value] : valuesIn(value)
}

function isoWeek (date: Date): string {
  const thursday = new Date(date.getTime() + (3 - (date.getUTCDay() + 6) % 7) * 86_400_000)
  const week = Math.floor((thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0, 1)) / 604_800_000) + 1
  return `${thursday.getUTCFullYear()}-W${String(week).padStart(2, '0')}`
}

const withoutZeros = (time: string): string => time.replace(/(?::00)?\.000Z$|Z$/, '')

const DATE_SPELLINGS = new Map<string, (date: Date) => string>([
  ['date', date => date.toISOString().slice(0, 10)],
  ['month', date => date.toISOString().slice(0, 7)],
  ['week', isoWeek],
  ['time', date => withoutZeros(date.toISOString().slice(11))],
  ['datetime-local', date => withoutZeros(date.toISOString())]
])

/** A stored value as a control of this type holds it. Dates are in UTC; what has no text of its own is empty. */
export function toText (value: unknown, type: string): string {
  if (typeof value !== 'object') return value === undefined || typeof value === 'function' ? '' : String(value)
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : DATE_SPELLINGS.get(type)?.(value) ?? value.toISOString()
  // A database's decimal or id prints itself; a visitor's JSON can have a `toString` that is no function.
  return value === null || Array.isArray(value) || typeof value.toString !== 'function' || value.toString === Object.prototype.toString ? '' : String(value)
}

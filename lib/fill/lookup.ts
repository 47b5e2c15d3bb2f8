import { isDictionary } from '../base/values.js'
import { valuesIn } from '../entries/entries.js'
import { canonical, isIndex, splitName } from '../entries/names.js'
import { DAY, dayOf, isValidDate } from '../reading/calendar.js'
import { localText } from '../reading/zones.js'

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
  const thursday = new Date(date.getTime() + (3 - (date.getUTCDay() + 6) % 7) * DAY)
  const week = Math.floor((thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0, 1)) / (7 * DAY)) + 1
  return `${thursday.getUTCFullYear()}-W${String(week).padStart(2, '0')}`
}

const DATE_SPELLINGS = new Map<string, (date: Date) => string>([
  ['date', dayOf],
  ['month', date => date.toISOString().slice(0, 7)],
  ['week', isoWeek],
  ['time', date => localText(date, 'UTC').slice(11)],
  ['datetime-local', date => localText(date, 'UTC')]
])

/** A stored value as a control of this type holds it. Dates are in UTC; what has no text of its own is empty. */
export function toText (value: unknown, type: string): string {
  if (typeof value !== 'object') return value === undefined || typeof value === 'function' ? '' : String(value)
  if (value instanceof Date) return isValidDate(value) ? DATE_SPELLINGS.get(type)?.(value) ?? value.toISOString() : ''
  // A database's decimal or id prints itself; a visitor's JSON can have a `toString` that is no function.
  return value === null || Array.isArray(value) || typeof value.toString !== 'function' || value.toString === Object.prototype.toString ? '' : String(value)
}

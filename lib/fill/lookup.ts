import { isDictionary } from '../base/values.js'
import { valuesIn } from '../entries/entries.js'
import { canonical, isIndex, splitName } from '../entries/names.js'

const NESTING = /[.[]/

/** What a record has for a form: its own property or its class's, but no method and nothing that every object has. */
export function property (record: unknown, key: string): unknown {
  if (Array.isArray(record)) return isIndex(key) ? record[Number(key)] : undefined
  if (!isDictionary(record) || (key === '__proto__' && !Object.hasOwn(record, key))) return undefined
  const value = record[key]
  return typeof value === 'function' ? undefined : value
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

function find (record: object, name: string, taken: ReadonlyMap<string, unknown>): unknown {
  const exact = property(record, name)
  if (exact !== undefined) return exact
  const twinName = name.endsWith('[]') ? name.slice(0, -2) : `${name}[]`
  if (taken.has(twinName)) return undefined
  const twin = property(record, twinName)
  if (twin !== undefined || !NESTING.test(name)) return twin
  const inside = nested(record, name)
  if (inside !== undefined) return inside
  return property(record, name.includes('[') ? canonical(name) : name.replace(/\.([^.]+)/g, '[$1]'))
}

/**
 * The values that a record or a submission has for a control's name, whether it spells the name alike,
 * in another style, or as nested objects. A name that is `taken` by another control is left to that control.
 */
export function lookUp (record: object, name: string, taken: ReadonlyMap<string, unknown>): unknown[] | undefined {
  const value = find(record, name, taken)
  if (value === undefined) return undefined
  return value instanceof Set ? [...value] : valuesIn(value)
}

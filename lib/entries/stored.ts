// Reads an app's own data, which may be a class's instance, and may nest by objects, by names, or by both.
import { isDictionary } from '../base/values.js'
import { isIndex, type Name } from '../names/name.js'
import { valuesIn } from './entries.js'

/** What a record has for a form: its own property or its class's, but no method and nothing that every object has. */
function property (record: unknown, key: string): unknown {
  if (Array.isArray(record)) return isIndex(key) ? record[Number(key)] : undefined
  if (!isDictionary(record) || (key === '__proto__' && !Object.hasOwn(record, key))) return undefined
  const value = record[key]
  if (value instanceof Set) return [...value]
  return typeof value === 'function' ? undefined : value
}

/** Follows a name's segments after the first `depth`. A group that is null has nothing in any of its controls. */
function follow (start: unknown, name: Name, depth: number): unknown {
  if (name.depth === depth) return start
  const outer = follow(start, name.parent, depth)
  return outer === null ? null : property(outer, name.key)
}

/** The value at a name. The record may have the start of it as one key, such as `user[tags]` or `user.tags`. */
export function valueAt (record: unknown, name: Name): unknown {
  let value = follow(record, name, 0)
  for (let start = name; value === undefined && start.depth > 1; start = start.parent) {
    const found = [start.inBrackets, start.id].map(key => property(record, key)).find(found => found !== undefined)
    value = follow(found, name, start.depth)
  }
  return value
}

function find (record: object, name: Name, taken: ReadonlyMap<string, unknown> | undefined): unknown {
  const exact = property(record, name.text)
  if (exact !== undefined) return exact
  const { bare } = name
  const twinName = bare === name ? `${name.text}[]` : bare.text
  if (taken?.has(twinName) === true) return undefined
  const twin = property(record, twinName)
  return twin !== undefined || bare.depth === 1 ? twin : valueAt(record, bare)
}

/**
 * The values that a record or a submission has for a control's name, whether it spells the name alike,
 * in another style, or as nested objects. A name that is `taken` by another control is left to that control.
 */
export function lookUp (record: object, name: Name, taken?: ReadonlyMap<string, unknown>): unknown[] | undefined {
  const value = find(record, name, taken)
  return value === undefined ? undefined : valuesIn(value)
}

/** A value's own text; what has none is empty. */
export function textOf (value: unknown): string {
  if (value === undefined || value === null || typeof value === 'function' || Array.isArray(value)) return ''
  if (typeof value !== 'object') return String(value)
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString()
  // A database's decimal or id prints itself; a visitor's JSON can have a `toString` that is no function.
  return typeof value.toString === 'function' && value.toString !== Object.prototype.toString ? String(value) : ''
}

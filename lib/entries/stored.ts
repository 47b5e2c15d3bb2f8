// Reads an app's own data, which may be a class's instance, and may nest by objects, by names, or by both.
import { isDictionary } from '../base/values.js'
import { isIndex } from './names.js'
import { nameAt } from './paths.js'

/** What a record has for a form: its own property or its class's, but no method and nothing that every object has. */
export function property (record: unknown, key: string): unknown {
  if (Array.isArray(record)) return isIndex(key) ? record[Number(key)] : undefined
  if (!isDictionary(record) || (key === '__proto__' && !Object.hasOwn(record, key))) return undefined
  const value = record[key]
  if (value instanceof Set) return [...value]
  return typeof value === 'function' ? undefined : value
}

function follow (start: unknown, path: readonly string[]): unknown {
  // A group that is null has nothing in any of its controls.
  return path.reduce((value, key) => value === null ? null : property(value, key), start)
}

/** The value at a path. The record may have the start of the path as one name, such as `user[tags]` or `user.tags`. */
export function valueAt (record: unknown, path: readonly string[]): unknown {
  let value = follow(record, path)
  for (let length = path.length; value === undefined && length > 1; length--) {
    const start = path.slice(0, length)
    const name = [nameAt(start), start.join('.')].find(name => property(record, name) !== undefined)
    if (name !== undefined) value = follow(property(record, name), path.slice(length))
  }
  return value
}

// Reads an app's own data, which may be a class's instance, and may nest by objects, by names, or by both.
import { isDictionary } from '../base/values.js'
import { isIndex, Name } from '../names/name.js'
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

/** Whether a record has a key such as `user[tags]` or `user.tags`. A class may have one that cannot be listed. */
function nestsByNames (record: object): boolean {
  if (Object.getPrototypeOf(record) !== Object.prototype) return true
  return Object.keys(record).some(key => Name.read(key, 1).depth > 1)
}

/** Finds what a record or a submission has for the names of a form's controls. */
export class Lookup {
  readonly #nestsByNames: boolean

  /** `twins` are the names that a form has both with and without `[]`. Each of the two gets only its own. */
  constructor (private readonly record: object, private readonly twins?: ReadonlySet<string>) {
    this.#nestsByNames = nestsByNames(record)
  }

  #find (name: Name): unknown {
    const { record, twins } = this
    const { bare } = name
    const exact = this.#nestsByNames || name.depth === 1 ? property(record, name.text) : undefined
    if (exact !== undefined || twins?.has(bare.text) === true) return exact
    if (!this.#nestsByNames) return follow(record, bare, 0)
    const twin = property(record, bare === name ? `${name.text}[]` : bare.text)
    return twin !== undefined || bare.depth === 1 ? twin : valueAt(record, bare)
  }

  /** Whether the record spells the name alike, in another style, or as nested objects. */
  valuesOf (name: Name): unknown[] | undefined {
    const value = this.#find(name)
    return value === undefined ? undefined : valuesIn(value)
  }
}

/** A value's own text; what has none is empty. */
export function textOf (value: unknown): string {
  if (value === undefined || value === null || typeof value === 'function' || Array.isArray(value)) return ''
  if (typeof value !== 'object') return String(value)
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString()
  // A database's decimal or id prints itself; a visitor's JSON can have a `toString` that is no function.
  return typeof value.toString === 'function' && value.toString !== Object.prototype.toString ? String(value) : ''
}

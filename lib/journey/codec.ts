// Values as JSON, and back, exactly. Whatever JSON would change is written as `{ $: type, value }`.
import { withType } from '../base/disk-file.js'
import { isDictionary, mapValues } from '../base/values.js'

/** Thrown for a value, such as the instance of an app's class, that could not be made again from JSON. */
export const NOT_JSON = new Error('this value has no spelling in JSON')

/** `placeOf` gives a file's place among the stored ones, or -1. */
export function encode (value: unknown, placeOf: (file: File) => number, depth: number = 0): unknown {
  // So deep a value holds itself.
  if (depth > 100) throw NOT_JSON
  const inner = (item: unknown): unknown => encode(item, placeOf, depth + 1)
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (value === undefined) return { $: 'undefined' }
  if (typeof value === 'bigint') return { $: 'bigint', value: String(value) }
  if (Number.isFinite(value) && !Object.is(value, -0)) return value
  if (value instanceof File && placeOf(value) >= 0) return { $: 'File', value: placeOf(value), type: value.type }
  switch (Object.getPrototypeOf(value)) {
    case Array.prototype: return Array.from(Object(value), inner)
    case Date.prototype: return { $: 'Date', value: inner(Number(value)) }
    case Object.prototype: {
      const members = mapValues(Object(value), inner)
      return '$' in members ? { $: 'Object', value: members } : members
    }
    default: throw NOT_JSON
  }
}

export function decode (json: unknown, files: readonly File[]): unknown {
  const inner = (item: unknown): unknown => decode(item, files)
  if (Array.isArray(json)) return json.map(inner)
  if (!isDictionary(json)) return json
  switch (json.$) {
    case 'undefined': return undefined
    case 'bigint': return BigInt(String(json.value))
    case 'Date': return new Date(Number(json.value))
    case 'Object': return mapValues(Object(json.value), inner)
    case 'File': {
      const file = files[Number(json.value)]
      return file === undefined || file.type === json.type ? file : withType(file, String(json.type))
    }
    default: return mapValues(json, inner)
  }
}

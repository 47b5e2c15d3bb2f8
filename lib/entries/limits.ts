import { LimitError } from '../base/errors.js'
import { isDictionary } from '../base/values.js'

/** Bounds on the size of a submission. Past one, the request gets a 413 that names it. */
export interface Limits {
  /** Names and values in all. Default 10,000. */
  entries?: number
  /** Steps in a nested name; `items[0][qty]` has three. Default 8. */
  depth?: number
  /** Rows in one list. Default 1,000. */
  rows?: number
  /** Files in one request. Default 100. */
  files?: number
  /** Bytes in a multipart body. Default: the declared file sizes plus 32 MiB. */
  total?: number
  /** Bytes of files beyond their `maxSize` that are thrown away uncounted, unless `total` is stated. Default 1 GiB. */
  discard?: number
}

export const DEFAULT_LIMITS = { entries: 10_000, depth: 8, rows: 1000, files: 100, discard: 2 ** 30 }

export function overLimit (limit: keyof Limits | 'bodyLimit', max: number): Error {
  return Object.assign(new LimitError(limit, max), { limit, max })
}

/** Counts the entries in a value that lies `depth` steps deep, giving up as soon as it is past a limit. */
export function countEntries (value: unknown, depth: number, limits: Required<Limits>): number {
  if (depth > limits.depth) throw overLimit('depth', limits.depth)
  if (typeof value !== 'object') return 1
  let count = 0
  if (Array.isArray(value)) {
    for (const item of value) {
      // Several texts under one name are no deeper than one.
      count += Array.isArray(item) || isDictionary(item) ? countEntries(item, depth + 1, limits) : 1
      if (count > limits.entries) throw overLimit('entries', limits.entries)
    }
  } else if (isDictionary(value)) {
    for (const key in value) {
      if (!Object.prototype.hasOwnProperty.call(value, key)) continue
      const item = value[key]
      count += typeof item === 'object' || depth === limits.depth ? countEntries(item, depth + 1, limits) : 1
      if (count > limits.entries) throw overLimit('entries', limits.entries)
    }
  }
  return Math.max(count, 1)
}

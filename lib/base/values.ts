export type Dictionary<T = unknown> = Record<string, T>
export type Eventually<T> = T | Promise<T>

/** True for what JSON and query parsers produce; false for arrays, dates, files and other built-ins. */
export function isDictionary (value: unknown): value is Dictionary {
  if (typeof value !== 'object' || value === null) return false
  return (value as Dictionary).constructor === Object || Object.prototype.toString.call(value) === '[object Object]'
}

/** Reads a table by a key that may come from outside, and so may be `constructor`. */
export function own<T> (table: Readonly<Dictionary<T>> | undefined, key: string): T | undefined {
  return table !== undefined && Object.hasOwn(table, key) ? table[key] : undefined
}

export function toList<T> (value: T | readonly T[] | undefined): readonly T[] {
  if (value === undefined) return []
  return Array.isArray(value) ? value : [value as T]
}

/** Goes on at once with a plain value, and later with a promise, so that synchronous forms stay synchronous. */
export function then<T, U> (value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value)
}

/** Turns a callback's foreign thenable, such as a query builder, into a promise that `then` knows. */
export function adopt<T> (value: T | PromiseLike<T>): Eventually<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function' ? Promise.resolve(value) : value as T
}

const REMEMBERED = 128

/** Remembers the latest results only, because visitors can choose the keys. */
export function remember<T> (compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>()
  return key => {
    let result = results.get(key)
    if (result === undefined) {
      result = compute(key)
      if (results.size >= REMEMBERED) results.delete(results.keys().next().value as string)
      results.set(key, result)
    }
    return result
  }
}

export type Dictionary<T = unknown> = Record<string, T>
export type Eventually<T> = T | Promise<T>

/** True for what JSON and query parsers produce; false for arrays, dates, files and other built-ins. */
export function isDictionary (value: unknown): value is Dictionary {
  if (typeof value !== 'object' || value === null) return false
  return value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]'
}

/** Reads a table by a key that may come from outside, and so may be `constructor`. */
export function own<T> (table: Readonly<Dictionary<T>> | undefined, key: string): T | undefined {
  return table !== undefined && Object.hasOwn(table, key) ? table[key] : undefined
}

export function toList<T> (value: T | readonly T[] | undefined): readonly T[] {
  if (value === undefined) return []
  return Array.isArray(value) ? value : [value as T]
}

export function distinct<T> (items: readonly T[]): T[] {
  return items.length < 2 ? items.slice() : [...new Set(items)]
}

export function mapValues<T, U> (
  table: Readonly<Dictionary<T>> | undefined, change: (value: T, name: string) => U
): Dictionary<U> {
  return Object.fromEntries(Object.entries(table ?? {}).map(([name, value]) => [name, change(value, name)]))
}

export function filterEntries<T> (
  table: Readonly<Dictionary<T>> | undefined, keep: (name: string, value: T) => boolean
): Dictionary<T> {
  return Object.fromEntries(Object.entries(table ?? {}).filter(([name, value]) => keep(name, value)))
}

/** For comparing: an object with its keys sorted, since their order says nothing. Anything else stays. */
function inKeyOrder (value: unknown): unknown {
  return isDictionary(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1)) : value
}

/** A text that is the same for values that hold the same. Two files are never one object, and go by name and size. */
export function fingerprint (value: unknown): string {
  return JSON.stringify([value], (_, item) => {
    if (item instanceof File) return [item.name, item.size]
    if (item instanceof Map || item instanceof Set) return [...item]
    return typeof item === 'bigint' ? String(item) : inKeyOrder(item)
  })
}

/** Goes on at once with a plain value, and later with a promise, so that synchronous forms stay synchronous. */
export function then<T, U> (value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value)
}

/** Does the work for one item after another, and waits only where it gives a promise. */
export function inTurn<T> (
  items: readonly T[], work: (item: T, index: number) => unknown, from: number = 0
): Eventually<void> {
  for (let index = from; index < items.length; index++) {
    const pending = work(items[index] as T, index)
    if (pending instanceof Promise) return pending.then(() => inTurn(items, work, index + 1))
  }
}

/** Turns a callback's foreign thenable, such as a query builder, into a promise that `then` knows. */
export function adopt<T> (value: T | PromiseLike<T>): Eventually<T> {
  return isThenable(value) ? Promise.resolve(value) : value
}

function isThenable<T> (value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof Object(value).then === 'function'
}

/** Gives a function that makes something the first time that it is called, and the same thing from then on. */
export function lazily<T> (make: () => T): () => T {
  let made: T | undefined
  return () => (made ??= make())
}

/** Undefined for what is no URL. Once optimised, `URL.canParse` of Node 20 refuses hosts such as `bücher.example`. */
export function resolveUrl (url: string | URL, base?: string | URL): URL | undefined {
  try {
    return new URL(url, base)
  } catch {
    return undefined
  }
}

const REMEMBERED = 128

/** Remembers the latest results only, because visitors can choose the keys. */
export function remember<T> (compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>()
  return key => {
    let result = results.get(key)
    if (result === undefined) {
      result = compute(key)
      const [oldest = ''] = results.keys()
      if (results.size >= REMEMBERED) results.delete(oldest)
      results.set(key, result)
    }
    return result
  }
}

// Finds out which values a callback depends on.
import type { Dictionary } from './values.js'

/** Stands for the list of keys, which a callback reads when it goes through all values. No field has this name. */
const KEYS = ''

export function lookAt (values: Dictionary, key: string): unknown {
  return key === KEYS ? Object.keys(values).join() : values[key]
}

/** A view of `values` that reports what is looked at, as `lookAt` gives it. */
export function watched (values: Dictionary, note: (key: string, value: unknown) => unknown): Dictionary {
  function noting (key: string | symbol): Dictionary {
    if (typeof key === 'string') note(key, lookAt(values, key))
    return values
  }
  return new Proxy(values, {
    get: (_, key) => Reflect.get(noting(key), key),
    has: (_, key) => key in noting(key),
    ownKeys: () => Reflect.ownKeys(noting(KEYS))
  })
}

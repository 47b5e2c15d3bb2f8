import { isDictionary } from '../base/values.js'
import { noEntries, type Entries } from './entries.js'
import { countEntries, type Limits } from './limits.js'
import { pathOf } from './paths.js'

/** The names that have a value so far, as a tree of their segments, so that every spelling of a name is one. */
class Taken {
  readonly inside = new Map<string, Taken>()
  hasValue = false

  at (key: string): Taken {
    const next = this.inside.get(key) ?? new Taken()
    this.inside.set(key, next)
    return next
  }

  add (value: unknown): void {
    if (!isDictionary(value)) this.hasValue = true
    else for (const [key, item] of Object.entries(value)) this.at(key).add(item)
  }
}

/** For each name, the value from the first part that has it. `id` in one part also shuts out `id[]` in a later one. */
export function mergeEntries (parts: readonly Entries[], limits: Required<Limits>): Entries {
  const merged = noEntries()
  const taken = new Taken()

  function keysOf (name: string): string[] {
    const keys = pathOf(name, limits.depth)
    return name.endsWith('[]') && keys.length > 1 ? keys.slice(0, -1) : keys
  }

  function merge (name: string, value: unknown): void {
    let place: Taken | undefined = taken
    for (const key of keysOf(name)) {
      place = place?.inside.get(key)
      if (place?.hasValue === true) return
    }
    if (place === undefined) merged[name] = value
    // An earlier part has some of what is inside: only the rest is taken.
    else if (isDictionary(value)) for (const [key, item] of Object.entries(value)) merge(`${name}[${key}]`, item)
  }

  for (const part of parts) {
    countEntries(part, 0, limits)
    const entries = Object.entries(part).filter(([, value]) => value !== undefined)
    for (const [name, value] of entries) merge(name, value)
    for (const [name, value] of entries) keysOf(name).reduce((place, key) => place.at(key), taken).add(value)
  }
  return merged
}

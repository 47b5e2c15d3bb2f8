import { isDictionary } from '../base/values.js'
import { fitsInName, Name } from '../names/name.js'
import { noEntries, type Entries } from './entries.js'
import { countEntries, type Limits } from './limits.js'
import { Outline } from './outline.js'

/** For each name, the value from the first part that has it. `id` in one part also shuts out `id[]` in a later one. */
export function mergeEntries (parts: readonly Entries[], limits: Required<Limits>): Entries {
  const merged = noEntries()
  const earlier: Outline[] = []
  const hasValue = (name: Name): boolean => earlier.some(part => part.at(name)?.hasValue)

  function merge (name: Name, value: unknown): void {
    if (value === undefined || name.bare.segments.some(hasValue)) return
    if (earlier.every(part => part.at(name.bare) === undefined)) merged[name.text] = value
    // An earlier part has some of what is inside: only the rest is taken.
    else if (isDictionary(value) && fitsInName(name.key)) for (const key in value) merge(name.child(key), value[key])
  }

  for (const part of parts) {
    countEntries(part, 0, limits)
    for (const [name, value] of Object.entries(part)) merge(Name.ofEntry(name), value)
    earlier.push(Outline.of(part))
  }
  return merged
}

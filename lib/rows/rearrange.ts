import { isDictionary } from '../base/values.js'
import { noEntries, type Entries } from '../entries/entries.js'
import { splitName } from '../entries/names.js'
import { segmentLike } from './names.js'
import { contentsOf, isUnnumbered, unnumberedRows } from './outline.js'

/** Where a row goes: its key from now on, and its place among the rows. */
export interface Destination {
  key: string
  place: number
}

/** A change to the rows of one list or record. */
export interface Rearrangement {
  path: readonly string[]
  /** By the key as posted. Undefined takes the row out. */
  destinationOf: (key: string) => Destination | undefined
  /** The key of a blank row to append, where the rows are held in one value. */
  added?: string | undefined
}

type Pair = [string, unknown]

/** Whether two paths agree as far as both go. */
export function agree (a: readonly string[], b: readonly string[]): boolean {
  return a.every((key, index) => index >= b.length || key === b[index])
}

/** Puts pairs back into the kind of value that they came from. `fromEntries` makes even `__proto__` an own key. */
function rebuild (original: unknown, pairs: Pair[]): unknown {
  const isArray = !isDictionary(original) && pairs.every(([key], index) => key === String(index))
  return isArray ? pairs.map(([, value]) => value) : Object.fromEntries(pairs)
}

const byPlace = (a: { place: number }, b: { place: number }): number => a.place - b.place

function rearrangeRows (original: unknown, rows: Pair[], { destinationOf, added }: Rearrangement): unknown {
  const staying = rows.flatMap(([key, value]) => {
    const destination = destinationOf(key)
    return destination === undefined ? [] : [{ ...destination, value }]
  })
  const pairs = staying.sort(byPlace).map(({ key, value }): Pair => [key, value])
  return rebuild(original, added === undefined ? pairs : [...pairs, [added, '']])
}

/** Follows nested objects from `depth` down to the list. */
function rearrangeValue (value: unknown, depth: number, change: Rearrangement): unknown {
  if (depth === change.path.length) return rearrangeRows(value, contentsOf(value), change)
  if (!isDictionary(value) && !Array.isArray(value)) return value
  return rebuild(value, contentsOf(value).map(([key, item]) => {
    return [key, key === change.path[depth] ? rearrangeValue(item, depth + 1, change) : item]
  }))
}

/** A copy of the entries, in the shapes that they came in, with the rows of one list or record changed. */
export function rearrange (entries: Entries, change: Rearrangement): Entries {
  const { path, destinationOf } = change
  const pairs: Pair[] = []
  // The entries that have their row's key in their name. They go back where the first of them stood.
  const named: Array<{ place: number, pair: Pair }> = []
  let first = 0
  for (const [name, value] of Object.entries(entries)) {
    const segments = splitName(name)
    const keys = segments.map(({ key }) => key)
    const row = segments[path.length]
    if (!agree(keys, path)) {
      pairs.push([name, value])
    } else if (row === undefined) {
      pairs.push([name, rearrangeValue(value, keys.length, change)])
    } else if (isUnnumbered(keys.slice(path.length))) {
      pairs.push([name, rearrangeRows([], unnumberedRows(value), change)])
    } else {
      const destination = destinationOf(row.key)
      if (destination === undefined) continue
      if (named.length === 0) first = pairs.length
      const texts = segments.map(({ text }) => text).with(path.length, segmentLike(row, destination.key))
      named.push({ place: destination.place, pair: [texts.join(''), value] })
    }
  }
  const rows = named.sort(byPlace).map(({ pair }) => pair)
  const copy = noEntries()
  for (const [name, value] of [...pairs.slice(0, first), ...rows, ...pairs.slice(first)]) copy[name] = value
  return copy
}

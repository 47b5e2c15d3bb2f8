import { isDictionary } from '../base/values.js'
import { noEntries, type Entries } from '../entries/entries.js'
import { contentsOf, unnumberedRows } from '../entries/outline.js'
import { Name } from '../names/name.js'

/** Where a row goes: its key from now on, and its place among the rows. */
export interface Destination {
  key: string
  place: number
}

/** A change to the rows of one list or record. */
export interface Rearrangement {
  list: Name
  /** By the key as posted. Undefined takes the row out. */
  destinationOf: (key: string) => Destination | undefined
  /** The key of a blank row to append, where the rows are held in one value. */
  added?: string | undefined
}

type Pair = [string, unknown]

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
  if (depth === change.list.depth) return rearrangeRows(value, contentsOf(value), change)
  if (!isDictionary(value) && !Array.isArray(value)) return value
  return rebuild(value, contentsOf(value).map(([key, item]) => {
    return [key, key === change.list.upTo(depth + 1).key ? rearrangeValue(item, depth + 1, change) : item]
  }))
}

/** A copy of the entries, in the shapes that they came in, with the rows of one list or record changed. */
export function rearrange (entries: Entries, change: Rearrangement): Entries {
  const { list, destinationOf } = change
  const pairs: Pair[] = []
  // The entries that have their row's key in their name. They go back where the first of them stood.
  const named: Array<{ place: number, pair: Pair }> = []
  let first = 0
  for (const [text, value] of Object.entries(entries)) {
    const name = Name.ofEntry(text)
    if (list.isWithin(name)) {
      pairs.push([text, rearrangeValue(value, name.depth, change)])
    } else if (!name.isWithin(list)) {
      pairs.push([text, value])
    } else if (name.bare.depth === list.depth) {
      pairs.push([text, rearrangeRows([], unnumberedRows(value), change)])
    } else {
      const row = name.upTo(list.depth + 1)
      const destination = destinationOf(row.key)
      if (destination === undefined) continue
      if (named.length === 0) first = pairs.length
      const moved = name.movedTo(row.sibling(destination.key), row.depth)
      named.push({ place: destination.place, pair: [moved.text, value] })
    }
  }
  const rows = named.sort(byPlace).map(({ pair }) => pair)
  const copy = noEntries()
  for (const [name, value] of [...pairs.slice(0, first), ...rows, ...pairs.slice(first)]) copy[name] = value
  return copy
}

// Between a path into `values`, where gaps are closed and blank rows are gone, and the names that were posted.
import { Branch, branchOf } from './branch.js'
import type { Field, Fields, Member } from './field.js'
import { segmentsIn } from './locate.js'

/** A posted name, or the keys and indexes that lead to a value: `['items', 2, 'qty']`. */
export type NameOrPath = string | ReadonlyArray<string | number>

type Holder = Pick<Field, 'children' | 'row' | 'keys'> | undefined

/** The name under which the value at a path was posted. */
export function postedName (fields: Fields, bound: Branch, path: NameOrPath): string {
  if (typeof path === 'string') return path
  let holder: Holder = { children: fields }
  let branch = bound
  for (const key of path.map(String)) {
    // The items of a selection, and the boxes of a date, have no errors of their own.
    if (holder !== undefined && holder.children === undefined && holder.row === undefined) break
    const member: Member | undefined = holder?.children?.byKey.get(key)
    const slot = member?.index ?? branch.returned?.get(key)?.slot ?? -1
    holder = member?.field ?? holder?.row
    branch = branchOf(branch.slots[slot], branch.nameOf(slot, key))
  }
  return branch.name
}

/** The places, from 1, of the rows that a posted name lies in, the outermost first. */
export function placesOf (fields: Fields, bound: Branch, name: string): number[] {
  const places: number[] = []
  let holder: Holder = { children: fields }
  let sent: unknown = bound
  for (const { key } of segmentsIn(fields, name)) {
    if (!(sent instanceof Branch)) break
    const member: Member | undefined = holder?.children?.byKey.get(key)
    const row = sent.rows?.get(holder?.keys === undefined ? String(Number(key)) : key)
    if (row !== undefined) places.push(row.place)
    holder = member?.field ?? holder?.row
    sent = sent.slots[member?.index ?? row?.slot ?? -1]
  }
  return places
}

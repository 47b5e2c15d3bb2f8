// Between a path into `values`, where gaps are closed and blank rows are gone, and the names that were posted.
import type { Entries } from '../entries/entries.js'
import { Name } from '../names/name.js'
import { Branch, branchOf, Rows } from './branch.js'
import type { Field, Fields } from './field.js'
import { trail } from './locate.js'

/** A posted name, or the keys and indexes that lead to a value: `['items', 2, 'qty']`. */
export type NameOrPath = string | ReadonlyArray<string | number>

type Holder = Pick<Field, 'children' | 'row'> | undefined

function follow (holder: Holder, sent: unknown, name: Name, [key, ...rest]: string[]): Name {
  // The items of a selection, and the boxes of a date, have no errors of their own.
  if (key === undefined || (holder !== undefined && (holder.children ?? holder.row) === undefined)) return name
  if (sent instanceof Rows) {
    const slot = (Array.isArray(sent.returned) ? sent.returned[Number(key)] : sent.returned.get(key)) ?? -1
    return follow(holder?.row, sent.slots[slot], sent.names[slot] ?? name.child(key), rest)
  }
  const branch = branchOf(sent, name)
  const member = holder?.children?.byKey.get(key)
  const inner = branch.nameOf(member ?? { key, name: Name.read(key) })
  return follow(member?.field ?? holder?.row, member && branch.slots[member.index], inner, rest)
}

/** The name under which the value at a path was posted. */
export function postedName (fields: Fields, bound: Branch, path: NameOrPath): Name {
  return typeof path === 'string' ? Name.read(path) : follow({ children: fields }, bound, Name.FORM, path.map(String))
}

/** The places, from 1, of the rows that a posted name lies in, the outermost first. */
export function placesOf (fields: Fields, bound: Branch | Entries | undefined, name: Name): number[] {
  const places: number[] = []
  if (name.depth <= 1) return places
  // A combination, or an unknown name, lies where its group does.
  const own = trail(fields, name)
  if (own.length === 0) return placesOf(fields, bound, name.parent)
  let holder: Fields | undefined = fields
  let sent: unknown = bound
  for (const { field, name } of own) {
    if (sent instanceof Rows) {
      const slot = sent.slotOf(name)
      if (slot !== undefined) places.push(slot + 1)
      sent = sent.slots[slot ?? -1]
    } else if (sent instanceof Branch) {
      sent = sent.slots[holder?.byKey.get(sent === bound ? name.text : name.key)?.index ?? -1]
    } else {
      // JSON that needed no binding has its rows in arrays.
      const isRow = Array.isArray(sent)
      sent = Object(sent)[sent === bound ? name.text : name.key]
      if (isRow && sent !== undefined) places.push(Number(name.key) + 1)
    }
    holder = field.children
  }
  return places
}

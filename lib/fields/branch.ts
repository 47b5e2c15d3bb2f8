import type { Dictionary } from '../base/values.js'
import type { DatePart } from '../names/boxes.js'
import { Name } from '../names/name.js'

/** A member or a combination of a form or group. */
export interface Keyed {
  key: string
  /** Its slot, if it has one. */
  index?: number
  /** Its name in the form itself, where a key may be a nested name such as `user[tags]`. */
  name: Name
}

/**
 * What was sent for a form, a group, a list or a record. Its shape comes from the definition, and no visitor's key
 * ever becomes a property, so neither `__proto__` nor `a[999999999]` needs a special case.
 */
export class Branch {
  /** Whether its members were posted as `a.b` rather than as `a[b]`. */
  dotted = false
  /** Whether all of it counts as sent and blank, since it was sent as `null` or as `''`. */
  cleared = false
  /** Whether something was sent that does not have its shape. */
  misfit = false
  /** Once it is cleaned, a group's values. */
  values: Dictionary | undefined = undefined
  /** The posted name of each member that had a name of its own. */
  names: Name[] | undefined = undefined

  /** `slots` has, by member or by row: a branch, the boxes of a date, a plain value, or an array of values. */
  constructor (readonly name: Name, readonly slots: unknown[] = []) {}

  /** The name under which a member was posted, or else would have been. */
  nameOf ({ key, index = -1, name }: Keyed): Name {
    return this.name.depth === 0 ? name : this.names?.[index] ?? this.name.child(key, this.dotted)
  }
}

/** What was sent for a list or a record. */
export class Rows {
  slots: unknown[] = []
  /** The posted name of each row. */
  names: Name[] = []
  misfit = false
  /** Once they are cleaned, the slot of each row that is in the value, by its index or key there. */
  returned: number[] | Map<string, number> = []
  #byKey: Map<string | number, number> | undefined = undefined
  /** The highest number so far. */
  #highest = -1
  #isInOrder = true

  constructor (readonly name: Name, readonly numbered: boolean) {}

  /** A list takes `07` for `7`. */
  #keyOf ({ key }: Name): string | number {
    return this.numbered ? Number(key) : key
  }

  slotOf (row: Name): number | undefined {
    // A page posts a row's fields together, and its rows in order.
    if (row.key === this.names.at(-1)?.key) return this.names.length - 1
    if (this.numbered && Number(row.key) > this.#highest) return undefined
    this.#byKey ??= new Map(this.names.map((name, slot) => [this.#keyOf(name), slot]))
    return this.#byKey.get(this.#keyOf(row))
  }

  /** Gives the new row's slot. */
  add (row: Name): number {
    const number = Number(row.key)
    this.#isInOrder &&= !this.numbered || number > this.#highest
    if (number > this.#highest) this.#highest = number
    this.#byKey?.set(this.#keyOf(row), this.names.length)
    return this.names.push(row) - 1
  }

  /** A list's rows come in the order of their numbers, and a record's as they were posted. */
  putInOrder (): void {
    if (this.#isInOrder) return
    const rows = this.names.map((name, slot) => ({ name, sent: this.slots[slot] }))
    rows.sort((a, b) => Number(a.name.key) - Number(b.name.key))
    this.slots = rows.map(({ sent }) => sent)
    this.names = rows.map(({ name }) => name)
    this.#byKey = undefined
  }
}

/** Stands for a form's branch where no group or row was sent. Cleaning never writes to that branch. */
export const NOTHING_BOUND = new Branch(Name.FORM)

/** What was sent for a date in three boxes. JSON may also send it whole. */
export class Boxes implements Record<DatePart | 'whole', unknown[]> {
  readonly day: unknown[] = []
  readonly month: unknown[] = []
  readonly year: unknown[] = []
  readonly whole: unknown[] = []
}

/** What was sent for a group; an empty branch when nothing was. */
export function branchOf (sent: unknown, name: Name): Branch {
  if (sent instanceof Branch) return sent
  const branch = new Branch(name)
  branch.cleared = sent === null
  return branch
}

/** What was sent for one member of a group. To clear a group is to clear each of them. */
export function sentFor (branch: Branch, slot: number): unknown {
  return branch.slots[slot] ?? (branch.cleared ? null : undefined)
}

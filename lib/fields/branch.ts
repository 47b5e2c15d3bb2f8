import type { Dictionary } from '../base/values.js'
import type { DatePart } from '../entries/parts.js'

/** One row of a list or a record, as it was posted. */
export interface Row {
  /** Its number or key. */
  key: string
  slot: number
  /** Its place among the rows, from 1. */
  place: number
}

/**
 * What was sent for a form, a group, a list or a record. Its shape comes from the definition, and no visitor's key
 * ever becomes a property, so neither `__proto__` nor `a[999999999]` needs a special case.
 */
export class Branch {
  /** By member or by row: a branch, the boxes of a date, a text, or an array of values. */
  readonly slots: unknown[] = []
  /** The posted name of each slot that was sent. */
  readonly names: string[] = []
  /** The rows of a list or a record, by number or key. */
  rows: Map<string, Row> | undefined = undefined
  /** Whether its members were posted as `a.b` rather than as `a[b]`. */
  dotted = false
  /** Whether all of it counts as sent and blank, since it was sent as `null` or as `''`. */
  cleared = false
  /** Whether something was sent that does not have its shape. */
  misfit = false
  /** Once it is cleaned, a group's values. */
  values: Dictionary | undefined = undefined
  /** Once it is cleaned, the rows by their index or key in the value. */
  returned: Map<string, Row> | undefined = undefined

  constructor (readonly name: string, readonly isRow: boolean = false) {}

  /** The name under which a slot was posted, or else would have been. */
  nameOf (slot: number, key: string): string {
    if (this.name === '') return key
    return this.names[slot] ?? (this.dotted ? `${this.name}.${key}` : `${this.name}[${key}]`)
  }
}

/** Stands for a form's branch where no group or row was sent. Cleaning never writes to that branch. */
export const NOTHING_BOUND = new Branch('')

/** What was sent for a date in three boxes. JSON may also send it whole. */
export class Boxes implements Record<DatePart | 'whole', unknown[]> {
  readonly day: unknown[] = []
  readonly month: unknown[] = []
  readonly year: unknown[] = []
  readonly whole: unknown[] = []
}

/** What was sent for a field that holds others; an empty branch when nothing was. */
export function branchOf (sent: unknown, name: string): Branch {
  if (sent instanceof Branch) return sent
  const branch = new Branch(name)
  branch.cleared = sent === null
  return branch
}

/** What was sent for one member of a group. To clear a group is to clear each of them. */
export function sentFor (branch: Branch, slot: number): unknown {
  return branch.slots[slot] ?? (branch.cleared ? null : undefined)
}

import { quote, UnexpectedKeyError } from '../base/errors.js'
import { isDictionary, type Dictionary } from '../base/values.js'
import { valuesIn, type Entries } from '../entries/entries.js'
import { countEntries, overLimit, type Limits } from '../entries/limits.js'
import { isIndex, isListed, type Segment } from '../entries/names.js'
import type { Field, Fields, Member } from './field.js'
import { segmentsIn } from './locate.js'

/**
 * What was sent for a group or a list. Its shape comes from the definition, and no visitor's key ever
 * becomes a property, so neither `__proto__` nor `a[999999999]` needs a special case.
 */
export class Branch {
  /** By member or by row: a branch, a text, or an array of values. */
  readonly slots: unknown[]
  /** The posted name of each slot, where it is known and is not just the key. */
  names: string[] | undefined = undefined
  /** A list's slots by row number. */
  rows: Map<number, number> | undefined = undefined
  /** Whether its members were posted as `a.b` rather than as `a[b]`. */
  dotted = false
  /** Whether something was sent that does not have its shape. */
  misfit = false

  constructor (readonly name: string, size: number = 0) {
    this.slots = new Array(size)
  }

  nameOf (slot: number, key: string): string {
    if (this.name === '') return key
    return this.names?.[slot] ?? (this.dotted ? `${this.name}.${key}` : `${this.name}[${key}]`)
  }
}

export interface Policy {
  limits: Required<Limits>
  strict: boolean
  ignore: ReadonlySet<string>
}

const NESTED: Dictionary = Object.freeze({})

const stepTo = (key: string | number): Segment[] => [{ key: String(key), text: `[${key}]` }]

function undeclared (name: string, { strict, ignore }: Policy): void {
  if (strict && !isListed(ignore, name)) throw new UnexpectedKeyError(quote(name), 'not part of this form')
}

function placeValue (parent: Branch, slot: number, named: boolean, steps: Segment[], value: unknown): void {
  const earlier = parent.slots[slot]
  // Until a slot has a name, an array in it is the caller's own.
  const values = Array.isArray(earlier) ? (named ? earlier : [...earlier]) : earlier === undefined ? [] : [earlier]
  parent.slots[slot] = values
  const [step, deeper] = steps
  if (deeper !== undefined || (step !== undefined && step.key !== '' && !isIndex(step.key))) values.push(NESTED)
  else for (const item of Array.isArray(value) ? value : [value]) values.push(item)
}

function placeMember (branch: Branch, { byKey }: Fields, [step, ...steps]: Segment[], value: unknown, policy: Policy): void {
  const { key, text } = step as Segment
  const member = byKey.get(key)
  if (member === undefined) return undeclared(branch.name + [text, ...steps.map(step => step.text)].join(''), policy)
  branch.dotted = text.startsWith('.')
  place(branch, member.index, member.field, branch.name + text, steps, value, policy)
}

function placeRow (branch: Branch, row: Field, [step, ...steps]: Segment[], value: unknown, policy: Policy): void {
  const { key, text } = step as Segment
  const rows = branch.rows ??= new Map()
  if (key === '' && steps.length === 0) {
    for (const item of Array.isArray(value) ? value : [value]) placeRow(branch, row, stepTo(rows.size), item, policy)
  } else if (isIndex(key)) {
    const slot = rows.get(Number(key)) ?? rows.size
    if (slot === policy.limits.rows) throw overLimit('rows', policy.limits.rows)
    rows.set(Number(key), slot)
    place(branch, slot, row, branch.name + text, steps, value, policy)
  } else {
    branch.misfit = true
  }
}

function place (parent: Branch, slot: number, field: Field, name: string, steps: Segment[], value: unknown, policy: Policy): void {
  if (value === undefined) return
  const named = parent.names?.[slot] !== undefined
  if (!named) (parent.names ??= [])[slot] = name
  const { children, row } = field
  if (children === undefined && row === undefined) return placeValue(parent, slot, named, steps, field.item === undefined ? value : valuesIn(value))
  const branch = (parent.slots[slot] ??= new Branch(name, children?.members.length)) as Branch
  const descend = (steps: Segment[], value: unknown): void => children === undefined
    ? placeRow(branch, row as Field, steps, value, policy)
    : placeMember(branch, children, steps, value, policy)

  if (steps.length > 0) return descend(steps, value)
  if (value === null || value === '') return
  if (isDictionary(value)) for (const [key, item] of Object.entries(value)) descend(stepTo(key), item)
  else if (row !== undefined) descend(stepTo(''), value)
  else branch.misfit = true
}

const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(item => typeof item === 'string')

/** Sorts entries into the slots of a form's fields, in the one pass that also applies `limits` and `strict`. */
export function bind (fields: Fields, entries: Entries, policy: Policy): Branch {
  const { limits } = policy
  const most = limits.entries
  const { members, byKey } = fields
  const root = new Branch('', members.length)
  const { slots } = root
  let count = 0
  let next = 0
  for (const name in entries) {
    if (!Object.prototype.hasOwnProperty.call(entries, name)) continue
    const value = entries[name]
    // A browser sends the fields in the order of the page, which is usually that of the definition.
    const member = next < members.length && (members[next] as Member).key === name ? members[next] : byKey.get(name)
    if (member !== undefined) next = member.index + 1
    if (member?.flat === true && slots[member.index] === undefined && (typeof value === 'string' || isTexts(value))) {
      slots[member.index] = value
      count += typeof value === 'string' ? 1 : value.length
    } else if (value !== undefined) {
      const steps = segmentsIn(fields, name, limits.depth)
      count += countEntries(value, steps.length, limits)
      if (count <= most) placeMember(root, fields, steps, value, policy)
    }
    if (count > most) throw overLimit('entries', most)
  }
  return root
}

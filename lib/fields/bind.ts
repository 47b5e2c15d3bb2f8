// Sorts the entries into the slots of a form's fields, and applies `limits` and `strict` on the way.
import { quote, UnexpectedKeyError } from '../base/errors.js'
import { isDictionary, toList, type Dictionary } from '../base/values.js'
import { Allowance, FIELD_COST } from '../entries/allowance.js'
import { valuesIn, type Entries } from '../entries/entries.js'
import { countEntries, overLimit, type Limits } from '../entries/limits.js'
import { DATE_PARTS } from '../names/boxes.js'
import { isIndex, Name } from '../names/name.js'
import { Boxes, Branch, Rows } from './branch.js'
import type { Field, Fields, Member, RowsField, SelectionField, SingleField } from './field.js'
import { fieldAt, memberOf, readerOf, withBox } from './locate.js'

export interface Policy {
  limits: Required<Limits>
  strict: boolean
  ignore: ReadonlySet<string>
}

/** Stands for whatever was sent inside a field that holds no others. */
const NESTED = Object.freeze({})

/** A value that goes into its slot as it is. */
export function isPlain (value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
}

// Below, a value is on its way to a slot, and the first `depth` segments of its `name` have been followed.

function addValues (values: unknown[], name: Name, depth: number, value: unknown): void {
  const nested = name.depth > depth + 1 || (name.depth > depth && name.key !== '' && !isIndex(name.key))
  for (const item of nested ? [NESTED] : toList(value)) values.push(item)
}

function placeInBoxes (boxes: Boxes, name: Name, depth: number, value: unknown): void {
  const part = name.depth > depth ? DATE_PARTS.find(part => part === name.upTo(depth + 1).key) : undefined
  if (part !== undefined) return addValues(boxes[part], name, depth + 1, value)
  if (name.depth > depth || !isDictionary(value)) return addValues(boxes.whole, name, depth, value)
  for (const [key, item] of Object.entries(value)) placeInBoxes(boxes, name.child(key), depth, item)
}

/** Gives what the slot holds from now on. */
function withValue (
  earlier: unknown, field: SingleField | SelectionField, name: Name, depth: number, value: unknown
): unknown {
  if (field.parts === true) {
    const boxes = earlier instanceof Boxes ? earlier : new Boxes()
    placeInBoxes(boxes, name, depth, value)
    return boxes
  }
  if (earlier === undefined && name.depth === depth && isPlain(value)) return value
  const values = Array.isArray(earlier) ? earlier : [...toList(earlier)]
  addValues(values, name, depth, field.shape === 'selection' ? valuesIn(value) : value)
  return values
}

/** What a browser sends beside a control's own entry: `comment.dir` for `dirname`, `go.x` and `go.y` for an image. */
const ADDITIONS = new Map([['dir', /^(?:ltr|rtl)$/], ['x', /^-?\d+$/], ['y', /^-?\d+$/]])

/** The field that a browser has added this entry to, if it is such an entry. */
function addedTo (fields: Fields, name: Name, value: unknown): Field | undefined {
  const usual = name.dotted ? ADDITIONS.get(name.key) : undefined
  if (usual === undefined || fields.byKey.has(name.text)) return undefined
  if (!toList(value).every(item => typeof item === 'string' && usual.test(item))) return undefined
  const field = fieldAt(fields, name.parent)
  // A group has no control of its own, and in a record the ending is a key like any other.
  return readerOf(field)?.shape === 'group' || field?.keys !== undefined ? undefined : field
}

class Binder {
  readonly root: Branch
  readonly #allowance: Allowance
  #count = 0

  constructor (private readonly fields: Fields, private readonly policy: Policy) {
    this.root = new Branch(Name.FORM, new Array(fields.members.length))
    this.#allowance = new Allowance(policy.limits)
  }

  add (text: string, value: unknown): void {
    const { fields, root, policy: { limits } } = this
    const posted = fields.byKey.get(text)?.name ?? Name.ofEntry(text)
    const added = addedTo(fields, posted, value)
    const name = withBox(fields, added === undefined ? posted : posted.parent)
    const member = memberOf(fields, name)
    // A declared key counts as one segment, whatever it holds, unless the name goes on too far beyond it.
    const depth = member?.name.depth ?? 1
    const { bare, depth: length } = name === posted ? name : name.parent
    if (bare.depth > depth && length > limits.depth) throw overLimit('depth', limits.depth)
    this.#count += countEntries(value, name.depth - depth + 1, limits)
    if (this.#count > limits.entries) throw overLimit('entries', limits.entries)

    // An image button sends nothing but the place of the click.
    if (added !== undefined && (added.kind !== 'boolean' || posted.key !== 'x')) return
    if (member === undefined) return this.#passOver(name)
    const { index, field } = member
    root.slots[index] = this.#place(root.slots[index], field, name, depth, added === undefined ? value : true)
  }

  #passOver (name: Name): void {
    const { strict, ignore } = this.policy
    if (strict && !name.isListedIn(ignore)) throw new UnexpectedKeyError(quote(name.text), 'not part of this form')
  }

  /** Gives what the field's slot holds from now on. */
  #place (earlier: unknown, field: Field, name: Name, depth: number, value: unknown, isRow: boolean = false): unknown {
    if (value === undefined) return earlier
    if (field.shape === 'single' || field.shape === 'selection') return withValue(earlier, field, name, depth, value)
    if (field.shape === 'rows') {
      const rows = earlier instanceof Rows ? earlier : new Rows(name.upTo(depth), field.keys === undefined)
      this.#placeInRows(rows, field, name, depth, value)
      return rows
    }
    const { children } = field
    const branch = earlier instanceof Branch
      ? earlier
      : new Branch(name.upTo(depth), new Array(children.members.length))
    if (name.depth > depth) this.#placeMember(branch, children, name, depth, value)
    else if (isDictionary(value)) this.#placeObject(branch, children, name, value)
    // Only a blank row, or a group of a partial form, says by this that each of its members is blank.
    else if (value === null || value === '') branch.cleared = isRow || field.partial
    else branch.misfit = true
    return branch
  }

  #placeObject (branch: Branch, fields: Fields, name: Name, object: Dictionary): void {
    const { slots } = branch
    let next = 0
    for (const key in object) {
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue
      const value = object[key]
      // The keys mostly come in the order of declaration, which spares looking them up.
      const expected: Member | undefined = fields.members[next]
      const member = expected?.key === key ? expected : fields.byKey.get(key)
      next = member === undefined ? next : member.index + 1
      const isFree = member?.takesPlain === true && slots[member.index] === undefined
      if (isFree && isPlain(value)) slots[member.index] = value
      else this.#placeMember(branch, fields, name.child(key), name.depth, value)
    }
  }

  #placeMember (branch: Branch, fields: Fields, name: Name, depth: number, value: unknown): void {
    const own = name.upTo(depth + 1)
    const member = fields.byKey.get(own.key)
    if (member !== undefined) {
      const { index, field } = member
      branch.dotted = own.dotted
      branch.names ??= new Array(fields.members.length)
      branch.names[index] ??= own
      branch.slots[index] = this.#place(branch.slots[index], field, name, depth + 1, value)
      return
    }
    // In a nested object, the box of a date may be a key beside the others: `dob(3i)`.
    const box = fields.hasBoxes ? Name.read(own.key).box : undefined
    if (box === undefined || fields.byKey.get(box.date.text)?.field.parts !== true) return this.#passOver(name)
    const asPart = own.parent.child(box.date.text).child(box.part)
    this.#placeMember(branch, fields, name.movedTo(asPart, depth + 1), depth, value)
  }

  #placeInRows (rows: Rows, field: RowsField, name: Name, depth: number, value: unknown): void {
    const isOwn = name.depth === depth
    if (isOwn && (value === null || value === '')) return
    if (isOwn && isDictionary(value)) {
      for (const key of Object.keys(value)) this.#placeInRows(rows, field, name.child(key), depth, value[key])
    } else if (rows.numbered && name.bare.depth <= depth) {
      for (const item of toList(value)) {
        this.#placeRow(rows, field, rows.name.child(String(rows.names.length)), rows.name.depth, item)
      }
    } else if (isOwn || (rows.numbered && !isIndex(name.upTo(depth + 1).key))) {
      rows.misfit = true
    } else {
      this.#placeRow(rows, field, name, depth, value)
    }
  }

  #placeRow (rows: Rows, field: RowsField, name: Name, depth: number, value: unknown): void {
    const row = name.upTo(depth + 1)
    let slot = rows.slotOf(row)
    if (slot === undefined) {
      const { limits } = this.policy
      if (rows.names.length === limits.rows) throw overLimit('rows', limits.rows)
      // A row that is sent as `{}` is one entry, but each of its fields is cleaned.
      this.#allowance.spend(FIELD_COST * field.width)
      slot = rows.add(row)
    }
    rows.slots[slot] = this.#place(rows.slots[slot], field.row, name, depth + 1, value, true)
  }
}

export function bind (fields: Fields, entries: Entries, policy: Policy): Branch {
  const binder = new Binder(fields, policy)
  for (const text of Object.keys(entries)) {
    const value = entries[text]
    if (value !== undefined) binder.add(text, value)
  }
  return binder.root
}

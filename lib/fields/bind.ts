// Sorts the entries into the slots of a form's fields, and applies `limits` and `strict` on the way.
import { quote, UnexpectedKeyError } from '../base/errors.js'
import { isDictionary, toList } from '../base/values.js'
import { valuesIn, type Entries } from '../entries/entries.js'
import { countEntries, overLimit, type Limits } from '../entries/limits.js'
import { isIndex, isListed, type Segment } from '../entries/names.js'
import { DATE_PARTS, splitPart } from '../entries/parts.js'
import { Boxes, Branch } from './branch.js'
import type { Field, Fields, GroupField, RowsField, SelectionField, SingleField } from './field.js'
import { fieldAt, readerOf, segmentsIn } from './locate.js'

export interface Policy {
  limits: Required<Limits>
  strict: boolean
  ignore: ReadonlySet<string>
}

/** A value on its way to a slot, with the segments of its name that are yet to be followed. */
interface Entry {
  segments: Segment[]
  value: unknown
}

/** Stands for whatever was sent inside a field that holds no others. */
const NESTED = Object.freeze({})

const segmentTo = (key: string | number): Segment => ({ key: String(key), text: `[${key}]` })

function addValues (values: unknown[], { segments: [segment, deeper], value }: Entry): void {
  const nested = deeper !== undefined || (segment !== undefined && segment.key !== '' && !isIndex(segment.key))
  for (const item of nested ? [NESTED] : toList(value)) values.push(item)
}

function placeInBoxes (boxes: Boxes, { segments, value }: Entry): void {
  const [first, ...rest] = segments
  const part = DATE_PARTS.find(part => part === first?.key)
  if (part !== undefined) return addValues(boxes[part], { segments: rest, value })
  if (first !== undefined || !isDictionary(value)) return addValues(boxes.whole, { segments, value })
  for (const [key, item] of Object.entries(value)) placeInBoxes(boxes, { segments: [segmentTo(key)], value: item })
}

function placeValue ({ slots }: Branch, slot: number, field: SingleField | SelectionField, entry: Entry): void {
  const { segments, value } = entry
  const earlier = slots[slot]
  if (field.parts === true) {
    const boxes = earlier instanceof Boxes ? earlier : new Boxes()
    placeInBoxes(boxes, entry)
    slots[slot] = boxes
  } else if (earlier === undefined && segments.length === 0 && typeof value === 'string') {
    slots[slot] = value
  } else {
    const values = Array.isArray(earlier) ? earlier : [...toList(earlier)]
    addValues(values, { segments, value: field.shape === 'selection' ? valuesIn(value) : value })
    slots[slot] = values
  }
}

function placeMember (branch: Branch, fields: Fields, { segments, value }: Entry, policy: Policy): void {
  const [first = segmentTo(''), ...rest] = segments
  const member = fields.byKey.get(first.key)
  if (member !== undefined) {
    branch.dotted = first.text.startsWith('.')
    branch.names[member.index] ??= branch.name + first.text
    return place(branch, member.index, member.field, { segments: rest, value }, policy)
  }
  // In a nested object, the box of a date may be a key beside the others: `dob(3i)`.
  const box = splitPart(first.key)
  if (box !== undefined && fields.byKey.get(box.name)?.field.parts === true) {
    return placeMember(branch, fields, { segments: [segmentTo(box.name), segmentTo(box.part), ...rest], value }, policy)
  }
  if (!policy.strict) return
  const name = branch.name + segments.map(({ text }) => text).join('')
  if (!isListed(policy.ignore, name)) throw new UnexpectedKeyError(quote(name), 'not part of this form')
}

function placeRow (branch: Branch, field: RowsField, { segments, value }: Entry, policy: Policy): void {
  const [first = segmentTo(''), ...rest] = segments
  const rows = branch.rows ??= new Map()
  const numbered = field.keys === undefined
  if (numbered && first.key === '' && rest.length === 0) {
    for (const item of toList(value)) placeRow(branch, field, { segments: [segmentTo(rows.size)], value: item }, policy)
    return
  }
  if (numbered && !isIndex(first.key)) {
    branch.misfit = true
    return
  }
  const key = numbered ? String(Number(first.key)) : first.key
  const row = rows.get(key) ?? { key, slot: rows.size, place: rows.size + 1 }
  if (row.slot === policy.limits.rows) throw overLimit('rows', policy.limits.rows)
  rows.set(key, row)
  branch.names[row.slot] ??= branch.name + first.text
  place(branch, row.slot, field.row, { segments: rest, value }, policy)
}

function placeInside (branch: Branch, field: GroupField | RowsField, entry: Entry, policy: Policy): void {
  const { segments, value } = entry
  if (segments.length > 0) {
    if (field.shape === 'group') placeMember(branch, field.children, entry, policy)
    else placeRow(branch, field, entry, policy)
  } else if (value === null || value === '') {
    // Only a blank row, or a group of a partial form, says by this that each of its members is blank.
    branch.cleared = branch.isRow || field.partial
  } else if (isDictionary(value)) {
    for (const [key, item] of Object.entries(value)) {
      placeInside(branch, field, { segments: [segmentTo(key)], value: item }, policy)
    }
  } else if (field.shape === 'rows' && field.keys === undefined) {
    placeRow(branch, field, entry, policy)
  } else {
    branch.misfit = true
  }
}

function place (parent: Branch, slot: number, field: Field, entry: Entry, policy: Policy): void {
  if (entry.value === undefined) return
  if (field.shape === 'single' || field.shape === 'selection') return placeValue(parent, slot, field, entry)
  const branch = parent.slots[slot] ??= new Branch(parent.names[slot] ?? '', parent.rows !== undefined)
  if (branch instanceof Branch) placeInside(branch, field, entry, policy)
}

/** What a browser sends beside a control's own entry: `comment.dir` for `dirname`, `go.x` and `go.y` for an image. */
const ADDITIONS = new Map([['.dir', /^(?:ltr|rtl)$/], ['.x', /^-?\d+$/], ['.y', /^-?\d+$/]])

/** The field that a browser has added this entry to, if it is such an entry. */
function addedTo (fields: Fields, name: string, value: unknown): { field: Field, name: string } | undefined {
  if (!name.includes('.')) return undefined
  const dot = name.lastIndexOf('.')
  const usual = ADDITIONS.get(name.slice(dot))
  if (usual === undefined || fields.byKey.has(name)) return undefined
  if (!toList(value).every(item => typeof item === 'string' && usual.test(item))) return undefined
  const field = fieldAt(fields, name.slice(0, dot))
  // A group has no control of its own, and in a record the ending is a key like any other.
  if (field === undefined || readerOf(field)?.shape === 'group' || field.keys !== undefined) return undefined
  return { field, name: name.slice(0, dot) }
}

export function bind (fields: Fields, entries: Entries, policy: Policy): Branch {
  const { limits } = policy
  const root = new Branch('')
  let count = 0
  for (const name of Object.keys(entries)) {
    const value = entries[name]
    if (value === undefined) continue
    const segments = segmentsIn(fields, name, limits.depth)
    count += countEntries(value, segments.length, limits)
    if (count > limits.entries) throw overLimit('entries', limits.entries)

    const addition = addedTo(fields, name, value)
    if (addition === undefined) {
      placeMember(root, fields, { segments, value }, policy)
    } else if (addition.field.kind === 'boolean' && name.endsWith('.x')) {
      // An image button sends nothing but the place of the click.
      placeMember(root, fields, { segments: segmentsIn(fields, addition.name), value: true }, policy)
    }
  }
  return root
}

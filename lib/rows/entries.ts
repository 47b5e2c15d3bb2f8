import { isDictionary } from '../base/values.js'
import { valuesIn, type Entries } from '../entries/entries.js'
import { countEntries, type Limits } from '../entries/limits.js'
import { isIndex, ROW_BUTTON_NAME, splitName, type Segment } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'
import type { Field, Fields } from '../fields/field.js'
import { readBoolean } from '../fields/kinds/choices.js'
import { fieldAt } from '../fields/locate.js'
import { readRowButton, type RowButton } from './buttons.js'
import { nameOf, segmentLike } from './names.js'
import { Outline, rowNumbers } from './outline.js'
import { agree, rearrange } from './rearrange.js'

/** The entries after a row button, and the posted name of the row, or else the list, that is to get the focus. */
export interface Pressed {
  entries: Entries
  focus: string | undefined
}

/** A list or record, as it was posted. */
interface PostedList {
  field: Field
  name: string
  path: string[]
  outline: Outline | undefined
  /** Its rows, in the order in which they are read. */
  keys: string[]
  /** The name of the innermost row that it lies in. */
  outerRow: string | undefined
}

/** Undefined unless the form has such a list, every row around it was posted, and its own rows can be read. */
function findList (segments: Segment[], fields: Fields, sent: Outline): PostedList | undefined {
  const name = nameOf(segments)
  const path = segments.map(({ key }) => key)
  const field = fieldAt(fields, name)
  if (field?.row === undefined) return undefined
  let outerRow: string | undefined
  for (let length = 1; length < path.length; length++) {
    if (fieldAt(fields, nameOf(segments.slice(0, length)))?.row === undefined) continue
    if (sent.at(path.slice(0, length + 1)) === undefined) return undefined
    outerRow = nameOf(segments.slice(0, length + 1))
  }
  const outline = sent.at(path)
  const posted = outline?.keys ?? []
  const keys = field.keys === undefined ? rowNumbers(posted) : posted
  // No page numbers a row `x` or `07`.
  if (!keys.every(key => outline?.at([key]) !== undefined) || keys.length !== posted.length) return undefined
  return { field, name, path, outline, keys, outerRow }
}

/** A box may have a value of its own, so any text but a plain no will do. */
function isTicked (value: unknown): boolean {
  return typeof value === 'string' ? value !== '' && readBoolean(value) !== false : value === true || value === 1
}

/** How many rows count toward `count`: those that `dropIf` takes out do not. */
function countedRows ({ field: { dropIf }, outline, keys }: PostedList): number {
  if (dropIf === undefined) return keys.length
  return keys.filter(key => outline?.at([key, dropIf])?.values.flatMap(valuesIn).some(isTicked) !== true).length
}

/** The segment of some row of the list, as the page spelt it. */
function someRow (entries: Entries, { path }: PostedList): Segment | undefined {
  const name = Object.keys(entries).find(name => {
    const keys = pathOf(name)
    return keys.length > path.length && agree(keys, path)
  })
  return name === undefined ? undefined : splitName(name)[path.length]
}

/** Gives the rows in `order` the keys in `keys`, place by place. */
function reorder (entries: Entries, { path }: PostedList, order: string[], keys: string[], added?: string): Entries {
  const destinations = new Map(order.map((key, place) => [key, { key: keys[place] ?? key, place }]))
  return rearrange(entries, { path, added, destinationOf: key => destinations.get(key) })
}

function addRow (entries: Entries, list: PostedList, limits: Required<Limits>): Pressed | undefined {
  const { field, keys, path } = list
  const key = String(Number(keys.at(-1) ?? -1) + 1)
  // Only the app knows what key a record's next row should have.
  if (field.keys !== undefined || !isIndex(key) || path.length >= limits.depth) return undefined
  if (keys.length >= limits.rows || countedRows(list) >= (field.most ?? Infinity)) return undefined
  const focus = list.name + segmentLike(someRow(entries, list), key)
  const copy = reorder(entries, list, keys, keys, key)
  if (list.outline === undefined || list.outline.values.length === 0) copy[focus] = ''
  return countEntries(copy, 0, { ...limits, entries: Infinity }) > limits.entries ? undefined : { entries: copy, focus }
}

function removeRow (entries: Entries, list: PostedList, row: Segment): Pressed {
  const { field, keys, outline, outerRow } = list
  const order = keys.filter(key => key !== row.key)
  // The other rows keep their numbers, unless an array holds them.
  const closesGap = field.keys === undefined && outline?.values.some(value => !isDictionary(value)) === true
  const left = closesGap ? order.map((_, place) => String(place)) : order
  const copy = reorder(entries, list, order, left)
  if (outerRow !== undefined && Outline.of(copy).at(pathOf(outerRow)) === undefined) copy[outerRow] = ''
  const next = left[keys.indexOf(row.key)] ?? left.at(-1)
  return { entries: copy, focus: next === undefined ? list.name : list.name + segmentLike(row, next) }
}

function moveRow (entries: Entries, list: PostedList, row: Segment, by: number): Pressed {
  const { field, keys, name } = list
  const from = keys.indexOf(row.key)
  const neighbour = keys[from + by]
  if (neighbour === undefined) return { entries, focus: name + row.text }
  const order = keys.with(from, neighbour).with(from + by, row.key)
  // The two rows of a list trade numbers; those of a record take their keys along.
  if (field.keys !== undefined) return { entries: reorder(entries, list, order, order), focus: name + row.text }
  return { entries: reorder(entries, list, order, keys), focus: name + segmentLike(row, neighbour) }
}

function press (button: RowButton, fields: Fields, limits: Required<Limits>, entries: Entries): Pressed | undefined {
  const segments = splitName(button.name, limits.depth)
  if (segments.length > limits.depth) return undefined
  const row = button.action === 'add' ? undefined : segments.pop()
  const list = findList(segments, fields, Outline.of(entries, limits.depth))
  if (list === undefined) return undefined
  if (row === undefined) return addRow(entries, list, limits)
  if (!list.keys.includes(row.key)) return undefined
  if (button.action === 'remove') return removeRow(entries, list, row)
  return moveRow(entries, list, row, button.action === 'up' ? -1 : 1)
}

/** Does what the row button among the entries asks, to a copy. A value that names no list or row changes nothing. */
export function pressRowButton (fields: Fields, limits: Required<Limits>, entries: Entries): Pressed {
  const button = readRowButton(entries[ROW_BUTTON_NAME])
  // Throws for entries that are past the limits, before any work is spent on them.
  countEntries(entries, 0, limits)
  return (button && press(button, fields, limits, entries)) ?? { entries, focus: undefined }
}

import { isDictionary } from '../base/values.js'
import { valuesIn, type Entries } from '../entries/entries.js'
import { countEntries, type Limits } from '../entries/limits.js'
import { Outline, rowNumbers } from '../entries/outline.js'
import type { Field, Fields } from '../fields/field.js'
import { readBoolean } from '../fields/kinds/choices.js'
import { innermostRow, trail } from '../fields/locate.js'
import { isIndex, type Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { readRowButton, type RowButton } from './buttons.js'
import { rearrange } from './rearrange.js'

/** The entries after a row button, and the posted name of the row, or else the list, that is to get the focus. */
export interface Pressed {
  entries: Entries
  focus: Name | undefined
}

/** A list or record, as it was posted. */
interface PostedList {
  field: Field
  name: Name
  outline: Outline | undefined
  /** Its rows, in the order in which they are read. */
  keys: string[]
  /** The name of the innermost row that it lies in. */
  outerRow: Name | undefined
}

/** Undefined unless the form has such a list, every row around it was posted, and its own rows can be read. */
function findList (name: Name, fields: Fields, sent: Outline): PostedList | undefined {
  const steps = trail(fields, name)
  const field = steps.at(-1)?.field
  const outerRow = innermostRow(steps)
  if (field?.row === undefined || (outerRow !== undefined && sent.at(outerRow) === undefined)) return undefined
  const outline = sent.at(name)
  const posted = outline?.keys ?? []
  const keys = field.keys === undefined ? rowNumbers(posted) : posted
  // No page numbers a row `x` or `07`.
  if (!keys.every(key => outline?.inside(key) !== undefined) || keys.length !== posted.length) return undefined
  return { field, name, outline, keys, outerRow }
}

/** A box may have a value of its own, so any text but a plain no will do. */
function isTicked (value: unknown): boolean {
  return typeof value === 'string' ? value !== '' && readBoolean(value) !== false : value === true || value === 1
}

/** How many rows count toward `count`: those that `dropIf` takes out do not. */
function countedRows ({ field: { dropIf }, outline, keys }: PostedList): number {
  if (dropIf === undefined) return keys.length
  return keys.filter(key => !outline?.inside(key)?.inside(dropIf)?.values.flatMap(valuesIn).some(isTicked)).length
}

/** Gives the rows in `order` the keys in `keys`, place by place. */
function reorder (entries: Entries, { name }: PostedList, order: string[], keys: string[], added?: string): Entries {
  const destinations = new Map(order.map((key, place) => [key, { key: keys[place] ?? key, place }]))
  return rearrange(entries, { list: name, added, destinationOf: key => destinations.get(key) })
}

function addRow (entries: Entries, list: PostedList, limits: Required<Limits>): Pressed | undefined {
  const { field, keys, name, outline } = list
  const key = String(Number(keys.at(-1) ?? -1) + 1)
  // Only the app knows what key a record's next row should have.
  if (field.keys !== undefined || !isIndex(key) || name.depth >= limits.depth) return undefined
  if (keys.length >= limits.rows || countedRows(list) >= (field.most ?? Infinity)) return undefined
  const focus = name.child(key, outline?.named[0]?.name.upTo(name.depth + 1).dotted)
  const copy = reorder(entries, list, keys, keys, key)
  if (outline === undefined || outline.values.length === 0) copy[focus.text] = ''
  return countEntries(copy, 0, { ...limits, entries: Infinity }) > limits.entries ? undefined : { entries: copy, focus }
}

function removeRow (entries: Entries, list: PostedList, row: Name): Pressed {
  const { field, keys, outline, outerRow } = list
  const order = keys.filter(key => key !== row.key)
  // The other rows keep their numbers, unless an array holds them.
  const closesGap = field.keys === undefined && outline?.values.some(value => !isDictionary(value)) === true
  const left = closesGap ? order.map((_, place) => String(place)) : order
  const copy = reorder(entries, list, order, left)
  if (outerRow !== undefined && Outline.of(copy).at(outerRow) === undefined) copy[outerRow.text] = ''
  const next = left[keys.indexOf(row.key)] ?? left.at(-1)
  return { entries: copy, focus: next === undefined ? list.name : row.sibling(next) }
}

function moveRow (entries: Entries, list: PostedList, row: Name, by: number): Pressed {
  const { field, keys } = list
  const from = keys.indexOf(row.key)
  const neighbour = keys[from + by]
  if (neighbour === undefined) return { entries, focus: row }
  const order = keys.with(from, neighbour).with(from + by, row.key)
  // The two rows of a list trade numbers; those of a record take their keys along.
  if (field.keys !== undefined) return { entries: reorder(entries, list, order, order), focus: row }
  return { entries: reorder(entries, list, order, keys), focus: row.sibling(neighbour) }
}

function press (button: RowButton, fields: Fields, limits: Required<Limits>, entries: Entries): Pressed | undefined {
  const { action, name } = button
  if (name.depth > limits.depth) return undefined
  const list = findList(action === 'add' ? name : name.parent, fields, Outline.of(entries))
  if (list === undefined) return undefined
  if (action === 'add') return addRow(entries, list, limits)
  if (!list.keys.includes(name.key)) return undefined
  return action === 'remove' ? removeRow(entries, list, name) : moveRow(entries, list, name, action === 'up' ? -1 : 1)
}

/** Does what the row button among the entries asks, to a copy. A value that names no list or row changes nothing. */
export function pressRowButton (fields: Fields, limits: Required<Limits>, entries: Entries): Pressed {
  const button = readRowButton(entries[ROW_BUTTON_NAME])
  // Throws for entries that are past the limits, before any work is spent on them.
  countEntries(entries, 0, limits)
  return (button && press(button, fields, limits, entries)) ?? { entries, focus: undefined }
}

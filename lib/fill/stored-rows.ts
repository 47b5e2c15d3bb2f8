// Finds the stored row that a posted row stands for. Its number does not tell, once rows have moved, come or gone.
import { groupBy } from '../base/groups.js'
import type { Entries } from '../entries/entries.js'
import { isIndex, ROW_BUTTON_NAME } from '../entries/names.js'
import { nameAt, pathOf } from '../entries/paths.js'
import { valueAt } from '../entries/stored.js'
import { attribute, isBox, type Control } from '../html/page.js'
import type { PageForm } from './forms.js'
import { lookUp } from './lookup.js'
import { toText } from './spell.js'

/** What one control of a posted row sent. */
interface Cell {
  row: string
  /** Its name inside the row. */
  column: string
  text: string
  /** Whether the visitor cannot have changed it. */
  isFixed: boolean
}

const NO_NAMES = new Map<string, unknown>()

function textAt (record: unknown, name: string): string {
  return typeof record === 'object' && record !== null ? toText(lookUp(record, name, NO_NAMES)?.[0]) : ''
}

/** The items by a text that no two of them share; an item with a blank or shared text is left out. */
function byUniqueText<T> (items: readonly T[], textOf: (item: T) => string): Map<string, T | undefined> {
  const groups = [...groupBy(items, textOf)].filter(([text, group]) => text !== '' && group.length === 1)
  return new Map(groups.map(([text, [item]]) => [text, item]))
}

/** Matches by a hidden or read-only column that tells all stored rows apart, an id for choice. */
function matchByIdentity (cells: Cell[], stored: unknown[]): Map<string, unknown> | undefined {
  const columns = [...groupBy(cells.filter(({ isFixed }) => isFixed), ({ column }) => column)]
  const isId = (column: string): number => Number(/id$/i.test(column))
  for (const [column, posted] of columns.sort(([a], [b]) => isId(b) - isId(a))) {
    const byText = byUniqueText(stored, row => textAt(row, column))
    if (byText.size === stored.length) return new Map(posted.map(({ row, text }) => [row, byText.get(text)]))
  }
  return undefined
}

/** Rows that may have moved and have no id: an unchanged one is known by its texts, a changed one by its number. */
function matchByContent (cells: Cell[], stored: unknown[]): Map<string, unknown> {
  const columns = [...new Set(cells.map(({ column }) => column))]
    .filter(column => stored.some(row => textAt(row, column) !== ''))
  const contentOf = (textIn: (column: string) => string): string => JSON.stringify(columns.map(textIn))
  const byContent = byUniqueText(stored, row => contentOf(column => textAt(row, column)))
  const rows = groupBy(cells, ({ row }) => row)
  const matched = new Map<string, unknown>()
  for (const [row, own] of rows) {
    const texts = new Map(own.map(({ column, text }) => [column, text]))
    matched.set(row, byContent.get(contentOf(column => texts.get(column) ?? '')))
  }
  const claimed = new Set(matched.values())
  for (const [row, own] of rows) {
    const namesake = stored[Number(row)]
    const isChanged = matched.get(row) === undefined && own.some(({ text }) => text !== '')
    if (isChanged && !claimed.has(namesake)) matched.set(row, namesake)
  }
  return matched
}

/** The lists of one form, each matched with the stored one when it is first asked for. */
export class StoredRows {
  readonly #form: PageForm
  readonly #submission: Entries
  readonly #defaults: object
  /** By the canonical name of a list: each posted row's stored one, or undefined where the numbers hold. */
  readonly #matches = new Map<string, Map<string, unknown> | undefined>()
  #cells: Map<string, Array<Cell & { list: string }>> | undefined

  constructor (form: PageForm, submission: Entries, defaults: object) {
    this.#form = form
    this.#submission = submission
    this.#defaults = defaults
  }

  /** The record that holds a posted name's stored value, and its name there. Undefined in a row that is new. */
  locate (name: string): { record: object, name: string } | undefined {
    const keys = pathOf(name)
    let found = { record: this.#defaults, name }
    // How many of the keys lead to the record that has been found.
    let depth = 0
    if (keys.at(-1) === '') keys.pop()
    for (const [index, key] of keys.slice(0, -1).entries()) {
      const list = isIndex(key) ? valueAt(found.record, keys.slice(depth, index)) : undefined
      if (!Array.isArray(list)) continue
      const matches = this.#matchesOf(keys.slice(0, index).join('.'), list)
      const row: unknown = matches?.has(key) === true ? matches.get(key) : list[Number(key)]
      if (typeof row !== 'object' || row === null) return undefined
      depth = index + 1
      found = { record: row, name: nameAt(keys.slice(depth)) }
    }
    return found
  }

  #matchesOf (list: string, stored: unknown[]): Map<string, unknown> | undefined {
    if (!this.#matches.has(list)) {
      this.#cells ??= groupBy(this.#form.controls.flatMap(control => this.#cellsOf(control)), ({ list }) => list)
      const cells = this.#cells.get(list) ?? []
      const mayMove = this.#form.byName.has(ROW_BUTTON_NAME)
      this.#matches.set(list, matchByIdentity(cells, stored) ?? (mayMove ? matchByContent(cells, stored) : undefined))
    }
    return this.#matches.get(list)
  }

  /** A control is a cell of the innermost row around it, if it sends a text. */
  #cellsOf (control: Control): Array<Cell & { list: string }> {
    const { name, type, tag, disabled } = control
    if (disabled || isBox(control) || type === 'button' || type === 'file') return []
    const keys = pathOf(name)
    const index = keys.slice(0, -1).findLastIndex(isIndex)
    const row = keys[index]
    if (row === undefined) return []
    return [{
      list: keys.slice(0, index).join('.'),
      row,
      column: nameAt(keys.slice(index + 1)),
      text: textAt(this.#submission, name),
      isFixed: type === 'hidden' || attribute(tag, 'readonly') !== undefined
    }]
  }
}

// Finds the stored row that a posted row stands for. Its number does not tell, once rows have moved, come or gone.
import { append, groupBy, type Group } from '../base/groups.js'
import { Lookup, textOf, valueAt } from '../entries/stored.js'
import { attribute, isBox, type Control } from '../html/page.js'
import { isIndex, Name } from '../names/name.js'

/** What one control of a posted row sent. */
interface Cell {
  row: string
  /** Its name inside the row. */
  column: Name
  text: string
  /** Whether the visitor cannot have changed it. */
  isFixed: boolean
}

function textAt (record: unknown, name: Name): string {
  return typeof record === 'object' && record !== null ? textOf(new Lookup(record).valuesOf(name)?.[0]) : ''
}

/** The items by a text that no two of them share; an item with a blank or shared text is left out. */
function byUniqueText<T> (items: readonly T[], textIn: (item: T) => string): Map<string, T | undefined> {
  const groups = [...groupBy(items, textIn)].filter(([text, group]) => text !== '' && group.length === 1)
  return new Map(groups.map(([text, [item]]) => [text, item]))
}

/** Matches by a hidden or read-only column that tells all stored rows apart, an id for choice. */
function matchByIdentity (cells: Cell[], stored: unknown[]): Map<string, unknown> | undefined {
  const columns = [...groupBy(cells.filter(({ isFixed }) => isFixed), ({ column }) => column.text)]
  const isId = (column: string): number => Number(/id$/i.test(column))
  for (const [column, posted] of columns.sort(([a], [b]) => isId(b) - isId(a))) {
    const name = Name.read(column)
    const byText = byUniqueText(stored, row => textAt(row, name))
    if (byText.size === stored.length) return new Map(posted.map(({ row, text }) => [row, byText.get(text)]))
  }
  return undefined
}

/** Rows that may have moved and have no id: an unchanged one is known by its texts, a changed one by its number. */
function matchByContent (cells: Cell[], stored: unknown[]): Map<string, unknown> {
  const columns = [...new Map(cells.map(({ column }) => [column.text, column])).values()]
    .filter(column => stored.some(row => textAt(row, column) !== ''))
  const contentOf = (textIn: (column: Name) => string): string => JSON.stringify(columns.map(textIn))
  const byContent = byUniqueText(stored, row => contentOf(column => textAt(row, column)))
  const rows = groupBy(cells, ({ row }) => row)
  const matched = new Map<string, unknown>()
  for (const [row, own] of rows) {
    const texts = new Map(own.map(({ column, text }) => [column.text, text]))
    matched.set(row, byContent.get(contentOf(column => texts.get(column.text) ?? '')))
  }
  const claimed = new Set(matched.values())
  for (const [row, own] of rows) {
    const namesake = stored[Number(row)]
    const isChanged = matched.get(row) === undefined && own.some(({ text }) => text !== '')
    if (isChanged && !claimed.has(namesake)) matched.set(row, namesake)
  }
  return matched
}

/** A name as it is spelt inside the row at this depth. */
function inRow (name: Name, depth: number): Name {
  return name.segments.slice(depth).reduce((inner, { key }) => inner.child(key), Name.FORM)
}

/** The lists of one form, each matched with the stored one when it is first asked for. */
export class StoredRows {
  readonly #unread: Array<() => Control[]> = []
  readonly #cells = new Map<string, Group<Cell>>()
  /** By list: each posted row's stored one, or undefined where the numbers hold. */
  readonly #matches = new Map<string, Map<string, unknown> | undefined>()

  /** `mayMove`: whether the form has row buttons. */
  constructor (
    private readonly submission: Lookup, private readonly defaults: object, private readonly mayMove: boolean
  ) {}

  /** Takes controls of the form. They are asked for only if a list has to be matched. */
  add (controls: () => Control[]): this {
    this.#unread.push(controls)
    return this
  }

  /** The record that holds a posted name's stored value, and its name there. Undefined in a row that is new. */
  locate (name: Name): { record: object, name: Name } | undefined {
    let record = this.defaults
    // That of the row that the record stands for.
    let depth = 0
    for (const { key, parent } of name.bare.parent.segments) {
      const list = isIndex(key) ? valueAt(record, inRow(parent, depth)) : undefined
      if (!Array.isArray(list)) continue
      const matches = this.#matchesOf(parent.id, list)
      const row: unknown = matches?.has(key) === true ? matches.get(key) : list[Number(key)]
      if (typeof row !== 'object' || row === null) return undefined
      record = row
      depth = parent.depth + 1
    }
    return { record, name: depth === 0 ? name : inRow(name.bare, depth) }
  }

  #matchesOf (list: string, stored: unknown[]): Map<string, unknown> | undefined {
    if (!this.#matches.has(list)) {
      for (const control of this.#unread.splice(0).flatMap(controls => controls())) this.#addCell(control)
      const cells = this.#cells.get(list) ?? []
      const match = matchByIdentity(cells, stored) ?? (this.mayMove ? matchByContent(cells, stored) : undefined)
      this.#matches.set(list, match)
    }
    return this.#matches.get(list)
  }

  /** A control is a cell of the innermost row around it, if it sends a text. */
  #addCell (control: Control): void {
    const { name, type, tag, disabled } = control
    const { row } = name
    if (row === undefined || disabled || isBox(control) || type === 'button' || type === 'file') return
    append(this.#cells, row.parent.id, {
      row: row.key,
      column: inRow(name, row.depth),
      text: textOf(this.submission.valuesOf(name)?.[0]),
      isFixed: type === 'hidden' || attribute(tag, 'readonly') !== undefined
    })
  }
}

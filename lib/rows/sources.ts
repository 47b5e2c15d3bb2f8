import { isDictionary } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { overLimit, type Limits } from '../entries/limits.js'
import { isIndex, ROW_BUTTON_NAME } from '../entries/names.js'
import { pathOf, startsLike } from '../entries/paths.js'
import { valueAt } from '../entries/stored.js'
import type { Fields } from '../fields/field.js'
import { fieldAt } from '../fields/locate.js'
import { readRowButton } from './buttons.js'
import { withMarkedRows } from './marks.js'
import { isRowKey } from './names.js'
import { contentsOf, Outline } from './outline.js'

/** What the rows of one form in the page are drawn from. */
export interface RowSources {
  /** Only for the form that was submitted. */
  submission: Entries | undefined
  /** False for a query into a form that posts, which speaks only of what it names. */
  saysEverything: boolean
  /** The records that are laid over the submission. */
  values: readonly object[]
  defaults: object | undefined
  /** The posted name of the row or list that is to get the focus. */
  focus: string | undefined
  fields: Fields
  /** From a snapshot, which has no fields: the paths of its records, such as `items.*.options`. */
  recordPaths?: readonly string[] | undefined
  limits: Required<Limits>
}

/** The rows that a source has for one list or record. */
export interface RowKeys {
  keys: string[]
  /** Whether they are known to be a record's, for which no key can be made up. */
  keyed: boolean
}

/** Whether a name is one of those that a path such as `items.*.options` stands for. */
function isAt (name: string, path: string): boolean {
  const keys = pathOf(name)
  const pattern = pathOf(path)
  return keys.length === pattern.length && startsLike(keys, pattern)
}

/** Answers for one form which rows it has, and holds the answers to its limits. */
export class RowSource {
  readonly #sent: Outline | undefined
  readonly #records: Array<{ record: object, outline: Outline }>
  /** How many more rows may be drawn, in all of the form's lists together. */
  #allowance: number

  constructor (readonly sources: RowSources) {
    const { submission, values, defaults, limits } = sources
    this.#sent = submission && Outline.of(withMarkedRows(submission, limits), limits.depth)
    const records = defaults === undefined ? values : [...values, defaults]
    this.#records = records.map(record => ({ record, outline: Outline.of(record, limits.depth) }))
    this.#allowance = limits.entries
  }

  /** Whether the definition or a record has several values under this name. */
  knows (name: string): boolean {
    const field = fieldAt(this.sources.fields, name)
    if (field?.row !== undefined || field?.item !== undefined) return true
    return this.#records.some(({ record }) => Array.isArray(valueAt(record, pathOf(name))))
  }

  /** Undefined when nothing speaks of the list. `sendable` is false for rows that a browser never sends. */
  keysOf (name: string, sendable: boolean): RowKeys | undefined {
    const { saysEverything, values, defaults } = this.sources
    const posted = sendable ? this.#posted(name) : undefined
    if (posted !== undefined && posted.keys.length > 0) return posted
    if (posted === undefined || !saysEverything) return this.#stored(name, this.#records.length)
    // A visitor who has removed every row must not get the stored ones back.
    const stored = defaults && this.#find(name, this.#records.length)
    return this.#stored(name, values.length) ?? { keys: [], keyed: posted.keyed || stored?.keyed === true }
  }

  /** Whether a row button has just added this row. From a snapshot, only a blank row in focus shows that. */
  hasAdded (row: string, marked: boolean): boolean {
    const { focus, submission } = this.sources
    if (focus === undefined) return false
    const outline = this.#sent?.at(pathOf(row))
    if (outline === undefined || outline !== this.#sent?.at(pathOf(focus))) return false
    const button = readRowButton(submission?.[ROW_BUTTON_NAME])
    if (button !== undefined) return button.action === 'add'
    return !marked && outline.keys.length === 0 && outline.values.every(value => value === '')
  }

  /** The form has refused a submission that is past the limits, yet an error page may still show its start. */
  #posted (name: string): RowKeys | undefined {
    if (this.#sent === undefined) return undefined
    const field = fieldAt(this.sources.fields, name)
    const keyed = field?.keys !== undefined || this.sources.recordPaths?.some(path => isAt(name, path)) === true
    const posted = this.#sent.at(pathOf(name))?.keys.filter(isRowKey) ?? []
    const isList = !keyed && (field?.row !== undefined || posted.every(isIndex))
    const ordered = isList ? posted.filter(isIndex).sort((a, b) => Number(a) - Number(b)) : posted
    const keys = ordered.slice(0, Math.min(this.sources.limits.rows, this.#allowance))
    this.#allowance -= keys.length
    return { keys, keyed }
  }

  /** The rows in the first that has the name, among so many of the records. */
  #find (name: string, count: number): RowKeys | undefined {
    const path = pathOf(name)
    const declared = fieldAt(this.sources.fields, name)
    for (const { record, outline } of this.#records.slice(0, count)) {
      const value = valueAt(record, path)
      const named = value === undefined ? outline.at(path)?.keys.filter(isRowKey) : undefined
      const keys = value === undefined ? named : contentsOf(value).map(([key]) => key)
      const keyed = declared?.row === undefined ? isDictionary(value) : declared.keys !== undefined
      if (keys !== undefined) return { keys, keyed }
    }
    return undefined
  }

  /** Stored rows are never cut short, since saving the page would then delete the rest. */
  #stored (name: string, count: number): RowKeys | undefined {
    const { limits } = this.sources
    const stored = this.#find(name, count)
    if (stored === undefined) return undefined
    if (stored.keys.length > limits.rows) throw overLimit('rows', limits.rows)
    if (stored.keys.length > this.#allowance) throw overLimit('entries', limits.entries)
    this.#allowance -= stored.keys.length
    return stored
  }
}

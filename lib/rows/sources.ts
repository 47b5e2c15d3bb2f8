import { isDictionary } from '../base/values.js'
import type { Allowance } from '../entries/allowance.js'
import type { Entries } from '../entries/entries.js'
import { overLimit, type Limits } from '../entries/limits.js'
import { contentsOf, Outline } from '../entries/outline.js'
import { Lookup, valueAt } from '../entries/stored.js'
import type { Fields } from '../fields/field.js'
import { fieldAt } from '../fields/locate.js'
import type { Control } from '../html/page.js'
import { fitsInName, isIndex, type Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { readRowButton } from './buttons.js'
import { withMarkedRows } from './marks.js'
import { StoredRows } from './stored.js'

/** What the rows of one form in the page are drawn from. */
export interface RowSources {
  /** Only for the form that was submitted. */
  submission: Entries | undefined
  /** False for a query into a form that posts, which speaks only of what it names. */
  saysEverything: boolean
  /** The records that are laid over the submission. */
  values: readonly object[]
  defaults: object | undefined
  /** The row or list that is to get the focus. */
  focus: Name | undefined
  /** Whether the form has row buttons. */
  mayMove: boolean
  fields: Fields
  /** A snapshot has no fields, but knows its records. */
  isRecord: (name: Name) => boolean
  limits: Required<Limits>
  allowance: Allowance
}

/** The rows that a source has for one list or record. */
export interface RowKeys {
  keys: string[]
  /** Whether they are known to be a record's, for which no key can be made up. */
  keyed: boolean
  /** Whether their values stand under names such as `tags[2]`, rather than in one list. */
  isNamed?: boolean
  /** Only for rows that were posted: how many the app itself has stored under the name. */
  stored?: number
}

/** The empty key would spell `[]`, which means something else. */
function keysIn (outline: Outline): Omit<RowKeys, 'keyed'> {
  const keys = outline.keys.filter(key => key !== '' && fitsInName(key))
  return { keys, isNamed: outline.named.some(({ value }) => value !== '') }
}

/** Answers for one form which rows it has, and holds the answers to its limits. */
export class RowSource {
  readonly #sent: Outline | undefined
  readonly #records: object[]
  readonly #outlines = new Map<object, Outline>()
  readonly #storedRows: StoredRows | undefined
  /** How many more rows may be drawn, in all of the form's lists together. */
  #left: number

  constructor (private readonly sources: RowSources) {
    const { submission, saysEverything, values, defaults, mayMove, limits } = sources
    this.#sent = submission && Outline.of(withMarkedRows(submission, limits))
    this.#records = defaults === undefined ? [...values] : [...values, defaults]
    if (saysEverything && submission && defaults) {
      this.#storedRows = new StoredRows(new Lookup(submission), defaults, mayMove)
    }
    this.#left = limits.entries
  }

  /** Whether the definition or a record has several values under this name. */
  knows (name: Name): boolean {
    const field = fieldAt(this.sources.fields, name)
    return (field?.row ?? field?.item) !== undefined ||
      this.#records.some(record => Array.isArray(valueAt(record, name)))
  }

  /** Takes note of the controls of rows that will be drawn, which tell the stored rows that those stand for. */
  note (controls: () => Control[]): void {
    this.#storedRows?.add(controls)
  }

  charge (cost: number): void {
    this.sources.allowance.spend(cost)
  }

  /** Undefined when nothing speaks of the list. `sendable` is false for rows that a browser never sends. */
  keysOf (name: Name, sendable: boolean): RowKeys | undefined {
    const { saysEverything, values } = this.sources
    const posted = sendable ? this.#posted(name) : undefined
    if (posted === undefined) return this.#whole(this.#find(name, values) ?? this.#inDefaults(name))
    const stored = this.#find(name, this.#records)
    if (posted.keys.length > 0) return { stored: stored?.keys.length ?? 0, ...posted }
    if (!saysEverything) return this.#whole(stored)
    // A visitor who has removed every row must not get the stored ones back.
    return this.#whole(this.#find(name, values)) ?? { keys: [], keyed: posted.keyed || stored?.keyed === true }
  }

  /** Whether a row button has just added this row. From a snapshot, only a blank row in focus shows that. */
  hasAdded (row: Name, marked: boolean): boolean {
    const { focus, submission } = this.sources
    const outline = focus?.is(row) === true ? this.#sent?.at(row) : undefined
    if (outline === undefined) return false
    const button = readRowButton(submission?.[ROW_BUTTON_NAME])
    if (button !== undefined) return button.action === 'add'
    return !marked && outline.keys.length === 0 && outline.values.every(value => value === '')
  }

  /** The form has refused a submission that is past the limits, yet an error page may still show its start. */
  #posted (name: Name): RowKeys | undefined {
    if (this.#sent === undefined) return undefined
    const field = fieldAt(this.sources.fields, name)
    const keyed = field?.keys !== undefined || this.sources.isRecord(name)
    const outline = this.#sent.at(name)
    const { keys: posted, isNamed } = outline === undefined ? { keys: [] } : keysIn(outline)
    const isList = !keyed && (field?.row !== undefined || posted.every(isIndex))
    const ordered = isList ? posted.filter(isIndex).sort((a, b) => Number(a) - Number(b)) : posted
    const keys = ordered.slice(0, Math.min(this.sources.limits.rows, this.#left))
    this.#left -= keys.length
    return { keys, keyed, isNamed }
  }

  /** A list that lies in a posted row is that of the stored row that this stands for, wherever it has moved. */
  #inDefaults (name: Name): RowKeys | undefined {
    const { defaults } = this.sources
    const found = this.#storedRows ? this.#storedRows.locate(name) : defaults && { record: defaults, name }
    return found && this.#find(found.name, [found.record], name)
  }

  /** The rows in the first of the records that has the name. */
  #find (name: Name, records: readonly object[], posted: Name = name): RowKeys | undefined {
    for (const record of records) {
      const value = valueAt(record, name)
      const named = value === undefined ? this.#outlineOf(record).at(name) : undefined
      if (value === undefined && named === undefined) continue
      const declared = fieldAt(this.sources.fields, posted)
      const keyed = declared?.row === undefined ? isDictionary(value) : declared.keys !== undefined
      return { keyed, ...named === undefined ? { keys: contentsOf(value).map(([key]) => key) } : keysIn(named) }
    }
    return undefined
  }

  #outlineOf (record: object): Outline {
    const outline = this.#outlines.get(record) ?? Outline.of(record)
    this.#outlines.set(record, outline)
    return outline
  }

  /** Stored rows are never cut short, since saving the page would then delete the rest. */
  #whole (stored: RowKeys | undefined): RowKeys | undefined {
    const { limits } = this.sources
    if (stored === undefined) return undefined
    if (stored.keys.length > limits.rows) throw overLimit('rows', limits.rows)
    if (stored.keys.length > this.#left) throw overLimit('entries', limits.entries)
    this.#left -= stored.keys.length
    return stored
  }
}

// A row whose controls may all send nothing, such as unticked boxes, has a mark: a hidden input that names it.
import { noEntries, valuesIn, type Entries } from '../entries/entries.js'
import { countEntries, type Limits } from '../entries/limits.js'
import { ROW_MARK_NAME, splitName } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'
import type { Fields } from '../fields/field.js'
import { fieldAt } from '../fields/locate.js'
import { Outline } from './outline.js'

/** The place among the marks of the innermost marked row that a path lies in, or -1. */
function rankOf (path: readonly string[], outline: Outline, ranks: ReadonlyMap<Outline | undefined, number>): number {
  let rank = -1
  let part: Outline | undefined = outline
  for (const key of path) {
    part = part?.at([key])
    rank = ranks.get(part) ?? rank
  }
  return rank
}

/**
 * The entries with a blank one in place of each mark whose row sent nothing.
 * A forged mark gains nothing, since the visitor could have sent that blank entry too.
 */
export function withMarkedRows (entries: Entries, limits: Required<Limits>): Entries {
  if (entries[ROW_MARK_NAME] === undefined) return entries
  countEntries(entries, 0, limits)
  const { depth } = limits
  const marks = valuesIn(entries[ROW_MARK_NAME]).filter(mark => typeof mark === 'string')
  const sent = Outline.of(entries, depth)
  const all: Entries = Object.assign(noEntries(), entries)
  for (const mark of marks) {
    const path = pathOf(mark, depth)
    if (path.length > 1 && sent.at(path) === undefined) all[mark] ??= ''
  }

  // The rows of a record have no order but that of their entries.
  const outline = Outline.of(all, depth)
  const ranks = new Map(marks.map((mark, index) => [outline.at(pathOf(mark, depth)), index]))
  ranks.delete(undefined)
  const names = Object.keys(all).filter(name => name !== ROW_MARK_NAME)
  const ranked = names.map(name => ({ name, rank: rankOf(pathOf(name, depth), outline, ranks) }))
  const ordered = noEntries()
  for (const { name } of ranked.sort((a, b) => a.rank - b.rank)) ordered[name] = all[name]
  return ordered
}

/** The name of the innermost row that a posted name lies in. */
function rowAround (fields: Fields, name: string): string | undefined {
  const texts = splitName(name).map(({ text }) => text)
  const last = texts.findLastIndex((_, index) => fieldAt(fields, texts.slice(0, index).join(''))?.row !== undefined)
  return last === -1 ? undefined : texts.slice(0, last + 1).join('')
}

/** `input` with a blank entry for each row that had only what `input` leaves out: files and passwords. */
export function withEmptiedRows (fields: Fields, entries: Entries, input: Entries): Entries {
  const lost = Object.keys(entries).filter(name => !Object.hasOwn(input, name))
  const rows = lost.flatMap(name => rowAround(fields, name) ?? [])
  if (rows.length === 0) return input
  const left = Outline.of(input)
  const emptied = rows.filter(row => !row.endsWith('[]') && left.at(pathOf(row)) === undefined)
  return { ...input, ...Object.fromEntries(emptied.map(row => [row, ''])) }
}

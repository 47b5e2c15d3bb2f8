// A row whose controls may all send nothing, such as unticked boxes, has a mark: a hidden input that names it.
import { noEntries, valuesIn, type Entries } from '../entries/entries.js'
import { countEntries, type Limits } from '../entries/limits.js'
import { contentsOf, Outline, unnumberedRows } from '../entries/outline.js'
import type { Field, Fields } from '../fields/field.js'
import { fieldInside, innermostRow, trail } from '../fields/locate.js'
import { fitsInName, Name } from '../names/name.js'
import { ROW_MARK_NAME } from '../names/reserved.js'

/**
 * The entries with a blank one in place of each mark whose row sent nothing.
 * A forged mark gains nothing, since the visitor could have sent that blank entry too.
 */
export function withMarkedRows (entries: Entries, limits: Required<Limits>): Entries {
  if (entries[ROW_MARK_NAME] === undefined) return entries
  countEntries(entries, 0, limits)
  const marks = valuesIn(entries[ROW_MARK_NAME]).filter(mark => typeof mark === 'string').map(mark => Name.read(mark))
  const sent = Outline.of(entries)
  const all: Entries = Object.assign(noEntries(), entries)
  delete all[ROW_MARK_NAME]
  for (const mark of marks) {
    if (mark.depth > 1 && sent.at(mark) === undefined) all[mark.text] ??= ''
  }

  // The rows of a record have no order but that of their entries. Each goes by the innermost marked row around it.
  const ranks = new Map(marks.map(({ id }, index) => [id, index]))
  const rankOf = (name: Name): number => name.depth === 0 ? -1 : ranks.get(name.id) ?? rankOf(name.parent)
  const ranked = Object.keys(all).map(text => ({ text, rank: rankOf(Name.ofEntry(text)) }))
  const ordered = noEntries()
  for (const { text } of ranked.sort((a, b) => a.rank - b.rank)) ordered[text] = all[text]
  return ordered
}

/** The innermost rows that a value holds, or else `around`, the one that it lies in. */
function rowsIn (value: unknown, field: Field | undefined, name: Name, around: Name | undefined): Name[] {
  const isBare = name.bare === name
  const holdsOthers = field?.shape === 'rows' || field?.shape === 'group'
  const contents = holdsOthers ? (isBare ? contentsOf : unnumberedRows)(value) : []
  if (field === undefined || contents.length === 0) return around === undefined ? [] : [around]
  return contents.filter(([key, item]) => item !== undefined && fitsInName(key)).flatMap(([key, item]) => {
    const inner = name.bare.child(key)
    return rowsIn(item, fieldInside(field, key), inner, field.shape === 'rows' ? inner : around)
  })
}

/** `input` with a blank entry for each row that had only what `input` leaves out: files and passwords. */
export function withEmptiedRows (fields: Fields, entries: Entries, input: Entries): Entries {
  const left = Outline.of(input)
  return Object.fromEntries(Object.entries(entries).flatMap(([text, value]) => {
    const name = Name.ofEntry(text)
    const steps = trail(fields, name.bare)
    const around = innermostRow(steps)
    const emptied = rowsIn(value, steps.at(-1)?.field, name, around).filter(row => left.at(row) === undefined)
    return [...Object.hasOwn(input, text) ? [[text, input[text]]] : [], ...emptied.map(row => [row.text, ''])]
  }))
}

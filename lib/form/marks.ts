// Turns what our own hidden inputs and boxes have sent into the entries that they stand for.
import { isSent, noEntries, REMOVED_FILE, textsIn, valuesIn, type Entries } from '../entries/entries.js'
import { countEntries } from '../entries/limits.js'
import { Outline } from '../entries/outline.js'
import { innermostRow, trail } from '../fields/locate.js'
import { Name } from '../names/name.js'
import { REMOVE_NAME } from '../names/reserved.js'
import { withMarkedRows } from '../rows/marks.js'
import type { Plan } from './plan.js'

/** A box counts only for a stored file, in a row that was posted, for which no new file came. */
function withRemovals (entries: Entries, { fields, limits }: Plan): Entries {
  if (entries[REMOVE_NAME] === undefined) return entries
  countEntries(entries, 0, limits)
  const sent = Outline.of(entries)
  const all: Entries = Object.assign(noEntries(), entries)
  for (const text of textsIn(entries[REMOVE_NAME])) {
    const name = Name.read(text)
    const steps = trail(fields, name)
    const row = innermostRow(steps)
    const isStored = steps.at(-1)?.field.file?.stored === true && steps.at(-1)?.name.is(name) === true
    if (!isStored || (row !== undefined && sent.at(row) === undefined)) continue
    if (sent.at(name)?.values.flatMap(valuesIn).some(isSent) !== true) all[text] = REMOVED_FILE
  }
  return all
}

export function withMarks (entries: Entries, plan: Plan): Entries {
  return withRemovals(withMarkedRows(entries, plan.limits), plan)
}

/** The names of the stored files that the visitor has asked to remove. */
export function removalsIn (entries: Entries = {}): string[] {
  if (entries[REMOVE_NAME] === undefined) return []
  return Object.keys(entries).filter(text => entries[text] === REMOVED_FILE)
}

import { valuesIn } from '../entries/entries.js'
import { NESTING } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'
import { property, valueAt } from '../entries/stored.js'

function find (record: object, name: string, taken: ReadonlyMap<string, unknown>): unknown {
  const exact = property(record, name)
  if (exact !== undefined) return exact
  const bare = name.endsWith('[]') ? name.slice(0, -2) : name
  const twinName = bare === name ? `${name}[]` : bare
  if (taken.has(twinName)) return undefined
  const twin = property(record, twinName)
  return twin !== undefined || !NESTING.test(bare) ? twin : valueAt(record, pathOf(bare))
}

/**
 * The values that a record or a submission has for a control's name, whether it spells the name alike,
 * in another style, or as nested objects. A name that is `taken` by another control is left to that control.
 */
export function lookUp (record: object, name: string, taken: ReadonlyMap<string, unknown>): unknown[] | undefined {
  const value = find(record, name, taken)
  return value === undefined ? undefined : valuesIn(value)
}

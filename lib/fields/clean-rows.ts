// The part of the plain pipeline that cleans lists and records.
import { inTurn, then, type Eventually } from '../base/values.js'
import { ErrorType } from '../messages/error-type.js'
import { fitsInName, type Name } from '../names/name.js'
import { Branch, type Rows } from './branch.js'
import { cleanSingle, convert } from './clean-single.js'
import type { Field, RowsField, SingleField } from './field.js'
import { judge, judgeCount, judgeUnanswered } from './judge.js'
import { NO_VALUE, type Run } from './run.js'
import { uniqueCheck } from './unique.js'

function isDropped ({ row, dropIf }: RowsField, sent: unknown, run: Run): boolean {
  const flag = dropIf === undefined ? undefined : row.children?.byKey.get(dropIf)
  if (flag?.field.shape !== 'single' || !(sent instanceof Branch)) return false
  return convert(flag.field, sent.slots[flag.index], run) === true
}

/** The key under which a row goes into the record; undefined when it has none that can be used. */
function cleanKey (keys: SingleField, row: Name, run: Run): Eventually<string | undefined> {
  if (!fitsInName(row.key)) return undefined
  const before = run.errors.length
  return then(cleanSingle(keys, row.key, row, run), value => {
    // Whatever is wrong with a key, the error is `key`.
    run.errors.length = before
    if (value === NO_VALUE || value === undefined || value === null) return undefined
    const key = value instanceof Date ? value.toISOString() : String(value)
    return key in Object.prototype ? undefined : key
  })
}

function byKey (keys: Iterable<string>, values: readonly unknown[]): object {
  return Object.fromEntries([...keys].map((key, index) => [key, values[index]]))
}

type CleanField = (field: Field, sent: unknown, name: Name, run: Run) => Eventually<unknown>

export function cleanRows (field: RowsField, rows: Rows, run: Run, cleanField: CleanField): Eventually<unknown> {
  if (rows.misfit) return run.fail(rows.name, field.misfit)
  rows.putInOrder()
  const { keys } = field
  const before = run.errors.length
  const values: unknown[] = []
  const byIndex: number[] = []
  const keyed = keys && new Map<string, number>()
  const checkUnique = field.unique && uniqueCheck(field.unique, run)
  rows.returned = keyed ?? byIndex

  function take (value: unknown, name: Name, slot: number, key?: string): void {
    // A blank row that is optional.
    if (value === undefined) return
    checkUnique?.(rows.slots[slot], value, name)
    if (key === undefined) byIndex.push(slot)
    else keyed?.set(key, slot)
    values.push(value)
  }

  function cleanValue (name: Name, slot: number, key?: string): Eventually<void> {
    const value = cleanField(field.row, rows.slots[slot], name, run)
    return value instanceof Promise ? value.then(value => take(value, name, slot, key)) : take(value, name, slot, key)
  }

  function cleanKeyed (keys: SingleField, name: Name, slot: number): Eventually<void> {
    return then(cleanKey(keys, name, run), key => {
      if (key !== undefined && keyed?.has(key) === false) return cleanValue(name, slot, key)
      // `failedOn` would not find an error under a name that is not well formed.
      values.push(run.fail(fitsInName(name.key) ? name : rows.name, new ErrorType(field.subject, 'key')))
    })
  }

  const cleaning = inTurn(rows.names, (name, slot) => {
    if (run.stopped || isDropped(field, rows.slots[slot], run)) return
    return keys === undefined ? cleanValue(name, slot) : cleanKeyed(keys, name, slot)
  })
  return then(cleaning, () => {
    if (run.errors.length > before) return judgeCount(field, values, rows.name, run)
    const whole = keyed === undefined ? values : byKey(keyed.keys(), values)
    return (values.length === 0 ? judgeUnanswered : judge)(field, whole, rows.name, run)
  })
}

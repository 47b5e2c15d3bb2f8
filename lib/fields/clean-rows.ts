// The part of the plain pipeline that cleans lists and records.
import { inTurn, then, type Eventually } from '../base/values.js'
import { ErrorType } from '../messages/error-type.js'
import { Branch, type Row } from './branch.js'
import { cleanSingle, convert } from './clean-single.js'
import type { Field, RowsField, SingleField } from './field.js'
import { judge, judgeCount, judgeUnanswered } from './judge.js'
import { fitsInName } from './locate.js'
import { NO_VALUE, type Run } from './run.js'
import { uniqueCheck } from './unique.js'

/** A list's rows come in the order of their numbers, and a record's as they were posted. */
function rowsInOrder ({ keys }: RowsField, branch: Branch): Row[] {
  const rows = [...branch.rows?.values() ?? []]
  if (keys === undefined) rows.sort((a, b) => Number(a.key) - Number(b.key))
  rows.forEach((row, index) => { row.place = index + 1 })
  return rows
}

function isDropped ({ row, dropIf }: RowsField, sent: unknown, run: Run): boolean {
  const flag = dropIf === undefined ? undefined : row.children?.byKey.get(dropIf)
  if (flag?.field.shape !== 'single' || !(sent instanceof Branch)) return false
  return convert(flag.field, sent.slots[flag.index], run) === true
}

/** The key under which a row goes into the record; undefined when it has none that can be used. */
function cleanKey (keys: SingleField, row: Row, name: string, run: Run): Eventually<string | undefined> {
  if (!fitsInName(row.key)) return undefined
  const before = run.errors.length
  return then(cleanSingle(keys, row.key, name, run), value => {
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

type CleanField = (field: Field, sent: unknown, name: string, run: Run) => Eventually<unknown>

export function cleanRows (field: RowsField, branch: Branch, run: Run, cleanField: CleanField): Eventually<unknown> {
  if (branch.misfit) return run.fail(branch.name, field.misfit)
  const { keys } = field
  const before = run.errors.length
  const returned = branch.returned = new Map<string, Row>()
  const values: unknown[] = []
  const checkUnique = field.unique && uniqueCheck(field.unique, run)

  function cleanRow (row: Row): Eventually<void> {
    const sent = branch.slots[row.slot]
    if (run.stopped || isDropped(field, sent, run)) return
    // `failedOn` would not find an error under a name that is not well formed.
    const name = fitsInName(row.key) ? branch.nameOf(row.slot, row.key) : branch.name
    return then(keys === undefined ? String(values.length) : cleanKey(keys, row, name, run), key => {
      if (key === undefined || returned.has(key)) {
        values.push(run.fail(name, new ErrorType(field.subject, 'key')))
        return
      }
      return then(cleanField(field.row, sent, name, run), value => {
        // A blank row that is optional.
        if (value === undefined) return
        checkUnique?.(sent, value, name)
        returned.set(key, row)
        values.push(value)
      })
    })
  }

  return then(inTurn(rowsInOrder(field, branch), cleanRow), () => {
    if (run.errors.length > before) return judgeCount(field, values, branch.name, run)
    const whole = keys === undefined ? values : byKey(returned.keys(), values)
    if (values.length === 0) return judgeUnanswered(field, whole, branch.name, run)
    return judge(field, whole, branch.name, run)
  })
}

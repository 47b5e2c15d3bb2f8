import { fingerprint } from '../base/values.js'
import type { Name } from '../names/name.js'
import { Branch } from './branch.js'
import type { Member, Unique } from './field.js'
import { NO_VALUE, type Run } from './run.js'

function keyOf (values: unknown[]): string {
  return values.length === 1 && typeof values[0] === 'string' ? `"${values[0]}` : fingerprint(values)
}

function valuesOf (members: readonly Member[], { values = {} }: Branch): unknown[] {
  return members.map(({ key }) => key in values ? values[key] : NO_VALUE)
}

/** The rest of the row has been cleaned by now, but errors stand in the order of declaration. */
function failMember ({ error, later }: Unique, member: Member, row: Branch, run: Run): void {
  if (run.stopped) return
  const laterNames = later.map(other => row.nameOf(other))
  const before = run.errors.findLastIndex(({ name }) => !laterNames.some(other => name.isWithin(other)))
  run.errors.splice(before + 1, 0, { name: row.nameOf(member), type: error })
}

/**
 * Gives the function to call after each row of one list. It fails a row that repeats an earlier one.
 * Only the fields that are compared need to have passed.
 */
export function uniqueCheck (unique: Unique, run: Run): (sent: unknown, value: unknown, name: Name) => void {
  const seen = new Set<string>()
  const last = unique.members.at(-1)

  function isRepeated (compared: unknown[]): boolean {
    if (compared.includes(NO_VALUE) || compared.every(part => part === undefined || part === null)) return false
    const { size } = seen
    return seen.add(keyOf(compared)).size === size
  }

  return (sent, value, name) => {
    if (last === undefined) {
      if (isRepeated([value])) run.fail(name, unique.error)
    } else if (sent instanceof Branch && isRepeated(valuesOf(unique.members, sent))) {
      failMember(unique, last, sent, run)
    }
  }
}

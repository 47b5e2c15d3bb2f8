// Options that refer to an earlier field: conditions, and bounds such as `{ field: 'start' }`.
import { show, type Complain, type OptionsOf } from '../base/options.js'
import { toList } from '../base/values.js'
import type { Refer } from '../rules/moving.js'
import type { Reference } from '../rules/rule.js'
import { NUMERIC_KINDS, type Field } from './field.js'
import { NO_VALUE, type Run } from './run.js'
import type { COMMON_OPTIONS, Position } from './spec.js'

type Options = OptionsOf<typeof COMMON_OPTIONS>
type Condition = (run: Run) => boolean

/** Whether a value says something: 0 does; `false`, a blank and an empty list do not. */
export function isGiven (value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0
  return value === 0 || (value !== NO_VALUE && Boolean(value))
}

type Earlier = Pick<Position, 'earlier'>

function earlierField (
  option: string, key: unknown, { earlier }: Earlier, complain: Complain
): Reference & { field: Field } {
  const levels = earlier.findIndex(fields => typeof key === 'string' && fields.has(key))
  const field = earlier[levels]?.get(String(key)) ?? complain(`${option} must name an earlier field, not "${key}"`)
  return { key: String(key), levels, field }
}

/** For the bounds of a builder. A field of another kind would be compared with no sense, or in the wrong zone. */
export function referrer (kind: string, position: Position, complain: Complain): Refer {
  return key => {
    const found = earlierField('a bound', key, position, complain)
    const fitting = NUMERIC_KINDS.includes(kind) ? [...NUMERIC_KINDS, 'choice'] : [kind]
    if (fitting.includes(found.field.kind)) return found
    return complain(`"${found.key}" is f.${found.field.kind}(), which cannot bound f.${kind}()`)
  }
}

/** Whether a field can have a value, as far as start-up can tell. */
function canBe (field: Field, value: unknown): boolean {
  const reader = field.item ?? field
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') return false
  if (field.schema !== undefined || reader.schema !== undefined || field.default === value) return true
  if (reader.shape !== 'single') return false
  if (reader.kind === 'choice') return reader.choices === undefined || reader.choices.get(String(value)) === value
  if (reader.kind === 'boolean') return typeof value === 'boolean'
  const givesNumbers = reader.kind !== 'decimal' && NUMERIC_KINDS.includes(reader.kind)
  return givesNumbers ? typeof value === 'number' : typeof value === 'string'
}

/** `{ by: ['email', 'post'] }` holds when the field has one of these values, or a selection has one among its own. */
function hasOneOf (name: string, key: string, stated: unknown, position: Earlier, complain: Complain): Condition {
  const reference = earlierField(name, key, position, complain)
  const wanted = toList(stated)
  if (wanted.length === 0 || !wanted.every(value => canBe(reference.field, value))) {
    complain(`${name}: "${key}" can never be ${show(wanted.find(value => !canBe(reference.field, value)) ?? stated)}`)
  }
  return run => toList(run.valueAt(reference)).some(value => wanted.includes(value))
}

export function readCondition (
  name: string, argument: Options['definedIf'], position: Earlier, complain: Complain
): Condition | undefined {
  if (argument === undefined) return undefined
  if (typeof argument === 'function') {
    return run => {
      const answer = argument(run.context)
      return answer instanceof Promise ? complain(`${name} must not be async`) : Boolean(answer)
    }
  }
  if (typeof argument === 'string') {
    const reference = earlierField(name, argument, position, complain)
    return run => isGiven(run.valueAt(reference))
  }
  const parts = Object.entries(argument).map(([key, stated]) => hasOneOf(name, key, stated, position, complain))
  if (parts.length === 0) complain(`${name} must name at least one field`)
  return run => parts.every(holds => holds(run))
}

/** One test from a pair of options such as `definedIf` and `definedUnless`; undefined when neither is given. */
export function conditionOn (
  prefix: 'defined' | 'present', options: Options, position: Position, complain: Complain
): Condition | undefined {
  const holds = readCondition(`${prefix}If`, options[`${prefix}If`], position, complain)
  const excludes = readCondition(`${prefix}Unless`, options[`${prefix}Unless`], position, complain)
  if (excludes === undefined) return holds
  return run => (holds?.(run) ?? true) && !excludes(run)
}

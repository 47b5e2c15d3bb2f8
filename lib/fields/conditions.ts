import type { Complain, OptionsOf } from '../base/options.js'
import { contextOf, NO_VALUE, type Run } from './run.js'
import type { COMMON_OPTIONS, Position } from './spec.js'

type Options = OptionsOf<typeof COMMON_OPTIONS>
type Condition = (run: Run) => boolean

/** Whether a value says something: 0 does; `false`, a blank and an empty list do not. */
export function isGiven (value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0
  return value === 0 || (value !== NO_VALUE && Boolean(value))
}

function readCondition (
  name: string, argument: Options['definedIf'], position: Position, complain: Complain
): Condition | undefined {
  if (argument === undefined) return undefined
  if (typeof argument === 'function') {
    return run => {
      const answer = argument(contextOf(run))
      return answer instanceof Promise ? complain(`${name} must not be async`) : Boolean(answer)
    }
  }
  const levels = position.earlier.findIndex(names => names.has(argument))
  if (levels === -1) complain(`${name} must name an earlier field, not "${argument}"`)
  return ({ scope }) => {
    for (let level = 0; level < levels; level++) scope = scope?.outer
    return isGiven(scope?.values[argument])
  }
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

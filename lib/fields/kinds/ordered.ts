// What the builders of numbers, dates and times share: values that have an order, and that people type in many ways.
import { aBoolean, anything, type Expectation, type OptionsOf } from '../../base/options.js'
import type { Dictionary } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { Unreadable, type Reading } from '../../reading/plain.js'
import { BOUND_NAMES, checkBounds, type Scale } from '../../rules/bounds.js'
import { boundsOn } from '../../rules/moving.js'
import type { Constraint, Wording } from '../../rules/rule.js'
import { referrer } from '../conditions.js'
import { rulesOf } from '../rules.js'
import type { Run } from '../run.js'
import type { Declaration, Kind } from '../spec.js'
import { single, type Description } from './single.js'

const TEXT_KEYS = {
  shortYear: 'ambiguous.year',
  earlyYear: 'ambiguous.fullYear',
  otherCalendar: 'ambiguous.calendar',
  tooLarge: 'int.large',
  skipped: 'datetime.skipped'
}

/** What to tell a visitor whose text could not be read. */
export function wordingOf ({ reason, readings }: Unreadable, unit?: Scale['unit']): Wording {
  return reason === 'ambiguous' ? { key: 'ambiguous', params: { readings }, unit } : { key: TEXT_KEYS[reason] }
}

interface Ordered extends Omit<Description, 'convert' | 'rules'> {
  scale: Scale
  /** It may also give an `ErrorType`. */
  read: (sent: unknown, run: Run) => Reading<unknown>
}

const ORDERED_OPTIONS = { ...Object.fromEntries(BOUND_NAMES.map(name => [name, anything])), localized: aBoolean }

/** A builder of values that take bounds. */
export function ordered<Table extends Dictionary<Expectation>> (
  name: string,
  options: Table,
  describe: (declaration: Declaration<OptionsOf<Table & typeof ORDERED_OPTIONS>>) => Ordered,
  constraints: Dictionary<Constraint> = {}
): Kind {
  return single({
    name,
    options: { ...options, ...ORDERED_OPTIONS },
    constraints,
    describe: declaration => {
      const { common: { subject }, written, position, complain } = declaration
      const { scale, read, ...rest } = describe(declaration)
      const notOne = new ErrorType(subject, name)
      checkBounds(scale, written, complain)
      return {
        ...rest,
        rules: rulesOf(declaration, { ...constraints, ...boundsOn(scale, referrer(name, position, complain)) }),
        convert: (sent, run) => {
          const value = read(sent, run)
          if (!(value instanceof Unreadable)) return value ?? notOne
          const wording = wordingOf(value, scale.unit)
          return new ErrorType(subject, wording.key?.startsWith('ambiguous') === true ? 'ambiguous' : name, wording)
        }
      }
    }
  })
}

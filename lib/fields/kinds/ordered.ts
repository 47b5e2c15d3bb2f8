// What the builders of numbers, dates and times share: values that have an order, and that people type in many ways.
import { aBoolean, type Expectation, type OptionsOf } from '../../base/options.js'
import type { Dictionary } from '../../base/values.js'
import { ErrorType, type Subject } from '../../messages/error-type.js'
import { Unreadable, type Reading } from '../../reading/plain.js'
import { boundsOn, checkBounds, type Scale } from '../../rules/bounds.js'
import { decimals } from '../../rules/scales.js'
import { rulesOf } from '../rules.js'
import type { Run } from '../run.js'
import type { Declaration, Kind } from '../spec.js'
import { single, type Description } from './single.js'

const TEXT_KEYS = { shortYear: 'ambiguous.year', tooLarge: 'int.large', skipped: 'datetime.skipped' }

/** `code` is the builder's. */
export function errorFor (unreadable: Unreadable, subject: Subject, code: string, unit?: Scale['unit']): ErrorType {
  const { reason, readings } = unreadable
  if (reason === 'ambiguous') return new ErrorType(subject, 'ambiguous', { params: { readings }, unit })
  return new ErrorType(subject, reason === 'shortYear' ? 'ambiguous' : code, { key: TEXT_KEYS[reason] })
}

interface Ordered extends Omit<Description, 'convert' | 'rules'> {
  scale: Scale
  read: (sent: unknown, run: Run) => Reading<unknown>
}

const ORDERED_OPTIONS = { localized: aBoolean }

export function ordered<Table extends Dictionary<Expectation>> (
  name: string,
  options: Table,
  describe: (declaration: Declaration<OptionsOf<Table & typeof ORDERED_OPTIONS>>) => Ordered
): Kind {
  return single({
    name,
    options: { ...options, ...ORDERED_OPTIONS },
    constraints: boundsOn(decimals),
    describe: declaration => {
      const { subject } = declaration.common
      const { scale, read, ...rest } = describe(declaration)
      const notOne = new ErrorType(subject, name)
      checkBounds(scale, declaration.written, declaration.complain)
      return {
        ...rest,
        rules: rulesOf(declaration, boundsOn(scale)),
        convert: (sent, run) => {
          const value = read(sent, run)
          return value instanceof Unreadable ? errorFor(value, subject, name, scale.unit) : value ?? notOne
        }
      }
    }
  })
}

// The kinds of combination: rules over several fields.
import { anything, expect, type Complain, type Expectation } from '../base/options.js'
import { fingerprint, type Dictionary } from '../base/values.js'
import { ErrorType, type Subject } from '../messages/error-type.js'
import { isoTime } from '../reading/calendar.js'
import { readDateParts } from '../reading/date-parts.js'
import { readNumber } from '../reading/numbers.js'
import { Unreadable, type Reading } from '../reading/plain.js'
import { wallTime } from '../reading/times.js'
import { toInstant } from '../reading/zones.js'
import { BOUND_NAMES, checkBounds, firstYearOf, type Scale } from '../rules/bounds.js'
import { boundsOn } from '../rules/moving.js'
import { verdict } from '../rules/rule.js'
import { aTimeZone, dates, instants, inZone, times, ZONED, zoneFor, type TimeZone } from '../rules/scales.js'
import { isGiven, referrer } from './conditions.js'
import type { Combination } from './field.js'
import { passes } from './judge.js'
import { wordingOf } from './kinds/ordered.js'
import { applyConstraints } from './rules.js'
import { NO_VALUE, type Run } from './run.js'
import type { Position, Vocabulary } from './spec.js'

interface CombinationDeclaration {
  /** What an extension's builder was given after the fields. */
  argument: unknown
  options: Readonly<Dictionary>
  subject: Subject
  position: Position
  complain: Complain
}

export interface CombinationKind {
  name: string
  /** The fewest and the most fields that it takes. */
  arity: readonly [number, number]
  assembles: boolean
  options?: Dictionary<Expectation>
  build: (declaration: CombinationDeclaration) => Combination['judge']
}

/** What `f.same` and its like return. */
export class CombinationSpec {
  constructor (
    readonly kind: CombinationKind,
    readonly fields: unknown,
    readonly options: unknown,
    readonly vocabulary: Vocabulary,
    readonly argument?: unknown
  ) {}
}

/** A combination from its test alone. */
export function combination (
  name: string, test: (values: unknown[], argument: unknown) => unknown, fewest: number = 1
): CombinationKind {
  return {
    name,
    arity: [fewest, Infinity],
    assembles: false,
    build: ({ argument, subject }) => {
      const error = new ErrorType(subject, name, { params: argument === undefined ? {} : { [name]: argument } })
      return (values, posted, run) => verdict(test(values, argument), name) ? NO_VALUE : run.fail(posted, error)
    }
  }
}

/** Dates, groups and lists are equal when they hold the same. */
function identity (value: unknown): unknown {
  const holdsOthers = typeof value === 'object' && value !== null && !(value instanceof File)
  return holdsOthers ? fingerprint(value) : value
}

function allEqual (values: unknown[]): boolean {
  return new Set(values.map(identity)).size === 1
}

function allDiffer (values: unknown[]): boolean {
  const given = values.filter(isGiven)
  return new Set(given.map(identity)).size === given.length
}

function toNumber (part: unknown): number {
  const number = typeof part === 'number' || typeof part === 'string' ? readNumber(part, true) : undefined
  return typeof number === 'number' && number >= 0 ? number : NaN
}

/** What the parts of a date or time are read with. */
interface Setting {
  timeZone: TimeZone
  firstYear: number
}

function dateOf (parts: unknown[], { locale }: Run, { firstYear }: Setting): Reading<string> {
  const [year, month, day] = parts.map(part => isGiven(part) ? part : undefined)
  const date = readDateParts({ year, month, day }, { locale, localized: false, firstYear })
  if (typeof date === 'string') return date
  return date.problem === 'earlyYear' || date.problem === 'otherCalendar' ? new Unreadable(date.problem) : undefined
}

function timeOf ([hour, minute, second]: unknown[]): string | undefined {
  return isoTime(toNumber(hour), toNumber(minute), isGiven(second) ? toNumber(second) : 0)
}

function instantOf (parts: unknown[], run: Run, setting: Setting): Reading<Date> {
  const date = dateOf(parts, run, setting)
  if (date instanceof Unreadable) return date
  const time = timeOf(parts.slice(3))
  const zone = zoneFor(setting.timeZone, run.request)
  if (date === undefined || time === undefined || zone === undefined) return undefined
  return toInstant({ wall: wallTime(date, time) }, zone)
}

interface Assembly {
  code: string
  arity: readonly [number, number]
  options?: Dictionary<Expectation>
  scaleIn: (timeZone: TimeZone | undefined) => Scale
  assemble: (parts: unknown[], run: Run, setting: Setting) => Reading<unknown>
}

/** A combination that puts a date or a time together. */
function fromParts ({ code, arity, options, scaleIn, assemble }: Assembly): CombinationKind {
  return {
    name: `${code}Parts`,
    arity,
    assembles: true,
    options: { ...Object.fromEntries(BOUND_NAMES.map(name => [name, anything])), ...options },
    build: ({ options, subject, position, complain }) => {
      const timeZone = expect('timeZone', options.timeZone ?? 'UTC', aTimeZone, complain)
      const scale = scaleIn(timeZone)
      checkBounds(scale, options, complain)
      const bounds = boundsOn(scale, referrer(code, position, complain))
      const rules = applyConstraints(options, bounds, subject, code, complain)
      const unreal = new ErrorType(subject, code, { key: `${code}.parts` })
      const setting = { timeZone, firstYear: firstYearOf(scale, options, complain) }
      return (parts, name, run) => {
        if (!parts.some(isGiven)) return undefined
        const value = assemble(parts, run, setting)
        if (value === undefined) return run.fail(name, unreal)
        if (value instanceof Unreadable) return run.fail(name, new ErrorType(subject, code, wordingOf(value)))
        return passes(rules, value, name, run) ? value : NO_VALUE
      }
    }
  }
}

export const COMBINATIONS: readonly CombinationKind[] = [
  combination('same', allEqual, 2),
  combination('diff', allDiffer, 2),
  combination('any', values => values.some(isGiven)),
  fromParts({ code: 'date', arity: [3, 3], options: ZONED, scaleIn: zone => inZone(dates, zone), assemble: dateOf }),
  fromParts({ code: 'time', arity: [2, 3], scaleIn: () => times, assemble: timeOf }),
  fromParts({ code: 'datetime', arity: [5, 6], options: ZONED, scaleIn: instants, assemble: instantOf })
]

import { anything, aString, checkOptions, show, type Complain, type Expectation } from '../base/options.js'
import type { Dictionary } from '../base/values.js'
import { complainAbout, isGiven, someTexts } from '../fields/compile.js'
import type { Fields, Member, Vocabulary } from '../fields/field.js'
import { applyConstraints, passes } from '../fields/judge.js'
import { checkName } from '../fields/kinds/group.js'
import { failureOf } from '../fields/kinds/ordered.js'
import type { Run } from '../fields/run.js'
import { ErrorType, type Subject, type Texts } from '../messages/error-type.js'
import { isoDate, isoTime } from '../reading/calendar.js'
import { readNumber } from '../reading/numbers.js'
import { Unreadable, type Reading } from '../reading/plain.js'
import { wallTime } from '../reading/times.js'
import { toInstant } from '../reading/zones.js'
import { boundsOn, checkBounds, type Scale } from '../rules/bounds.js'
import { verdict } from '../rules/rule.js'
import { aTimeZone, dates, instants, times, zoneFor, type TimeZone } from '../rules/scales.js'

/** Judges the values of a combination's fields, and may put a value of its own into `into`. */
type Judge = (values: unknown[], into: Dictionary, run: Run) => void

export interface CombinationKind {
  /** The fewest and the most fields that it takes. */
  arity: readonly [number, number]
  options?: Dictionary<Expectation>
  build: (spec: CombinationSpec, options: Dictionary, subject: Subject, complain: Complain) => Judge
}

/** What `f.same` and its like return. */
export class CombinationSpec {
  constructor (readonly kind: CombinationKind, readonly fields: unknown, readonly options: unknown, readonly vocabulary: Vocabulary, readonly argument?: unknown) {}
}

export interface Combination {
  subject: Subject
  members: readonly Member[]
  apply: (values: Dictionary, run: Run) => void
}

/** A combination from its test alone. It sees no field that `definedIf` left out. */
export function combination (code: string, test: (values: never[], argument: never) => boolean, fewest: number = 1): CombinationKind {
  return {
    arity: [fewest, Infinity],
    build: ({ argument }, _, subject) => {
      const failure = new ErrorType(subject, code, { params: argument === undefined ? {} : { [code]: argument } })
      return (values, _, run) => {
        if (!verdict(test(values as never[], argument as never), code)) run.fail(subject.path, failure)
      }
    }
  }
}

const identity = (value: unknown): unknown => typeof value === 'object' && value !== null && !(value instanceof File) ? JSON.stringify(value) : value

function allEqual (values: unknown[]): boolean {
  for (let index = 1; index < values.length; index++) {
    if (values[index] !== values[0] && identity(values[index]) !== identity(values[0])) return false
  }
  return true
}

function toPart (value: unknown): number {
  const part = typeof value === 'number' || typeof value === 'string' ? readNumber(value, true) : undefined
  return typeof part === 'number' && part >= 0 ? part : NaN
}

type Assemble = (parts: number[], timeZone: TimeZone | undefined, run: Run) => Reading<unknown>

/** A combination that puts a date or a time together. The seconds, at `secondsAt`, may be blank. */
function fromParts (code: string, arity: [number, number], secondsAt: number, scaleIn: (timeZone?: TimeZone) => Scale, assemble: Assemble, extra: Dictionary<Expectation> = {}): CombinationKind {
  return {
    arity,
    options: { ...Object.fromEntries(Object.keys(boundsOn(dates)).map(name => [name, anything])), ...extra },
    build: (_, options, subject, complain) => {
      const timeZone = options.timeZone as TimeZone | undefined
      const scale = scaleIn(timeZone)
      checkBounds(scale, options, complain)
      const rules = applyConstraints(options, boundsOn(scale), subject, code, complain)
      const unreal = new ErrorType(subject, code, { key: `${code}.parts` })
      return (values, into, run) => {
        const name = subject.path
        const blank = !values.some(isGiven)
        const value = blank ? undefined : assemble(values.map((part, index) => index === secondsAt && !isGiven(part) ? 0 : toPart(part)), timeZone, run)
        if (value instanceof Unreadable) run.fail(name, failureOf(value, subject, code))
        else if (!blank && value === undefined) run.fail(name, unreal)
        else if (blank || passes(rules, value, name, run)) into[name] = value
      }
    }
  }
}

/** A year of two digits is more likely a slip than a date in antiquity. */
const dateOf = ([year = NaN, month = NaN, day = NaN]: number[]): string | undefined => year < 100 ? undefined : isoDate(year, month, day)
const timeOf = ([hour = NaN, minute = NaN, second]: number[]): string | undefined => isoTime(hour, minute, second)

const instantOf: Assemble = (parts, timeZone, { request }) => {
  const [date, time, zone] = [dateOf(parts), timeOf(parts.slice(3)), zoneFor(timeZone, request)]
  return date === undefined || time === undefined || zone === undefined ? undefined : toInstant({ wall: wallTime(date, time) }, zone)
}

export const combinations = {
  same: combination('same', allEqual, 2),
  diff: combination('diff', values => new Set(values.filter(isGiven).map(identity)).size === values.filter(isGiven).length, 2),
  any: combination('any', values => values.some(isGiven)),
  dateParts: fromParts('date', [3, 3], -1, () => dates, dateOf),
  timeParts: fromParts('time', [2, 3], 2, () => times, timeOf),
  datetimeParts: fromParts('datetime', [5, 6], 5, instants, instantOf, { timeZone: aTimeZone })
}

export function compileCombination (name: string, spec: unknown, fields: Fields, owner: string): Combination {
  const complain: Complain = complainAbout(`${owner}, combination "${name}"`)
  checkName(name, complain)
  if (fields.byKey.has(name)) complain('a field has the same name')
  if (!(spec instanceof CombinationSpec)) complain(`it must be made by a builder such as f.same(), not ${show(spec)}`)
  const { kind, options = {} } = spec
  const [fewest, most] = kind.arity
  if (!Array.isArray(spec.fields) || spec.fields.length < fewest || spec.fields.length > most) {
    complain(`it takes a list of ${fewest}${most === fewest ? '' : most === Infinity ? ' or more' : ` or ${most}`} field names, not ${show(spec.fields)}`)
  }
  const members = spec.fields.map(key => fields.byKey.get(key) ?? complain(`unknown field ${show(key)} (known: ${[...fields.byKey.keys()].join(', ')})`))
  checkOptions(options, { label: aString, messages: someTexts, ...kind.options }, complain)
  const subject = {
    path: name,
    label: options.label as string | undefined,
    messages: options.messages as Texts | undefined,
    extensionMessages: spec.vocabulary.messages,
    members: members.map(({ field }) => field.subject)
  }
  const judge = kind.build(spec, options, subject, complain)
  return {
    subject,
    members,
    apply: (values, run) => {
      if (run.errors.length > 0 && !members.every(({ key }) => key in values)) return
      // Parts are known by their position, so one that is not defined stays, as a blank.
      const judged = run.skipped === undefined || most < Infinity ? members : members.filter(({ field }) => run.skipped?.has(field) !== true)
      if (judged.length > 0) judge(judged.map(({ key }) => values[key]), values, run)
    }
  }
}

import { aBoolean } from '../../base/options.js'
import { ErrorType, type Subject } from '../../messages/error-type.js'
import { dayOf, isValidDate } from '../../reading/calendar.js'
import { readDate, readIsoDate } from '../../reading/dates.js'
import { readDigits, readNumber, writeNumber } from '../../reading/numbers.js'
import { Unreadable, type Reading } from '../../reading/plain.js'
import { readMoment, readTime } from '../../reading/times.js'
import { localText, toInstant } from '../../reading/zones.js'
import { boundsOn, checkBounds, type Scale } from '../../rules/bounds.js'
import type { Attributes } from '../../rules/rule.js'
import { aTimeZone, dates, decimals, instants, integers, times, zoneFor, type TimeZone } from '../../rules/scales.js'
import type { Blueprint, Kind } from '../field.js'
import { applyConstraints } from '../judge.js'
import type { Run } from '../run.js'
import { single, type Conversion } from '../single.js'

const UNREADABLE_TEXTS = { shortYear: 'ambiguous.year', tooLarge: 'int.large', skipped: 'datetime.skipped' }

export function failureOf ({ reason, readings }: Unreadable, subject: Subject, kind: string, unit?: Scale['unit']): ErrorType {
  if (reason === 'ambiguous') return new ErrorType(subject, 'ambiguous', { params: { readings }, unit })
  return new ErrorType(subject, reason === 'shortYear' ? 'ambiguous' : kind, { key: UNREADABLE_TEXTS[reason] })
}

interface Ordered extends Pick<Conversion, 'exact' | 'takes' | 'write'> {
  scale: Scale
  read: (raw: unknown, run: Run) => Reading<unknown>
  attributes: (bounds: Attributes) => Attributes
}

/** A builder of values that have an order, and that people type in many ways. */
function ordered (name: string, describe: (localized: boolean, blueprint: Blueprint) => Ordered, options: Kind['options'] = {}): Kind {
  return single({
    name,
    options: { localized: aBoolean, ...options },
    constraints: boundsOn(decimals),
    prepare: blueprint => {
      const { options, subject, spec, complain } = blueprint
      const { scale, read, ...rest } = describe(options.localized === true, blueprint)
      const unreadable = new ErrorType(subject, name)
      checkBounds(scale, options, complain)
      return {
        ...rest,
        rules: applyConstraints(options, { ...boundsOn(scale), ...spec.vocabulary.constraints }, subject, name, complain),
        convert: (raw, run) => {
          const value = read(raw, run)
          return value instanceof Unreadable ? failureOf(value, subject, name, scale.unit) : value ?? unreadable
        }
      }
    }
  })
}

function numeric (name: string, whole: boolean, least: number = -Infinity): Kind {
  return ordered(name, localized => ({
    scale: whole ? integers : decimals,
    exact: readDigits,
    read: (raw, { locale }) => {
      const value = typeof raw === 'string' || typeof raw === 'number' ? readNumber(raw, whole, localized ? locale : undefined) : undefined
      return typeof value === 'number' && value < least ? undefined : value
    },
    write: (value, type, _, locale) => localized && typeof value === 'number' && type === 'text' ? writeNumber(value, locale) : undefined,
    attributes: ({ min = '-Infinity', max }) => {
      const lowest = Math.max(least, Number(min))
      return { min: lowest === -Infinity ? undefined : String(lowest), max, step: whole ? '1' : 'any' }
    }
  }))
}

export const int = numeric('int', true)
export const uint = numeric('uint', true, 0)
export const float = numeric('float', false)

export const date = ordered('date', localized => ({
  scale: dates,
  exact: readIsoDate,
  takes: raw => raw instanceof Date,
  read: (raw, { locale }) => readDate(isValidDate(raw) ? dayOf(raw) : String(raw), locale, localized),
  write: value => isValidDate(value) ? dayOf(value) : undefined,
  attributes: bounds => bounds
}))

/** Left to itself, a browser refuses a time with seconds. */
const withSeconds = (bounds: Attributes): Attributes => ({ ...bounds, step: 'any' })

export const time = ordered('time', () => ({
  scale: times,
  read: (raw, { locale }) => typeof raw === 'string' ? readTime(raw, locale) : undefined,
  attributes: withSeconds
}))

export const datetime = ordered('datetime', (localized, { options }) => {
  const timeZone = options.timeZone as TimeZone | undefined
  return {
    scale: instants(timeZone),
    takes: raw => raw instanceof Date,
    read: (raw, { locale, request }) => {
      if (typeof raw !== 'string') return isValidDate(raw) ? raw : undefined
      const moment = readMoment(raw, locale, localized)
      if (moment === undefined || moment instanceof Unreadable) return moment
      const zone = zoneFor(timeZone, request)
      return zone === undefined ? undefined : toInstant(moment, zone)
    },
    write: (value, type, request) => isValidDate(value) && type !== 'hidden' ? localText(value, zoneFor(timeZone, request) ?? 'UTC') : undefined,
    attributes: withSeconds
  }
}, { timeZone: aTimeZone })

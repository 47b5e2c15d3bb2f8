import { aBoolean } from '../../base/options.js'
import { mapValues } from '../../base/values.js'
import { ErrorType, type Subject } from '../../messages/error-type.js'
import { dayOf, isValidDate, monthOf, weekOf } from '../../reading/calendar.js'
import { readDateParts, type BadParts } from '../../reading/date-parts.js'
import { readDate, readMonth } from '../../reading/dates.js'
import { Unreadable, type Reading } from '../../reading/plain.js'
import { readIsoMoment, readMoment, readTime } from '../../reading/times.js'
import { readWeek } from '../../reading/weeks.js'
import { localText, toInstant } from '../../reading/zones.js'
import { firstYearOf, type Scale } from '../../rules/bounds.js'
import type { Attributes } from '../../rules/rule.js'
import { dates, instants, inZone, months, times, weeks, ZONED, zoneFor } from '../../rules/scales.js'
import type { Conversion } from '../field.js'
import type { Kind } from '../spec.js'
import { ordered, wordingOf } from './ordered.js'

/** A locale for reading a Date, whose year is in no other calendar whoever sent it. */
const GREGORIAN = 'en'

const EARLY_YEAR = new Unreadable('earlyYear')

/** Asks for the full year first, even where there is more to ask. Every reading starts with its year. */
function fromYear (firstYear: number, reading: Reading<string>): Reading<string> {
  const iso = reading instanceof Unreadable ? reading.readings[0] : reading
  return iso !== undefined && Number(iso.slice(0, 4)) < firstYear ? EARLY_YEAR : reading
}

function errorForParts ({ problem, parts }: BadParts, subject: Subject): ErrorType {
  const wording = { params: { parts }, unit: 'parts' } as const
  const isOfYear = problem === 'earlyYear' || problem === 'otherCalendar'
  if (isOfYear) return new ErrorType(subject, 'ambiguous', { ...wordingOf(new Unreadable(problem)), ...wording })
  return new ErrorType(subject, 'date', { ...wording, key: `date.${problem}` })
}

const date = ordered('date', { parts: aBoolean, ...ZONED }, ({ options, written, common: { subject }, complain }) => {
  const { localized = false, parts = false, timeZone } = options
  const scale = inZone(dates, timeZone)
  const firstYear = firstYearOf(scale, written, complain)
  // There are few ways to go wrong, and an error that is shared is worded only once.
  const errors = new Map<string, ErrorType>()
  const convertBoxes: Conversion['convertBoxes'] = (boxes, { locale }) => {
    const typed = mapValues(boxes, text => text === '' ? undefined : text)
    const reading = readDateParts(typed, { locale, localized, firstYear })
    if (typeof reading === 'string') return reading
    const key = `${reading.problem} ${reading.parts}`
    if (!errors.has(key)) errors.set(key, errorForParts(reading, subject))
    return errors.get(key)
  }
  return {
    scale,
    takes: sent => sent instanceof Date,
    read: (sent, { locale }) => {
      if (isValidDate(sent)) return readDate(dayOf(sent), GREGORIAN, false)
      return typeof sent === 'string' ? fromYear(firstYear, readDate(sent, locale, localized)) : undefined
    },
    convertBoxes: parts ? convertBoxes : undefined,
    write: value => isValidDate(value) ? dayOf(value) : undefined
  }
})

interface Period {
  scale: Scale
  read: (text: string, locale: string, localized: boolean) => Reading<string>
  /** The period in which an instant lies. */
  around: (instant: Date) => string
}

/** Databases have no type for a month or a week, and store one of its days. */
function storedDay (value: unknown): Date | undefined {
  if (typeof value !== 'string') return isValidDate(value) ? value : undefined
  return readIsoMoment(`${value}T00:00`) === undefined ? undefined : new Date(value)
}

/** A builder of months or of weeks. */
function period (name: string, { scale: periods, read, around }: Period): Kind {
  return ordered(name, ZONED, ({ options, written, common: { subject }, complain }) => {
    const { localized = false, timeZone } = options
    const scale = inZone(periods, timeZone)
    const firstYear = firstYearOf(scale, written, complain)
    // The usual text for a year of two digits shows a whole date.
    const shortYear = new ErrorType(subject, 'ambiguous', { key: 'ambiguous.fullYear' })
    return {
      scale,
      takes: sent => sent instanceof Date,
      read: (sent, { locale }) => {
        if (isValidDate(sent)) return read(around(sent), GREGORIAN, false)
        const reading = typeof sent === 'string' ? read(sent, locale, localized) : undefined
        const isShort = reading instanceof Unreadable && reading.reason === 'shortYear'
        return isShort ? shortYear : fromYear(firstYear, reading)
      },
      write: value => {
        const day = storedDay(value)
        return day === undefined ? undefined : around(day)
      }
    }
  })
}

const month = period('month', { scale: months, read: readMonth, around: monthOf })
const week = period('week', { scale: weeks, read: readWeek, around: weekOf })

/** Left to itself, a browser refuses a time with seconds. */
const withSeconds = (bounds: Attributes): Attributes => ({ ...bounds, step: 'any' })

const time = ordered('time', {}, () => ({
  scale: times,
  read: (sent, { locale }) => typeof sent === 'string' ? readTime(sent, locale) : undefined,
  attributes: withSeconds
}))

const datetime = ordered('datetime', ZONED, ({ options, written, complain }) => {
  const { localized = false, timeZone } = options
  const scale = instants(timeZone)
  const firstYear = firstYearOf(scale, written, complain)
  return {
    scale,
    takes: sent => sent instanceof Date,
    read: (sent, { locale, request }) => {
      if (typeof sent !== 'string') return isValidDate(sent) ? sent : undefined
      const moment = readMoment(sent, locale, localized)
      if (moment === undefined || moment instanceof Unreadable) return fromYear(firstYear, moment)
      if (new Date(moment.wall).getUTCFullYear() < firstYear) return EARLY_YEAR
      const zone = zoneFor(timeZone, request)
      return zone === undefined ? undefined : toInstant(moment, zone)
    },
    write: (value, type, request) => {
      if (!isValidDate(value) || type === 'hidden') return undefined
      return localText(value, zoneFor(timeZone, request) ?? 'UTC')
    },
    attributes: withSeconds
  }
})

export const DATE_KINDS: readonly Kind[] = [date, month, week, time, datetime]

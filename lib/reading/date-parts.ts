import { decides } from '../base/languages.js'
import { distinct } from '../base/values.js'
import { DATE_PARTS, type DatePart } from '../names/boxes.js'
import { isoDate } from './calendar.js'
import { fullYear, sortWords } from './dates.js'
import { calendarOf, fromOwnCalendar, isOwnYear } from './formats.js'
import { readNumber } from './numbers.js'
import { valuesOf } from './tokens.js'
import { plainMoment } from './words.js'

/** Why three boxes give no date, and which of them the visitor should look at. */
export interface BadParts {
  problem: 'missing' | 'wrong' | 'earlyYear' | 'otherCalendar'
  parts: DatePart[]
}

interface Setting {
  locale: string
  localized: boolean
  /** Whether the year is of the locale's own calendar, and so the month's name must be too. */
  isOwn?: boolean
}

const HIGHEST = { day: 31, month: 12, year: 9999 }

function readWords (part: DatePart, text: string, { locale, localized, isOwn }: Setting): number | undefined {
  // `.5` is not 5.
  const ways = /^[.,/(]/.test(text) ? [] : sortWords(text, locale, localized)
  const [value, ...others] = distinct(ways.flatMap(({ numbers: [number, ...more], month, weekday, era, hasPeriod }) => {
    if (more.length > 0 || weekday !== undefined || hasPeriod || (era !== undefined && part !== 'year')) return []
    if (number === undefined) return part === 'month' ? valuesOf(month, isOwn === true ? 'ownMonth' : 'month') : []
    return month === undefined && (number.marked ?? part) === part ? Number(number.digits) + (era ?? 0) : []
  }))
  return others.length === 0 ? value : undefined
}

/** Reads one box of a date: a number, `4th`, `7月`, or a month's name. Undefined when it is no such part. */
function readDatePart (part: DatePart, typed: unknown, setting: Setting): number | undefined {
  if (typeof typed !== 'string' && typeof typed !== 'number') return undefined
  const number = readNumber(typed, true)
  const value = typeof number === 'number' ? number : readWords(part, plainMoment(String(typed)), setting)
  if (value === undefined || value < (part === 'year' ? 0 : 1) || value > HIGHEST[part]) return undefined
  const isShortYear = part === 'year' && value < 100 && /^\D*\d\d\D*$/.test(plainMoment(String(typed)))
  return isShortYear && setting.localized && calendarOf(setting.locale) === 'gregory' ? fullYear(value) : value
}

/** Reads the boxes of a date, giving `YYYY-MM-DD`. A blank box is undefined. */
export function readDateParts (
  boxes: Partial<Record<DatePart, unknown>>, options: { locale: string, localized: boolean, firstYear: number }
): string | BadParts {
  const missing = DATE_PARTS.filter(part => boxes[part] === undefined)
  if (missing.length > 0) return { problem: 'missing', parts: missing }
  const { locale, firstYear } = options
  const localized = options.localized && decides(locale)
  const year = readDatePart('year', boxes.year, { locale, localized })
  const isOwn = year !== undefined && isOwnYear(year, locale)
  if (isOwn && !localized) return { problem: 'otherCalendar', parts: ['year'] }
  const day = readDatePart('day', boxes.day, { locale, localized })
  const month = readDatePart('month', boxes.month, { locale, localized, isOwn })
  if (day === undefined || month === undefined || year === undefined) {
    return { problem: 'wrong', parts: DATE_PARTS.filter(part => ({ day, month, year })[part] === undefined) }
  }
  if (year < firstYear) return { problem: 'earlyYear', parts: ['year'] }
  const date = isOwn ? fromOwnCalendar({ year, month, day }, locale) : isoDate(year, month, day)
  return date ?? { problem: 'wrong', parts: ['day'] }
}

// How a locale writes dates: the order of the parts, and the calendar.
import { forIntl, localesIn } from '../base/languages.js'
import { remember } from '../base/values.js'
import type { DatePart } from '../names/boxes.js'
import { DAY, dayOf } from './calendar.js'
import { plain, wordsIn } from './plain.js'

export type Order = readonly DatePart[]
export type DateNumbers = Record<DatePart, number>

export const IN_DIGITS = { year: 'numeric', month: 'numeric', day: 'numeric' } as const

/** A format in UTC and the Gregorian calendar, whatever the server's zone and the locale's calendar. */
export function dateFormat (locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(forIntl(locale), { timeZone: 'UTC', calendar: 'gregory', ...options })
}

/** A day of 2024 whose week belongs to 2025. */
const IN_NEXT_YEARS_WEEK = Date.UTC(2024, 11, 30)

/**
 * The parts of each date. A few formats, such as one in Scottish Gaelic, print the year of the week by mistake.
 * V8 ends the process when it is asked for the parts of those, so they give none.
 */
export function partsOf (format: Intl.DateTimeFormat, dates: readonly Date[]): Intl.DateTimeFormatPart[][] {
  const printsWeekYear = /(?<!\d)(?:20)?25(?!\d)/.test(plain(format.format(IN_NEXT_YEARS_WEEK)))
  return dates.map(date => printsWeekYear ? [] : format.formatToParts(date))
}

export function isDatePart (type: string | undefined): type is DatePart {
  return type === 'year' || type === 'month' || type === 'day'
}

/** The calendar that a locale uses instead of the Gregorian, such as the Buddhist in Thailand; or `gregory`. */
export const calendarOf = remember(locale => {
  const calendars = localesIn(locale).map(tag => new Intl.DateTimeFormat(forIntl(tag)).resolvedOptions().calendar)
  return calendars.find(calendar => calendar !== 'gregory') ?? 'gregory'
})

const SAMPLE = [new Date(0)]
const orderIn = (parts: Intl.DateTimeFormatPart[]): Order => parts.map(part => part.type).filter(isDatePart)

/** The order in which a locale most often writes the parts of a date. */
export const orderOf = remember(locale => orderIn(partsOf(dateFormat(locale, { dateStyle: 'short' }), SAMPLE).flat()))

/** Every order in which it writes them with no word to tell them apart. Most locales have one. */
export const ordersOf = remember(locale => localesIn(locale).flatMap(tag => {
  const others = [IN_DIGITS, { ...IN_DIGITS, month: '2-digit', day: '2-digit' } as const]
    .flatMap(options => partsOf(dateFormat(tag, options), SAMPLE))
    .filter(parts => parts.every(({ value }) => wordsIn(value).length === 0))
  return [...new Map([orderOf(tag), ...others.map(orderIn)].map(order => [String(order), order])).values()]
}))

const digitsIn = remember(calendar => dateFormat('en', { calendar, ...IN_DIGITS }))

/** The year, month and day of an instant in a locale's calendar. */
export function inOwnCalendar (instant: number, locale: string): DateNumbers {
  const parts = digitsIn(calendarOf(locale)).formatToParts(instant)
  const numberOf = (part: DatePart): number => Number(parts.find(({ type }) => type === part)?.value)
  return { year: numberOf('year'), month: numberOf('month'), day: numberOf('day') }
}

/** Calendars in use count more than twice this many years apart, so a year is near the present in only one. */
const NEAR_YEARS = 200

/** Whether a year belongs to the locale's own calendar, as 2567 does in Thailand, rather than to the Gregorian. */
export function isOwnYear (year: number, locale: string): boolean {
  return calendarOf(locale) !== 'gregory' && Math.abs(year - inOwnCalendar(Date.now(), locale).year) <= NEAR_YEARS
}

/** `YYYY-MM-DD` for a day of a locale's own calendar. Intl converts only the other way, so the day is searched for. */
export function fromOwnCalendar (wanted: DateNumbers, locale: string): string | undefined {
  let first = Math.floor(Date.now() / DAY) - (NEAR_YEARS + 1) * 366
  let last = first + 2 * (NEAR_YEARS + 1) * 366
  while (first <= last) {
    const middle = Math.floor((first + last) / 2)
    const { year, month, day } = inOwnCalendar(middle * DAY, locale)
    const side = year - wanted.year || month - wanted.month || day - wanted.day
    if (side === 0) return dayOf(new Date(middle * DAY))
    if (side < 0) first = middle + 1
    else last = middle - 1
  }
  return undefined
}

import { remember } from '../base/values.js'
import type { DatePart } from '../names/boxes.js'
import { isoDate, isoMonth } from './calendar.js'
import { dateFormat, isDatePart, plainMoment } from './lexicon.js'
import { Unreadable, type Reading } from './plain.js'
import { isWord, tokenize, type Token } from './tokens.js'

const HTML_DATE = /^(\d{4})-(\d\d)-(\d\d)$/
const DATE_SIGNS = /^(?!-)[\p{L}\p{M}\d ,./()،-]+$/u
const ORDINAL = /(?<=\d)(?:st|nd|rd|th|er|\.?º)(?: of)?(?!\p{L})/gu

/** What is to be read: a date, or a month of a year. */
interface Shape {
  parts: readonly DatePart[]
  /** The orders in which people write the parts. */
  orders: ReadonlyArray<readonly DatePart[]>
  toIso: (year: number, month: number, day: number) => string | undefined
}

const DATE: Shape = {
  parts: ['year', 'month', 'day'],
  orders: [['year', 'month', 'day'], ['day', 'month', 'year'], ['month', 'day', 'year']],
  toIso: isoDate
}

const MONTH: Shape = { parts: ['year', 'month'], orders: [['year', 'month'], ['month', 'year']], toIso: isoMonth }

/** The order in which a locale writes the parts of a date. */
export const orderOf = remember(locale => {
  return dateFormat(locale, { dateStyle: 'short' }).formatToParts(0).map(part => part.type).filter(isDatePart)
})

/** The century that ICU chooses too: the year falls within the last 80 years or the next 20. */
export function fullYear (short: number): number {
  const latest = new Date().getUTCFullYear() + 19
  return latest - (latest - short) % 100
}

/** The numbers and words of a date, or of one box of it; undefined when it has anything that no date has. */
export function dateTokens (text: string, locale: string, localized: boolean): Token[] | undefined {
  return DATE_SIGNS.test(text) ? tokenize(text.replace(ORDINAL, ''), locale, localized) : undefined
}

interface Typed {
  numbers: Array<{ digits: string, marked: DatePart | undefined }>
  /** The meanings of the month's name, when it has one. */
  months: number[] | undefined
  weekdays: number[] | undefined
}

function sortTokens (tokens: Token[], { parts }: Shape): Typed | undefined {
  const numbers = tokens.flatMap((token, index) => {
    const next = tokens[index + 1]
    return isWord(token) ? [] : { digits: token, marked: isWord(next) ? next.marks : undefined }
  })
  const words = tokens.filter(isWord).filter(word => word.filler !== true)
  // In "mar, 5 mar 2024" the first is Tuesday and the last is March.
  const month = numbers.length < parts.length ? words.findLast(word => word.months.length > 0) : undefined
  if (month !== undefined) words.splice(words.lastIndexOf(month), 1)
  const mostWeekdays = parts.includes('day') ? 1 : 0
  if (words.length > mostWeekdays || numbers.length + Number(month !== undefined) !== parts.length) return undefined
  return { numbers, months: month?.months, weekdays: words[0]?.weekdays }
}

function readInOrder (order: readonly DatePart[], { numbers, months, weekdays }: Typed, shape: Shape): string[] {
  const parts = order.filter(part => shape.parts.includes(part) && (part !== 'month' || months === undefined))
  const found = { year: 0, month: 0, day: 0 }
  for (const [index, part] of parts.entries()) {
    const { digits = '', marked = part } = numbers[index] ?? {}
    const fits = part === 'year' ? digits.length === 4 || digits.length === 2 : digits.length <= 2
    if (!fits || marked !== part) return []
    found[part] = part === 'year' && digits.length === 2 ? fullYear(Number(digits)) : Number(digits)
  }
  return (months ?? [found.month])
    .flatMap(month => shape.toIso(found.year, month, found.day) ?? [])
    .filter(date => weekdays?.includes(new Date(date).getUTCDay()) ?? true)
}

function readTokens (tokens: Token[] | undefined, shape: Shape, locale: string, localized: boolean): Reading<string> {
  const typed = tokens && sortTokens(tokens, shape)
  if (typed === undefined) return undefined
  // Canada writes 24-07-15, but "July 15, 24" is not in 2015.
  const localeDecides = localized && (typed.months === undefined || orderOf(locale)[0] !== 'year')
  const local = new Set(localeDecides ? readInOrder(orderOf(locale), typed, shape) : [])
  if (local.size === 1) return [...local][0]
  const readings = [...new Set(shape.orders.flatMap(order => readInOrder(order, typed, shape)))].sort()
  if (readings.length > 0 && typed.numbers.every(({ digits }) => digits.length < 4)) return new Unreadable('shortYear')
  return readings.length > 1 ? new Unreadable('ambiguous', readings) : readings[0]
}

/** Reads a date out of plain text, less any word such as "pm", which belongs to a time beside it. */
export function readDateTokens (text: string, locale: string, localized: boolean): Reading<string> {
  const tokens = dateTokens(text, locale, localized)?.filter(token => !isWord(token) || token.hours === undefined)
  return readTokens(tokens, DATE, locale, localized)
}

/** Reads a date as people type it, giving `YYYY-MM-DD`. With `localized`, the locale's order of parts decides. */
export function readDate (text: string, locale: string, localized: boolean): Reading<string> {
  const [isHtml, year, month, day] = HTML_DATE.exec(text) ?? []
  if (isHtml !== undefined) return isoDate(Number(year), Number(month), Number(day))
  return readDateTokens(plainMoment(text), locale, localized)
}

/** Reads a month of a year as people type it, giving `YYYY-MM`. */
export function readMonth (text: string, locale: string, localized: boolean): Reading<string> {
  return readTokens(dateTokens(plainMoment(text), locale, localized), MONTH, locale, localized)
}

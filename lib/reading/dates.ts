import { decides } from '../base/languages.js'
import { distinct } from '../base/values.js'
import { DATE_PARTS, type DatePart } from '../names/boxes.js'
import { isoDate } from './calendar.js'
import { calendarOf, fromOwnCalendar, isOwnYear, ordersOf, type Order } from './formats.js'
import { latePattern, Unreadable, type Reading } from './plain.js'
import { can, tokenize, touch, valuesOf, type Token } from './tokens.js'
import { plainMoment } from './words.js'

const HTML_DATE = /^(\d{4})-(\d\d)-(\d\d)$/
/** No other order of eight digits has a month in the middle and a year that anyone means. */
const COMPACT_DATE = /(?<=^[ ,]*)([12]\d{3})(\d\d)(\d\d)(?=[ ,]*$)/
/** Other scripts end an abbreviation with signs of their own. An apostrophe before a number would make it a year. */
const DATE_SIGNS = latePattern(String.raw`^(?!-)(?:[\p{L}\p{M}\d ,./()-]|(?<=\p{L})'|'(?!\d)|(?=[^\0-\x7f])\p{P})+$`)

/** The orders in which people write the parts, whatever the locale. */
const ORDERS: readonly Order[] = [['year', 'month', 'day'], ['day', 'month', 'year'], ['month', 'day', 'year']]

export const OTHER_CALENDAR = new Unreadable('otherCalendar')

/** The century that ICU chooses too: the year falls within the last 80 years or the next 20. */
export function fullYear (short: number): number {
  const latest = new Date().getUTCFullYear() + 19
  return latest - (latest - short) % 100
}

/** A date, a month or one box of a date, sorted into what it says. */
export interface Typed {
  numbers: Array<{ digits: string, marked: DatePart | undefined }>
  /** The month's name, when it has one. */
  month: Token | undefined
  weekday: Token | undefined
  /** What to add to the year, when it names an era. */
  era: number | undefined
  isDayFirst: boolean
  /** Whether it has a word such as "pm", which may be left over from a time beside a whole date. */
  hasPeriod: boolean
}

/** The ways to take the words of plain text: in "mar, 5 mar 2024" either could be March. None if a word is unknown. */
export function sortWords (text: string, locale: string, localized: boolean): Typed[] {
  if (!DATE_SIGNS().test(text)) return []
  const tokens = tokenize(text, locale, localized)
  const words = new Set(tokens.filter(({ digits }) => digits === undefined))
  const numbers = tokens.flatMap(({ digits }, index) => {
    if (digits === undefined) return []
    const next = touch(tokens[index], tokens[index + 1], text) ? tokens[index + 1] : undefined
    const marked = DATE_PARTS.find(part => can(next, `${part}Mark`))
    if (next !== undefined && marked !== undefined) words.delete(next)
    return { digits, marked }
  })
  const isDayFirst = tokens.some(token => can(token, 'dayFirst'))
  return [undefined, ...[...words].filter(word => can(word, 'month', 'ownMonth'))].flatMap(month => {
    const meaningful = [...words].filter(word => word !== month && !can(word, 'filler'))
    const others = meaningful.filter(word => !can(word, 'period'))
    const [era, ...eras] = distinct(others.flatMap(word => valuesOf(word, 'era')))
    const [weekday, ...more] = others.filter(word => !can(word, 'era'))
    const isKnown = more.length === 0 && eras.length === 0 && (weekday === undefined || can(weekday, 'weekday'))
    return isKnown ? { numbers, month, weekday, era, isDayFirst, hasPeriod: others.length < meaningful.length } : []
  })
}

/** One day that a text may mean, and what about its year is not sure. */
interface Candidate {
  day: string
  doubt: 'shortYear' | 'otherCalendar' | undefined
}

function readInOrder (order: Order, typed: Typed, locale: string): Candidate[] {
  const { numbers, month, weekday, era } = typed
  const parts = order.filter(part => part !== 'month' || month === undefined)
  if (parts.length !== numbers.length || (typed.isDayFirst && order[0] === 'month' && order[1] === 'day')) return []
  const found = { year: 0, month: 0, day: 1 }
  let isShort = false
  for (const [index, part] of parts.entries()) {
    const { digits = '', marked = part } = numbers[index] ?? {}
    const fits = part === 'year' ? digits.length === 4 || digits.length === 2 || era !== undefined : digits.length <= 2
    if (!fits || marked !== part) return []
    isShort ||= part === 'year' && digits.length === 2 && era === undefined
    found[part] = Number(digits)
  }
  const year = isShort ? fullYear(found.year) : found.year + (era ?? 0)
  const isOwn = era === undefined && isOwnYear(year, locale)
  const doubt = isOwn ? 'otherCalendar' : isShort ? 'shortYear' : undefined
  return (month === undefined ? [found.month] : valuesOf(month, isOwn ? 'ownMonth' : 'month'))
    .flatMap(month => (isOwn ? fromOwnCalendar({ ...found, month }, locale) : isoDate(year, month, found.day)) ?? [])
    .filter(day => weekday === undefined || valuesOf(weekday, 'weekday').includes(new Date(day).getUTCDay()))
    .map(day => ({ day, doubt }))
}

function readInAny (orders: readonly Order[], ways: Typed[], parts: Order, locale: string): Candidate[] {
  const wanted = orders.map(order => order.filter(part => parts.includes(part)))
  return ways.flatMap(typed => wanted.flatMap(order => readInOrder(order, typed, locale)))
}

/** The days that the locale's own order gives. */
function readLocally (ways: Typed[], parts: Order, locale: string): Candidate[] {
  const orders = ordersOf(locale)
  return ways.flatMap(typed => {
    if (typed.numbers.every(({ marked }) => marked !== undefined)) return readInAny(ORDERS, [typed], parts, locale)
    // Canada writes 24-07-15, but "July 15, 24" is not in 2015.
    const applies = typed.month === undefined || orders.every(([first]) => first !== 'year')
    return applies ? readInAny(orders, [typed], parts, locale) : []
  })
}

/** Reads plain text that has these parts of a date. A month is given as its first day. */
function readParts (text: string, parts: Order, locale: string, localized: boolean): Reading<string> {
  const isDecided = localized && decides(locale)
  const hasDay = parts.includes('day')
  const ways = sortWords(text, locale, isDecided).filter(({ weekday, hasPeriod }) => hasDay || !(weekday ?? hasPeriod))
  const local = isDecided ? readLocally(ways, parts, locale) : []
  const found = local.length > 0 ? local : readInAny([...ORDERS, ...ordersOf(locale)], ways, parts, locale)
  const days = distinct(found.map(({ day }) => day)).sort()
  // Where two calendars are in use, "67" may be 1967 or 2567.
  const knowsCentury = local.length > 0 && days.length === 1 && calendarOf(locale) === 'gregory'
  if (!knowsCentury && found.some(({ doubt }) => doubt === 'shortYear')) return new Unreadable('shortYear')
  // A Persian month is no Gregorian one.
  const isConverted = isDecided && (hasDay || days.every(day => day.endsWith('-01')))
  if (!isConverted && found.some(({ doubt }) => doubt === 'otherCalendar')) return OTHER_CALENDAR
  const readings = days.map(day => hasDay ? day : day.slice(0, 7))
  return readings.length > 1 ? new Unreadable('ambiguous', readings) : readings[0]
}

/** Reads a date as people type it, giving `YYYY-MM-DD`. With `localized`, the locale's order and calendar decide. */
export function readDate (typed: string, locale: string, localized: boolean): Reading<string> {
  const text = HTML_DATE.test(typed) ? typed : plainMoment(typed)
  const [isIso, year, month, day] = HTML_DATE.exec(typed) ?? COMPACT_DATE.exec(text) ?? []
  if (isIso === undefined) return readParts(text, DATE_PARTS, locale, localized)
  return isOwnYear(Number(year), locale) ? OTHER_CALENDAR : isoDate(Number(year), Number(month), Number(day))
}

/** Reads a month of a year as people type it, giving `YYYY-MM`. */
export function readMonth (text: string, locale: string, localized: boolean): Reading<string> {
  return readParts(plainMoment(text), ['year', 'month'], locale, localized)
}

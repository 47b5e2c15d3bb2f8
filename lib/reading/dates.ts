import { remember } from '../base/values.js'
import { isoDate } from './calendar.js'
import { Unreadable, type Reading } from './plain.js'
import { dateFormat, plainMoment, tokenize, type DatePart, type Word } from './words.js'

const HTML_DATE = /^(?!0000)\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)$/
const DATE_SIGNS = /^(?!-)[\p{L}\p{M}\d ,./()،-]+$/u
const ORDINAL = /(?<=\d)(?:st|nd|rd|th|er|\.?º)(?: of)?(?!\p{L})/gu

const ORDERS: DatePart[][] = [['year', 'month', 'day'], ['day', 'month', 'year'], ['month', 'day', 'year']]

const orderOf = remember(locale => dateFormat(locale, { dateStyle: 'short' }).formatToParts(0)
  .map(part => part.type).filter(type => type === 'year' || type === 'month' || type === 'day'))

/** The century that ICU chooses too: the year falls within the last 80 years or the next 20. */
function fullYear (short: number): number {
  const latest = new Date().getUTCFullYear() + 19
  return latest - (latest - short) % 100
}

interface Typed {
  numbers: Array<{ digits: string, marked: DatePart | undefined }>
  /** The meanings of the month's name, when it has one. */
  months: number[] | undefined
  weekdays: number[] | undefined
}

function sortTokens (tokens: Array<string | Word>): Typed | undefined {
  const numbers = tokens.flatMap((token, index) => typeof token === 'string' ? [{ digits: token, marked: (tokens[index + 1] as Word | undefined)?.marks }] : [])
  const words = tokens.filter((token): token is Word => typeof token !== 'string' && token.filler !== true)
  // In "mar, 5 mar 2024" the first is Tuesday and the last is March.
  const month = numbers.length === 2 ? words.findLast(word => word.months.length > 0) : undefined
  if (month !== undefined) words.splice(words.lastIndexOf(month), 1)
  if (words.length > 1 || numbers.length !== (month === undefined ? 3 : 2)) return undefined
  return { numbers, months: month?.months, weekdays: words[0]?.weekdays }
}

function readInOrder (order: readonly DatePart[], { numbers, months, weekdays }: Typed): string[] {
  const parts = months === undefined ? order : order.filter(part => part !== 'month')
  const found = { year: 0, month: 0, day: 0 }
  for (const [index, { digits, marked }] of numbers.entries()) {
    const part = parts[index] as DatePart
    const fits = part === 'year' ? digits.length === 4 || digits.length === 2 : digits.length <= 2
    if (!fits || (marked ?? part) !== part) return []
    found[part] = part === 'year' && digits.length === 2 ? fullYear(Number(digits)) : Number(digits)
  }
  return (months ?? [found.month])
    .flatMap(month => isoDate(found.year, month, found.day) ?? [])
    .filter(date => weekdays?.includes(new Date(date).getUTCDay()) ?? true)
}

/** Reads a date out of plain text, less any words that `readClock` took. */
export function readDateTokens (text: string, locale: string, localized: boolean): Reading<string> {
  const tokens = DATE_SIGNS.test(text) ? tokenize(text.replace(ORDINAL, ''), locale, localized) : undefined
  const typed = tokens && sortTokens(tokens.filter(token => typeof token === 'string' || token.hours === undefined))
  if (typed === undefined) return undefined
  // Canada writes 24-07-15, but "July 15, 24" is not in 2015.
  const decides = localized && (typed.months === undefined || orderOf(locale)[0] !== 'year')
  const local = new Set(decides ? readInOrder(orderOf(locale), typed) : [])
  if (local.size === 1) return [...local][0]
  const readings = [...new Set(ORDERS.flatMap(order => readInOrder(order, typed)))].sort()
  if (readings.length > 0 && typed.numbers.every(({ digits }) => digits.length < 4)) return new Unreadable('shortYear')
  return readings.length > 1 ? new Unreadable('ambiguous', readings) : readings[0]
}

/** Reads a date as people type it, giving `YYYY-MM-DD`. With `localized`, the locale's order of parts settles doubts. */
export function readDate (text: string, locale: string, localized: boolean): Reading<string> {
  return readIsoDate(text) ?? readDateTokens(plainMoment(text), locale, localized)
}

/** Reads what `<input type=date>` sends, other than a leap day. */
export function readIsoDate (text: string): string | undefined {
  return HTML_DATE.test(text) ? text : undefined
}

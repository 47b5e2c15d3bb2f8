import { isoTime } from './calendar.js'
import { readDateTokens } from './dates.js'
import { plainMoment } from './lexicon.js'
import { Unreadable, type Reading } from './plain.js'
import { isWord, tokenize, type Token } from './tokens.js'

/** A date and time as a clock shows them, with no zone, counted in milliseconds as if it were UTC. */
export type WallTime = number

export interface Moment {
  wall: WallTime
  /** Milliseconds ahead of UTC, when the text states them. */
  offset?: number
}

const ISO_TIME = String.raw`(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?`
const ISO_OFFSET = String.raw`([Zz])|([+-])([01]\d|2[0-3]):?([0-5]\d)`
const ISO_MOMENT = new RegExp(String.raw`^(\d{4}-\d\d-\d\d)[Tt ]${ISO_TIME} ?(?:${ISO_OFFSET})?$`)

/** Each captures the hour, the minute, the second and its fraction. The first that matches counts. */
const CLOCKS = [
  // 21:05
  /(?<![\d:])(\d{1,2}):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?![\d:])/,
  // 9時5分
  /(?<!\d)(\d{1,2}) ?[時时点시](?: ?(\d{1,2}) ?[分분](?: ?(\d{1,2}) ?[秒초])?)?/,
  // 21h05
  /(?<!\d)(\d{1,2}) ?h(?: ?(\d\d)(?: min(?: (\d\d) s)?)?)?(?![\d\p{L}])/u,
  // 21.05
  /(?<![\d./-])(\d{1,2})\.(\d\d)(?:\.(\d\d))?(?= ?\p{L}*$)/u,
  // 21 05 and 21,05, from a keypad that has no colon; beside a date they would be a part of it
  /^(\d{1,2})[ ,](\d\d)(?= ?\p{L}*$)/u,
  // 9 pm
  /(?<![\d./-])(\d{1,2})(?= ?[ap]m(?!\p{L}))/u,
  // 2105, 905 and 210530, at the end
  /(?:(?<=\d)t|(?<![\d.,:/+-]))(?!\d{5}(?!\d))(\d{1,2})(\d\d)(\d\d)?(?: ?h(?:ou)?r?s?)?(?= ?\p{L}*$)/u
]

interface Clock {
  typed: string
  time: string
  milliseconds: number
  /** The text around the time. */
  rest: string
  /** Its numbers and words, other than "am" and "pm". */
  others: Token[]
}

const millisecondsOf = (fraction: string = ''): number => Number(fraction.padEnd(3, '0').slice(0, 3))

function findClock (text: string): RegExpExecArray | undefined {
  return CLOCKS.find(clock => clock.test(text))?.exec(text) ?? undefined
}

/** The hour of the day that a clock's hour means in a period such as "pm". */
function hourIn (period: number[] | undefined, shown: number): number | undefined {
  if (period === undefined) return shown
  const candidates = shown > 12 ? [shown] : [shown % 12, shown % 12 + 12]
  return candidates.find(hour => period.includes(hour))
}

function readClock (text: string, locale: string): Clock | undefined {
  const match = findClock(text)
  if (match === undefined) return undefined
  const [whole, shown, minute = 0, second = 0, fraction] = match
  const after = text.slice(match.index + whole.length)
  // An offset is read only in ISO 8601; here it would pass for a year.
  if (/^ ?(?:[ap]m ?)?[+-]\d/.test(after)) return undefined
  const rest = `${text.slice(0, match.index)} ${after}`.trim()
  const tokens = tokenize(rest.replace(/(?<=\d)\p{Ll}+/gu, ''), locale, false)
  if (tokens === undefined) return undefined
  const periods = tokens.filter(isWord).filter(word => word.hours !== undefined)
  const hour = periods.length > 1 ? undefined : hourIn(periods[0]?.hours, Number(shown))
  const time = hour === undefined ? undefined : isoTime(hour, Number(minute), Number(second))
  if (time === undefined) return undefined
  const others = tokens.filter(token => token !== periods[0])
  return { typed: whole, time, milliseconds: millisecondsOf(fraction), rest, others }
}

/** Like the "Uhr" of "21:05 Uhr"; but the 年 of "2024年" says that this is no time. */
function saysNothing (token: Token): boolean {
  return isWord(token) && token.filler === true && token.marks === undefined
}

/** Reads a time of day as people type it, giving `HH:MM:SS`. */
export function readTime (text: string, locale: string): Reading<string> {
  const clock = readClock(plainMoment(text), locale)
  const isAlone = clock !== undefined && /^[\p{L}\p{M} .]*$/u.test(clock.rest) && clock.others.every(saysNothing)
  return isAlone ? clock.time : undefined
}

/** Joins a `YYYY-MM-DD` and an `HH:MM:SS`. */
export function wallTime (date: string, time: string): WallTime {
  return Date.parse(`${date}T${time}Z`)
}

/** Reads what `<input type=datetime-local>` and `toISOString` give. */
export function readIsoMoment (text: string): Moment | undefined {
  const [, date, hour, minute, second = 0, fraction, utc, sign, hours, minutes] = ISO_MOMENT.exec(text) ?? []
  const time = isoTime(Number(hour), Number(minute), Number(second))
  if (date === undefined || time === undefined) return undefined
  const wall = wallTime(date, time) + millisecondsOf(fraction)
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(wall) || date.startsWith('0000') || !new Date(wall).toISOString().startsWith(date)) return undefined
  if (sign !== undefined) return { wall, offset: Number(`${sign}60000`) * (Number(hours) * 60 + Number(minutes)) }
  return utc === undefined ? { wall } : { wall, offset: 0 }
}

/** The last number of "1530 1 July 2024" or "15 30 July 2024" is the year, and not 20:24. */
function mayBeTheYear ({ typed, rest }: Clock): boolean {
  return /^(?:19|20)\d\d$/.test(typed) && (!/\d{4}/.test(rest) || /^\d{4} /.test(rest))
}

function readPlainMoment (text: string, locale: string, localized: boolean): Reading<Moment> {
  const iso = readIsoMoment(text)
  if (iso !== undefined) return iso
  const clock = readClock(text, locale)
  if (clock === undefined || mayBeTheYear(clock)) return undefined
  const date = readDateTokens(clock.rest, locale, localized)
  if (date instanceof Unreadable) {
    const time = clock.time.replace(/:00$/, '')
    return new Unreadable(date.reason, date.readings.map(reading => `${reading} ${time}`))
  }
  return date === undefined ? undefined : { wall: wallTime(date, clock.time) + clock.milliseconds }
}

/** Reads a date with a time of day as people type them. */
export function readMoment (text: string, locale: string, localized: boolean): Reading<Moment> {
  return readIsoMoment(text) ?? readPlainMoment(plainMoment(text), locale, localized)
}

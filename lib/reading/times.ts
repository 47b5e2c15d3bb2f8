import { isoTime } from './calendar.js'
import { millisecondsOf, readClock, type Clock } from './clocks.js'
import { OTHER_CALENDAR, readDate } from './dates.js'
import { isOwnYear } from './formats.js'
import { latePattern, Unreadable, type Reading } from './plain.js'
import { can, tokenize, type Token } from './tokens.js'
import { plainMoment } from './words.js'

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

const ONLY_WORDS = latePattern(String.raw`^(?:[\p{L}\p{M} .']|(?=[^\0-\x7f])\p{P})*$`)

/** Reads a time of day as people type it, giving `HH:MM:SS`. */
export function readTime (text: string, locale: string): Reading<string> {
  const clock = readClock(plainMoment(text), locale)
  if (clock === undefined || !ONLY_WORDS().test(clock.rest)) return undefined
  // The 年 of "2024年" says that this is no time.
  const saysNothing = (word: Token): boolean => can(word, 'filler') && !can(word, 'yearMark', 'monthMark', 'dayMark')
  return tokenize(clock.rest, locale, true).every(saysNothing) ? clock.time : undefined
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
  const clock = readClock(text, locale)
  if (clock === undefined || mayBeTheYear(clock)) return undefined
  const date = readDate(clock.rest, locale, localized)
  if (date instanceof Unreadable) {
    const time = clock.time.replace(/:00$/, '')
    return new Unreadable(date.reason, date.readings.map(reading => `${reading} ${time}`))
  }
  return date === undefined ? undefined : { wall: wallTime(date, clock.time) + clock.milliseconds }
}

/** Reads a date with a time of day as people type them. */
export function readMoment (text: string, locale: string, localized: boolean): Reading<Moment> {
  const iso = readIsoMoment(text) ?? readIsoMoment(plainMoment(text))
  if (iso === undefined) return readPlainMoment(plainMoment(text), locale, localized)
  // No visitor types an offset.
  return iso.offset === undefined && isOwnYear(new Date(iso.wall).getUTCFullYear(), locale) ? OTHER_CALENDAR : iso
}

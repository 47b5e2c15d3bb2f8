import { isoTime } from './calendar.js'
import { readDateTokens } from './dates.js'
import { Unreadable, type Reading } from './plain.js'
import { plainMoment, tokenize, type Word } from './words.js'

/** A date and time as a clock shows them, with no zone, counted in milliseconds as if it were UTC. */
export type WallTime = number

export interface Moment {
  wall: WallTime
  /** Milliseconds ahead of UTC, when the text states them. */
  offset?: number
}

const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)[Tt ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)? ?(?:([Zz])|([+-])([01]\d|2[0-3]):?([0-5]\d))?$/

/** Each captures the hour, the minute, the second and its fraction. */
const CLOCKS = [
  /(?<![\d:])(\d{1,2}):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?![\d:])/,
  /(?<!\d)(\d{1,2}) ?[時时点시](?: ?(\d{1,2}) ?[分분](?: ?(\d{1,2}) ?[秒초])?)?/,
  /(?<!\d)(\d{1,2}) ?h(?: ?(\d\d)(?: min(?: (\d\d) s)?)?)?(?![\d\p{L}])/u,
  /(?<![\d./-])(\d{1,2})\.(\d\d)(?:\.(\d\d))?(?= ?\p{L}*$)/u,
  /(?<![\d./-])(\d{1,2})(?= ?[ap]m(?!\p{L}))/u
]

interface Clock {
  time: string
  milliseconds: number
  /** The text around the time, and its numbers and words other than "am" and "pm". */
  rest: string
  others: Array<string | Word>
}

const millisecondsOf = (fraction: string = ''): number => Number(fraction.padEnd(3, '0').slice(0, 3))

function readClock (text: string, locale: string): Clock | undefined {
  const match = CLOCKS.reduce<RegExpExecArray | null>((found, clock) => found ?? clock.exec(text), null)
  // An offset is read only in ISO 8601; here it would pass for a year.
  if (match === null || /^ ?(?:[ap]m ?)?[+-]\d/.test(text.slice(match.index + match[0].length))) return undefined
  const rest = `${text.slice(0, match.index)} ${text.slice(match.index + match[0].length)}`.trim()
  const tokens = tokenize(rest.replace(/(?<=\d)\p{Ll}+/gu, ''), locale, false)
  if (tokens === undefined) return undefined
  const [period, ...more] = tokens.flatMap(token => typeof token === 'string' || token.hours === undefined ? [] : [token.hours])
  const shown = Number(match[1])
  const hour = period === undefined ? shown : (shown > 12 ? [shown] : [shown % 12, shown % 12 + 12]).find(hour => period.includes(hour))
  if (hour === undefined || more.length > 0) return undefined
  const time = isoTime(hour, Number(match[2] ?? 0), Number(match[3] ?? 0))
  const others = tokens.filter(token => typeof token === 'string' || token.hours === undefined)
  return time === undefined ? undefined : { time, milliseconds: millisecondsOf(match[4]), rest, others }
}

/** Reads a time of day as people type it, giving `HH:MM:SS`. */
export function readTime (text: string, locale: string): Reading<string> {
  const clock = readClock(plainMoment(text), locale)
  const alone = clock !== undefined && /^[\p{L}\p{M} .]*$/u.test(clock.rest) && clock.others.every(word => (word as Word).filler)
  return alone ? clock.time : undefined
}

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

/** Reads a date with a time of day as people type them. */
export function readMoment (text: string, locale: string, localized: boolean): Reading<Moment> {
  return readIsoMoment(text) ?? readPlainMoment(plainMoment(text), locale, localized)
}

function readPlainMoment (text: string, locale: string, localized: boolean): Reading<Moment> {
  const iso = readIsoMoment(text)
  if (iso !== undefined) return iso
  const clock = readClock(text, locale)
  if (clock === undefined) return undefined
  const date = readDateTokens(clock.rest, locale, localized)
  if (date instanceof Unreadable) return new Unreadable(date.reason, date.readings.map(reading => `${reading} ${clock.time.replace(/:00$/, '')}`))
  return date === undefined ? undefined : { wall: wallTime(date, clock.time) + clock.milliseconds }
}

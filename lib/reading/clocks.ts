// Finds the time of day in a text that may have a date too.
import { isoTime } from './calendar.js'
import { latePattern } from './plain.js'
import { can, tokenize, touch, valuesOf, type Span, type Token } from './tokens.js'
import type { Kind } from './words.js'

/** The numbers of a time, as they were typed. */
interface Shown extends Span {
  hour: number
  minute?: number
  second?: number
  fraction?: string | undefined
}

type Finder = (text: string, tokens: Token[]) => Shown | undefined

/** The pattern captures the hour, the minute, the second and its fraction. `followed` is what must come after it. */
function like ({ source }: RegExp, followed: string = ''): Finder {
  const pattern = latePattern(source + followed)
  return text => {
    const match = pattern().exec(text)
    if (match === null) return undefined
    const { 0: whole, 1: hour, 2: minute = 0, 3: second = 0, 4: fraction, index: start } = match
    const end = start + whole.length
    return { start, end, hour: Number(hour), minute: Number(minute), second: Number(second), fraction }
  }
}

const atTheEnd = (pattern: RegExp): Finder => like(pattern, String.raw`(?=[\p{L}\p{M} .]*$)`)

/** A number that could be an hour, and is not the end of a date such as 4.3.24. */
function isHour (token: Token | undefined, text: string): token is Token {
  return token?.digits !== undefined && token.digits.length <= 2 && !/[./-]/.test(text[token.start - 1] ?? '')
}

/** 14 Uhr 30, 9時5分 and 9時半. */
const withMarks: Finder = (text, tokens) => {
  const at = tokens.findIndex((token, index) => {
    return isHour(token, text) && can(tokens[index + 1], 'hourMark') && touch(token, tokens[index + 1], text)
  })
  const [first, mark, minute, minuteMark, second, secondMark] = at < 0 ? [] : tokens.slice(at)
  if (first === undefined || mark === undefined) return undefined
  const shown = { start: first.start, end: mark.end, hour: Number(first.digits) }
  if (minute === undefined || !touch(mark, minute, text)) return shown
  if (can(minute, 'half')) return { ...shown, end: minute.end, minute: 30 }
  if (!isHour(minute, text) || (minute.digits?.length === 1 && !can(minuteMark, 'minuteMark'))) return shown
  const withMinute = { ...shown, end: minute.end, minute: Number(minute.digits) }
  const hasSecond = can(minuteMark, 'minuteMark') && isHour(second, text) && can(secondMark, 'secondMark')
  return hasSecond ? { ...withMinute, end: second.end, second: Number(second.digits) } : withMinute
}

/** 9 pm; and, at the end, PM 9. */
const withPeriod: Finder = (text, tokens) => {
  const [hour, other] = tokens.filter((token, index) => {
    const period = tokens[index + 1] ?? tokens[index - 1]
    return isHour(token, text) && can(period, 'period') && (index === tokens.length - 1 || touch(token, period, text))
  })
  if (hour === undefined || other !== undefined) return undefined
  return { start: hour.start, end: hour.end, hour: Number(hour.digits) }
}

/** Noon. "4 March at midnight" may be the start of that day or its end, so midnight must stand alone. */
const byName: Finder = (_, tokens) => {
  const name = tokens.find(token => can(token, 'time'))
  const [hour = 0] = valuesOf(name, 'time')
  const isUnsure = tokens.some(token => token !== name && (hour === 0 ? !can(token, 'filler') : can(token, 'period')))
  return name === undefined || isUnsure ? undefined : { start: name.start, end: name.end, hour }
}

/** The first that finds a time counts. */
const FINDERS: Finder[] = [
  // 21:05
  like(/(?<![\d:])(\d{1,2}):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?![\d:])/),
  // 21 05 and 21,05, from a keypad that has no colon; beside a date they would be a part of it
  atTheEnd(/^(\d{1,2})[ ,](\d\d)/),
  withMarks,
  // 21h05, where "h" is some other word too
  like(/(?<![\d.])(\d{1,2}) ?h(?: ?(\d\d))?/, String.raw`(?![\d\p{L}])`),
  // 21.05
  atTheEnd(/(?<![\d./-])(\d{1,2})\.(\d\d)(?:\.(\d\d))?/),
  withPeriod,
  byName,
  // 2105, 905 and 210530
  atTheEnd(/(?:(?<=\d)t|(?<![\d.,:/+-]))(?!\d{5}(?!\d))(\d{1,2})(\d\d)(\d\d)?(?: ?h(?:ou)?r?s?)?/)
]

export interface Clock {
  typed: string
  time: string
  milliseconds: number
  /** The text around the time and its words. */
  rest: string
}

export const millisecondsOf = (fraction: string = ''): number => Number(fraction.padEnd(3, '0').slice(0, 3))

/** The hour of the day that a clock's hour means in a period such as "pm". */
function hourIn (period: Token, shown: number): number | undefined {
  const candidates = shown > 12 ? [shown] : [shown % 12, shown % 12 + 12]
  const [hour, other] = candidates.filter(hour => valuesOf(period, 'period').includes(hour))
  return other === undefined ? hour : undefined
}

/** Whether no number lies between a word and the time. */
function isBeside (word: Span, shown: Span, text: string): boolean {
  return !/\d/.test(text.slice(word.end, shown.start) + text.slice(shown.end, word.start))
}

/** Whether a word for a period of the day is some other word too. */
const isVague = (word: Token): boolean => word.meanings.some(({ kind }) => kind !== 'period' && kind !== 'time')

/** The Welsh "am 12:00" is "at 12:00", and the German "am 4. März" is "on 4 March". */
function isPeriodOf (word: Token, shown: Span, text: string): boolean {
  if (!can(word, 'period')) return false
  return isBeside(word, shown, text) ? word.start >= shown.end || !can(word, 'at') : !isVague(word)
}

/** The hour of the day. A period that may belong to the date must not change it, as in "12:30 am 4. März". */
function hourOf (shown: Shown, period: Token | undefined, text: string): number | undefined {
  if (period === undefined) return shown.hour
  const hour = hourIn(period, shown.hour)
  const isSure = isBeside(period, shown, text) && !(isVague(period) && /\d/.test(text.slice(period.end)))
  return isSure || hour === shown.hour ? hour : undefined
}

const blank = (text: string, { start, end }: Span): string => text.slice(0, start).padEnd(end) + text.slice(end)

/** Reads the time of day in plain text. */
export function readClock (text: string, locale: string): Clock | undefined {
  const tokens = tokenize(text, locale, true)
  const shown = FINDERS.reduce<Shown | undefined>((found, find) => found ?? find(text, tokens), undefined)
  // An offset is read only in ISO 8601; here it would pass for a year.
  if (shown === undefined || /^ ?(?:[ap]m ?)?[+-]\d/.test(text.slice(shown.end))) return undefined
  const words = tokens.filter(({ start, end }) => end <= shown.start || start >= shown.end)
  const periods = words.filter(word => isPeriodOf(word, shown, text))
  const hour = periods.length > 1 ? undefined : hourOf(shown, periods[0], text)
  const time = hour === undefined ? undefined : isoTime(hour, shown.minute ?? 0, shown.second)
  if (time === undefined) return undefined
  const typed = text.slice(shown.start, shown.end)
  // "120 min" is not twenty past one.
  const kinds: Kind[] = /^\d+$/.test(typed) ? ['hourMark'] : ['hourMark', 'minuteMark', 'secondMark']
  const marks = words.filter(word => word.start >= shown.end && isBeside(word, shown, text) && can(word, ...kinds))
  const rest = [shown, ...periods, ...marks].reduce<string>(blank, text).trim()
  return { typed, time, milliseconds: millisecondsOf(shown.fraction), rest }
}

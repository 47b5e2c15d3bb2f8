// The words of dates and times, learnt from what Intl prints.
import { forIntl, languageOf, LANGUAGES } from '../base/languages.js'
import { remember } from '../base/values.js'
import type { DatePart } from '../names/boxes.js'
import { plain } from './plain.js'

/** What a word may mean in a date or a time. Several languages may use one word. */
export interface Word {
  months: number[]
  weekdays: number[]
  /** For "pm" and other periods of the day, the hours that it covers. */
  hours?: number[]
  /** 年, 月 and 日 say which part the number before them is. */
  marks?: DatePart
  /** Carries no meaning, like the "de" of "1 de julio". */
  filler?: boolean
}

type Lexicon = Map<string, Word>

/** Dates to print in one format. */
interface Lesson {
  options: Intl.DateTimeFormatOptions
  dates: Date[]
  /** The hours that a period of the day covers, if more than the date's own. */
  hoursAround?: (hour: number) => number[]
}

/** The scripts that run words together. */
export const UNSPACED = /^[\p{sc=Han}\p{sc=Hangul}]/u

const HOURS = Array.from({ length: 24 }, (_, hour) => hour)
const at = (hour: number): Date => new Date(Date.UTC(2024, 0, 1, hour, 30))
/** The first days of these months fall on all seven weekdays. */
const MONTHS = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2024, month, 1, 15)))

const LESSONS: Lesson[] = [
  { options: { dateStyle: 'full', timeStyle: 'short' }, dates: [...MONTHS, at(0), at(1)] },
  { options: { dateStyle: 'long', timeStyle: 'short' }, dates: [...MONTHS, at(0), at(1)] },
  { options: { dateStyle: 'medium', timeStyle: 'short' }, dates: [...MONTHS, at(0), at(1)] },
  { options: { year: 'numeric', month: 'short', day: 'numeric', weekday: 'short' }, dates: MONTHS },
  { options: { year: 'numeric', month: 'long' }, dates: MONTHS },
  { options: { month: 'long' }, dates: MONTHS },
  { options: { month: 'short' }, dates: MONTHS },
  { options: { hour: 'numeric', hour12: true }, dates: HOURS.map(at) },
  { options: { timeStyle: 'short' }, dates: HOURS.map(at) },
  { options: { hour: 'numeric', hour12: false }, dates: [at(0)] }
]

/** Some versions of ICU print "PM" for Korean, and know 오후 only as a period of a few hours. */
const KOREAN_LESSON: Lesson = {
  options: { dayPeriod: 'short' },
  dates: [at(10), at(13)],
  hoursAround: hour => hour < 12 ? HOURS.slice(0, 12) : HOURS.slice(12)
}

/** `plain`, with "p. m.", and the "p" of "9:05p" or "905p", as "pm". */
export function plainMoment (text: string): string {
  return plain(text)
    .replace(/(?<!\p{L})([ap])\. ?m(?!\p{L})\.?/gu, '$1m')
    .replace(/(?<=(?::\d\d|^\d{3,4}) ?)[ap](?!\p{L}| las? )/gu, '$&m')
}

/** A format in UTC and the Gregorian calendar, whatever the server's zone and the locale's calendar. */
export function dateFormat (locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(forIntl(locale), { timeZone: 'UTC', calendar: 'gregory', ...options })
}

export function isDatePart (type: string | undefined): type is DatePart {
  return type === 'year' || type === 'month' || type === 'day'
}

function wordsIn (text: string, lexicon: Lexicon): Word[] {
  return (plainMoment(text).match(/[\p{L}\p{M}]+/gu) ?? []).map(spelling => {
    const word = lexicon.get(spelling) ?? { months: [], weekdays: [] }
    lexicon.set(spelling, word)
    return word
  })
}

function learnDate (lexicon: Lexicon, parts: Intl.DateTimeFormatPart[], date: Date, hours: number[]): void {
  for (const [index, { type, value }] of parts.entries()) {
    const words = wordsIn(value, lexicon)
    const before = parts[index - 1]?.type
    for (const word of words) {
      if (type === 'literal' || words.length > 1 || /\d/.test(value)) word.filler = true
      else if (type === 'month') word.months.push(date.getUTCMonth() + 1)
      else if (type === 'weekday') word.weekdays.push(date.getUTCDay())
      else if (type === 'dayPeriod') word.hours = [...word.hours ?? [], ...hours]
      if (type === 'literal' && UNSPACED.test(value) && isDatePart(before)) word.marks = before
    }
  }
}

function learn (lexicon: Lexicon, locale: string): Lexicon {
  const lessons = languageOf(locale) === 'ko' ? [...LESSONS, KOREAN_LESSON] : LESSONS
  for (const { options, dates, hoursAround = (hour: number) => [hour] } of lessons) {
    const format = dateFormat(locale, options)
    for (const date of dates) learnDate(lexicon, format.formatToParts(date), date, hoursAround(date.getUTCHours()))
  }
  return lexicon
}

const lexiconOf = remember(locale => learn(new Map(), locale))
let shared: Lexicon | undefined

/** A word's meaning in the locale. Failing that, or without `localized`, its meanings in all built-in languages too. */
export function lookUp (spelling: string, locale: string, localized: boolean): Word | undefined {
  const local = lexiconOf(locale).get(spelling)
  if (local !== undefined && (localized || local.months.length === 0)) return local
  shared ??= [...LANGUAGES, 'en-GB'].reduce(learn, new Map())
  const common = shared.get(spelling)
  if (local === undefined || common === undefined) return local ?? common
  return { ...local, months: [...local.months, ...common.months], weekdays: [...local.weekdays, ...common.weekdays] }
}

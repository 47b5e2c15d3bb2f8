import { forIntl, languageOf, LANGUAGES } from '../base/languages.js'
import { remember } from '../base/values.js'
import { plain } from './plain.js'

export type DatePart = 'year' | 'month' | 'day'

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

const HOURS = Array.from({ length: 24 }, (_, hour) => hour)
const LETTERS = /[\p{L}\p{M}]+/gu
const UNSPACED = /^[\p{sc=Han}\p{sc=Hangul}]/u

/** `plain`, with "p. m.", and the "p" of "9:05p", as "pm". */
export function plainMoment (text: string): string {
  return plain(text).replace(/(?<!\p{L})([ap])\. ?m(?!\p{L})\.?/gu, '$1m').replace(/(?<=:\d\d ?)[ap](?!\p{L}| las? )/gu, '$&m')
}

export function dateFormat (locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(forIntl(locale), { timeZone: 'UTC', calendar: 'gregory', ...options })
}

function learn (lexicon: Lexicon, locale: string): Lexicon {
  function entries (text: string): Word[] {
    return (plainMoment(text).match(LETTERS) ?? []).map(word => {
      if (!lexicon.has(word)) lexicon.set(word, { months: [], weekdays: [] })
      return lexicon.get(word) as Word
    })
  }
  function study (options: Intl.DateTimeFormatOptions, dates: Date[], hoursOn = (date: Date): number[] => [date.getUTCHours()]): void {
    const format = dateFormat(locale, options)
    for (const date of dates) {
      format.formatToParts(date).forEach(({ type, value }, index, parts) => {
        const words = entries(value)
        const before = parts[index - 1]?.type
        for (const word of words) {
          if (type === 'literal' || words.length > 1 || /\d/.test(value)) word.filler = true
          else if (type === 'month') word.months.push(date.getUTCMonth() + 1)
          else if (type === 'weekday') word.weekdays.push(date.getUTCDay())
          else if (type === 'dayPeriod') (word.hours ??= []).push(...hoursOn(date))
          if (type === 'literal' && UNSPACED.test(value) && (before === 'year' || before === 'month' || before === 'day')) word.marks = before
        }
      })
    }
  }
  // The first days of these months fall on all seven weekdays.
  const months = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2024, month, 1, 15)))
  const day = HOURS.map(hour => new Date(Date.UTC(2024, 0, 1, hour, 30)))
  for (const dateStyle of ['full', 'long', 'medium'] as const) study({ dateStyle, timeStyle: 'short' }, [...months, ...day.slice(0, 2)])
  study({ year: 'numeric', month: 'short', day: 'numeric', weekday: 'short' }, months)
  study({ month: 'long' }, months)
  study({ month: 'short' }, months)
  study({ hour: 'numeric', hour12: true }, day)
  study({ timeStyle: 'short' }, day)
  study({ hour: 'numeric', hour12: false }, day.slice(0, 1))
  // Some versions of ICU print "PM" for Korean, and know 오후 only as a period of a few hours.
  if (languageOf(locale) === 'ko') study({ dayPeriod: 'short' }, [day[10], day[13]] as Date[], date => date.getUTCHours() < 12 ? HOURS.slice(0, 12) : HOURS.slice(12))
  return lexicon
}

const lexiconOf = remember(locale => learn(new Map(), locale))
let shared: Lexicon | undefined

/** A word's meaning in the locale. Failing that, or without `localized`, its meanings in all built-in languages too. */
function lookUp (word: string, locale: string, localized: boolean): Word | undefined {
  const local = lexiconOf(locale).get(word)
  if (local !== undefined && (localized || local.months.length === 0)) return local
  const common = (shared ??= [...LANGUAGES, 'en-GB'].reduce(learn, new Map())).get(word)
  return local === undefined ? common : { ...local, months: [...local.months, ...common?.months ?? []], weekdays: [...local.weekdays, ...common?.weekdays ?? []] }
}

/** The numbers and words of plain text; undefined when a word is unknown. */
export function tokenize (text: string, locale: string, localized: boolean): Array<string | Word> | undefined {
  const tokens: Array<string | Word> = []
  for (let [rest] of text.matchAll(/\d+|[\p{L}\p{M}]+/gu)) {
    if (/^\d/.test(rest)) {
      tokens.push(rest)
      continue
    }
    // Chinese, Japanese and Korean run words together: take the longest that is known.
    const shortest = UNSPACED.test(rest) ? 1 : rest.length
    while (rest !== '') {
      let length = shortest === 1 ? Math.min(rest.length, 4) : rest.length
      let word = lookUp(rest.slice(0, length), locale, localized)
      while (word === undefined && length > shortest) word = lookUp(rest.slice(0, --length), locale, localized)
      if (word === undefined) return undefined
      tokens.push(word)
      rest = rest.slice(length)
    }
  }
  return tokens
}

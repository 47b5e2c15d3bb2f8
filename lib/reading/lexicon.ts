// The words of dates and times: learnt from what Intl prints, and from the everyday words in a language's file.
import { builtInFor, fileOf, localesIn, WIDELY_READ } from '../base/languages.js'
import { lazily, remember } from '../base/values.js'
import { calendarOf, dateFormat, IN_DIGITS, inOwnCalendar, isDatePart, orderOf, partsOf } from './formats.js'
import { plain, wordsIn } from './plain.js'
import { keyOf, plainMoment, UNSPACED, type Kind, type Meaning } from './words.js'

type Lexicon = Map<string, Meaning[]>
type Part = Intl.DateTimeFormatPart

/** Formats, and the dates to print in each. */
type Lesson = [formats: Intl.DateTimeFormatOptions[], dates: Date[]]

const HOURS = Array.from({ length: 24 }, (_, hour) => hour)
const at = (hour: number, minute: number = 30): Date => new Date(Date.UTC(2024, 0, 1, hour, minute))
const HALF_HOURS = HOURS.map(hour => at(hour))
/** The first days of these months fall on all seven weekdays, and in all twelve months of any solar calendar. */
const MONTHS = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2024, month, 1, 15)))

const OF_DATES: Intl.DateTimeFormatOptions[] = [
  ...(['full', 'long', 'medium'] as const).map(dateStyle => ({ dateStyle, timeStyle: 'medium' as const })),
  { ...IN_DIGITS, month: 'short', weekday: 'short' },
  { ...IN_DIGITS, month: 'long', era: 'short' },
  ...(['long', 'short'] as const).flatMap(month => [{ month }, { month, year: 'numeric' as const }])
]

const LESSONS: Lesson[] = [
  // Some languages have another "at" for one o'clock.
  [OF_DATES, [...MONTHS, at(0), at(1)]],
  [[{ hour: 'numeric', hour12: true }, { timeStyle: 'short' }], HALF_HOURS],
  [[{ hour: 'numeric', minute: 'numeric', hour12: true, dayPeriod: 'short' }], [...HALF_HOURS, at(12, 0)]],
  [[{ hour: 'numeric', hour12: false }], [at(0)]]
]

/** These calendars differ from the Gregorian only in their years. The dates lie in each of their recent eras. */
const ERAS: Lesson = [
  ['japanese', 'roc'].map(calendar => ({ calendar, dateStyle: 'long' })),
  ['1920', '1950', '2000', '2019-06', '2024'].map(day => new Date(day))
]

function add (lexicon: Lexicon, phrase: string, kind: Kind, value: number = 0): void {
  const spaced = keyOf(phrase)
  // People write "μ.μ." as "μμ" too.
  for (const key of spaced === '' ? [] : [spaced, spaced.replaceAll(' ', '')]) {
    const known = lexicon.get(key) ?? []
    const isNew = !known.some(meaning => meaning.kind === kind && meaning.value === value)
    if (isNew) lexicon.set(key, [...known, { kind, value }])
  }
}

/** The words that a format puts between its values. */
function learnLiteral (lexicon: Lexicon, text: string, before: string | undefined, after: string | undefined): void {
  const isOfClock = before === 'hour' || before === 'minute' || before === 'second'
  for (const word of wordsIn(plainMoment(text))) {
    add(lexicon, word, isOfClock ? `${before}Mark` : 'filler')
    if (isDatePart(before) && UNSPACED().test(word)) add(lexicon, word, `${before}Mark`)
    if (after === 'hour') add(lexicon, word, 'at')
  }
}

/** A name by itself, and with any letters that are written onto it, as the Hebrew "in" is onto a month. */
function spellingsOf (name: string, before: Part | undefined, after: Part | undefined): string[] {
  const [leading = '', trailing = ''] = [before, after].map(part => part?.type === 'literal' ? part.value : '')
  const prefix = wordsIn(leading).find(word => leading.endsWith(word)) ?? ''
  const suffix = wordsIn(trailing).find(word => trailing.startsWith(word)) ?? ''
  return UNSPACED().test(name) ? [name] : [name, `${prefix}${name}${suffix}`]
}

function meaningOf (type: string, date: Date, parts: Part[], calendar: string, locale: string): Meaning | undefined {
  if (type === 'weekday') return { kind: 'weekday', value: date.getUTCDay() }
  if (type === 'dayPeriod') return { kind: 'period', value: date.getUTCHours() }
  // The size of a year tells the locale's own calendar, and so its era says nothing more.
  if (calendar !== 'gregory' && calendar === calendarOf(locale)) {
    if (type === 'month') return { kind: 'ownMonth', value: inOwnCalendar(date.getTime(), locale).month }
    return type === 'era' ? { kind: 'filler', value: 0 } : undefined
  }
  if (type === 'month') return { kind: 'month', value: date.getUTCMonth() + 1 }
  if (type === 'year') return { kind: 'number', value: 1 }
  const year = Number(keyOf(parts.find(part => part.type === 'year')?.value ?? ''))
  return type === 'era' && year > 0 ? { kind: 'era', value: date.getUTCFullYear() - year } : undefined
}

function learnFormat (lexicon: Lexicon, locale: string, options: Intl.DateTimeFormatOptions, dates: Date[]): void {
  const printed = partsOf(dateFormat(locale, options), dates)
  for (const [place, date] of dates.entries()) {
    const parts = printed[place] ?? []
    for (const [index, { type, value }] of parts.entries()) {
      if (wordsIn(value).length === 0) continue
      const [before, after] = [parts[index - 1], parts[index + 1]]
      // A name such as 7月 is a number and a word.
      const isLiteral = type === 'literal' || /^\d/.test(plain(value))
      if (isLiteral) learnLiteral(lexicon, value, type === 'literal' ? before?.type : type, after?.type)
      const meaning = isLiteral ? undefined : meaningOf(type, date, parts, options.calendar ?? 'gregory', locale)
      if (meaning === undefined) continue
      for (const spelling of spellingsOf(value, before, after)) add(lexicon, spelling, meaning.kind, meaning.value)
    }
  }
}

function learnPrinted (lexicon: Lexicon, locale: string): Lexicon {
  const calendar = calendarOf(locale)
  const ofOwnCalendar: Lesson = [calendar === 'gregory' ? [] : OF_DATES.map(each => ({ ...each, calendar })), MONTHS]
  // Only the languages that are written without spaces count years by these eras.
  const hasEras = UNSPACED().test(dateFormat(locale, { year: 'numeric' }).format(0))
  for (const [formats, dates] of [...LESSONS, ofOwnCalendar, ...hasEras ? [ERAS] : []]) {
    for (const options of formats) learnFormat(lexicon, locale, options, dates)
  }
  return lexicon
}

/** What the words under each key of a language's file mean. */
const EVERYDAY: Record<string, Array<[Kind, number?]>> = {
  'words.filler': [['filler']],
  'words.year': [['yearMark']],
  'words.day': [['dayMark']],
  'words.hour': [['hourMark']],
  'words.minute': [['minuteMark']],
  'words.second': [['secondMark']],
  'words.half': [['half']],
  'words.am': HOURS.slice(0, 12).map(hour => ['period', hour]),
  'words.pm': HOURS.slice(12).map(hour => ['period', hour]),
  'words.noon': [['time', 12], ['period', 12]],
  'words.midnight': [['time', 0], ['period', 0]]
}

function learnEveryday (lexicon: Lexicon, locale: string): Lexicon {
  const language = builtInFor(locale)
  const texts = language === undefined ? {} : fileOf(language)
  for (const [key, meanings] of Object.entries(EVERYDAY)) {
    for (const word of String(texts[key] ?? '').split(',')) {
      for (const [kind, value] of meanings) add(lexicon, word, kind, value)
      if (key === 'words.year' && orderOf(locale)[0] === 'day') add(lexicon, word, 'dayFirst')
    }
  }
  return lexicon
}

/** The words of the request's own language. */
export const lexiconOf = remember((locale): ReadonlyMap<string, Meaning[]> => {
  return localesIn(locale).reduce((lexicon, tag) => learnEveryday(learnPrinted(lexicon, tag), tag), new Map())
})

/** What Intl prints in the languages that are read whatever the locale. */
export const widelyPrinted = lazily((): Lexicon => [...WIDELY_READ, 'en-GB'].reduce(learnPrinted, new Map()))

/** The same with their everyday words, for which their files have to be read. */
export const widelyUsed = lazily((): Lexicon => WIDELY_READ.reduce(learnEveryday, new Map(widelyPrinted())))

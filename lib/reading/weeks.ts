import { forIntl, localesIn, WIDELY_READ } from '../base/languages.js'
import { remember } from '../base/values.js'
import { isoWeek } from './calendar.js'
import { OTHER_CALENDAR } from './dates.js'
import { isOwnYear } from './formats.js'
import { latePattern, plain, Unreadable, wordsIn, type Reading } from './plain.js'

/** The marks that calendars print, and the small words around them, of which Intl knows none. */
const MARKS = 'w wk cw kw kalenderwoche s v u of de del di van r г года 年 第 周 週 년 주 주차'.split(' ')

const WEEK_SIGNS = latePattern(String.raw`^(?!-)[\p{L}\p{M}\d ,./-]+$`)

/** "Week", whole and cut short. */
const wordsOf = remember(locale => (['long', 'short'] as const).flatMap(style => {
  const name = new Intl.DisplayNames(forIntl(locale), { type: 'dateTimeField', style }).of('weekOfYear')
  return wordsIn(plain(name ?? ''))
}))

function isKnown (word: string, locale: string): boolean {
  return MARKS.includes(word) || [...localesIn(locale), ...WIDELY_READ].some(tag => wordsOf(tag).includes(word))
}

/** Reads an ISO week as people type it, giving `YYYY-Www`. */
export function readWeek (typed: string, locale: string): Reading<string> {
  const text = plain(typed).replace('年第', '年 第')
  // The second is how HTML spells a month.
  if (!WEEK_SIGNS().test(text) || /^\d{4}-(?:0\d|1[0-2])$/.test(text)) return undefined
  const words = wordsIn(text)
  const [week = '', year = '', ...more] = (text.match(/\d+/g) ?? []).toSorted((a, b) => a.length - b.length)
  if (more.length > 0 || week.length > 2 || !words.every(word => isKnown(word, locale))) return undefined
  if (year.length === 2) return new Unreadable('shortYear')
  if (isOwnYear(Number(year), locale)) return OTHER_CALENDAR
  return year.length === 4 ? isoWeek(Number(year), Number(week)) : undefined
}

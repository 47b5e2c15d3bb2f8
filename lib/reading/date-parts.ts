import { DATE_PARTS, type DatePart } from '../names/boxes.js'
import { isoDate } from './calendar.js'
import { dateTokens, fullYear } from './dates.js'
import { plainMoment } from './lexicon.js'
import { readNumber } from './numbers.js'
import { isWord } from './tokens.js'

/** Why three boxes give no date, and which of them the visitor should look at. */
export interface BadParts {
  problem: 'missing' | 'wrong' | 'earlyYear'
  parts: DatePart[]
}

const HIGHEST = { day: 31, month: 12, year: 9999 }

function readWords (part: DatePart, text: string, locale: string, localized: boolean): number | undefined {
  const [first, second, ...more] = dateTokens(plainMoment(text), locale, localized) ?? []
  if (first === undefined || more.length > 0) return undefined
  if (isWord(first)) {
    const months = new Set(first.months)
    return part === 'month' && second === undefined && months.size === 1 ? first.months[0] : undefined
  }
  const isItsMark = isWord(second) && second.filler === true && (second.marks ?? part) === part
  return (second === undefined || isItsMark) && /^\d/.test(plainMoment(text)) ? Number(first) : undefined
}

/** Reads one box of a date: a number, `4th`, `7月`, or a month's name. Undefined when it is no such part. */
function readDatePart (part: DatePart, typed: unknown, locale: string, localized: boolean): number | undefined {
  if (typeof typed !== 'string' && typeof typed !== 'number') return undefined
  const number = readNumber(typed, true)
  const value = typeof number === 'number' ? number : readWords(part, String(typed), locale, localized)
  if (value === undefined) return undefined
  const isShortYear = part === 'year' && /^\D*\d\d\D*$/.test(plainMoment(String(typed)))
  if (isShortYear && localized && value >= 0) return fullYear(value)
  return value >= (part === 'year' ? 0 : 1) && value <= HIGHEST[part] ? value : undefined
}

/** Reads the boxes of a date, giving `YYYY-MM-DD`. A blank box is undefined. */
export function readDateParts (
  boxes: Partial<Record<DatePart, unknown>>,
  { locale, localized, firstYear }: { locale: string, localized: boolean, firstYear: number }
): string | BadParts {
  const missing = DATE_PARTS.filter(part => boxes[part] === undefined)
  if (missing.length > 0) return { problem: 'missing', parts: missing }
  const values = DATE_PARTS.map(part => readDatePart(part, boxes[part], locale, localized))
  const [day, month, year] = values
  if (day === undefined || month === undefined || year === undefined) {
    return { problem: 'wrong', parts: DATE_PARTS.filter((_, index) => values[index] === undefined) }
  }
  if (year < firstYear) return { problem: 'earlyYear', parts: ['year'] }
  return isoDate(year, month, day) ?? { problem: 'wrong', parts: ['day'] }
}

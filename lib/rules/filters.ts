import { hasInk, trimInvisible } from '../reading/invisible.js'
import { latePattern } from '../reading/plain.js'

/** Changes a field's text before it is judged. */
export type Filter = (text: string) => string

/** Whether the text has only white space and invisible characters. */
export function isBlankText (text: string): boolean {
  return !hasInk(text)
}

function capitalize (text: string): string {
  // Lowered as a whole, since a Greek sigma depends on the letters before it.
  return text.toLowerCase().replace(/^./u, first => first.toUpperCase())
}

function squeezeLines (text: string): string {
  const lines = text.split('\n').map(line => line.trim() === '' ? '' : line)
  const isAtAnEnd = (index: number): boolean => index === 0 || index === lines.length - 1
  return lines.filter((line, index) => line !== '' || lines[index - 1] !== '' || isAtAnEnd(index)).join('\n')
}

const RUN_OF_MARKS = latePattern(String.raw`([\p{M}\uff9e\uff9f]{64})`)

/** Sorting a run of combining marks takes quadratic time, so a run longer than any real one is normalised in pieces. */
function normalize (text: string, form: string): string {
  return text.split(RUN_OF_MARKS()).map(piece => piece.normalize(form)).join('')
}

const DIGIT = latePattern(String.raw`\p{Nd}`)
const FOREIGN_DIGITS = latePattern(String.raw`(?![0-9])\p{Nd}`, 'g')

/** Unicode keeps each script's digits in order from 0, and some sets of ten directly follow one another. */
function asciiDigit (digit: string): string {
  const code = digit.codePointAt(0) ?? 0
  let first = code
  while (DIGIT().test(String.fromCodePoint(first - 1))) first--
  return String((code - first) % 10)
}

/** The built-in filters, by name. */
export const filters = {
  strip: trimInvisible,
  downcase: text => text.toLowerCase(),
  upcase: text => text.toUpperCase(),
  capitalize,
  squeeze: text => text.replace(/ {2,}/g, ' '),
  squeezeLines,
  asciiDigits: text => text.replace(FOREIGN_DIGITS(), asciiDigit),
  nfc: text => normalize(text, 'NFC'),
  nfkc: text => normalize(text, 'NFKC')
} satisfies Record<string, Filter>

export type FilterName = keyof typeof filters

/** The filters that never make text longer. */
export const SHORTENING: ReadonlySet<Filter> = new Set([filters.strip, filters.squeeze, filters.squeezeLines])

/** Runs filters in their order. */
export function applyFilters (all: readonly Filter[], text: string): string {
  for (const filter of all) text = filter(text)
  return text
}

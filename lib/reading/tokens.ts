import { lexiconOf, widelyPrinted, widelyUsed } from './lexicon.js'
import { bare, PIECE, type Kind, type Meaning } from './words.js'

export interface Span {
  start: number
  end: number
}

/** A number, or a word or phrase. A word that is not known has no meanings. */
export interface Token extends Span {
  digits: string | undefined
  meanings: readonly Meaning[]
}

type LookUp = (key: string) => readonly Meaning[] | undefined

const MOST_PIECES = 6
/** No date is this long, and the work of reading one grows with the square of its words. */
const MOST_IN_ALL = 50
/** What may lie between the pieces of one phrase, as in "ต.ค." and "Dydd Iau". */
const WITHIN_PHRASE = /^[^,/()]{0,2}$/

export function valuesOf (token: Token | undefined, kind: Kind): number[] {
  return token?.meanings.filter(meaning => meaning.kind === kind).map(({ value }) => value) ?? []
}

/** Whether a word can mean any of these. */
export function can (token: Token | undefined, ...kinds: Kind[]): boolean {
  return token?.meanings.some(({ kind }) => kinds.includes(kind)) ?? false
}

/** Whether nothing but a space lies between the two. */
export function touch (first: Span | undefined, second: Span | undefined, text: string): boolean {
  return first !== undefined && second !== undefined && /^ ?$/.test(text.slice(first.end, second.start))
}

/** The number, or the longest known phrase, that these pieces start with. */
function firstToken (pieces: Array<Span & { key: string }>, text: string, lookUp: LookUp): Token {
  const { start = 0, end = 0 } = pieces[0] ?? {}
  const first = text.slice(start, end)
  if (/^\d/.test(first)) return { start, end, digits: first, meanings: [] }
  let token: Token = { start, end, digits: undefined, meanings: [] }
  for (const [index, piece] of pieces.entries()) {
    if (!WITHIN_PHRASE.test(text.slice(pieces[index - 1]?.end ?? start, piece.start))) break
    const meanings = lookUp(pieces.slice(0, index + 1).map(({ key }) => key).join(' '))
    if (meanings !== undefined) token = { start, end: piece.end, digits: undefined, meanings }
  }
  return { ...token, digits: valuesOf(token, 'number')[0]?.toString() }
}

function split (text: string, lookUp: LookUp): Token[] {
  const pieces = [...text.matchAll(PIECE())].map(({ 0: piece, index }) => {
    return { key: bare(piece), start: index, end: index + piece.length }
  })
  if (pieces.length > MOST_IN_ALL) return [{ start: 0, end: text.length, digits: undefined, meanings: [] }]
  const tokens: Token[] = []
  for (const [index, { start }] of pieces.entries()) {
    if (start < (tokens.at(-1)?.end ?? 0)) continue
    tokens.push(firstToken(pieces.slice(index, index + MOST_PIECES), text, lookUp))
  }
  return tokens
}

/**
 * The numbers and words of plain text. A word means what it does in the locale, or else in the widely read languages.
 * Unless the locale `decides`, a month's name has its meanings in those too.
 */
export function tokenize (text: string, locale: string, decides: boolean): Token[] {
  function locally (key: string): readonly Meaning[] | undefined {
    const meanings = lexiconOf(locale).get(key)
    if (decides || meanings?.some(({ kind }) => kind === 'month') !== true) return meanings
    const elsewhere = widelyPrinted().get(key) ?? []
    return [...meanings, ...elsewhere.filter(({ kind }) => kind === 'month' || kind === 'weekday')]
  }
  const tokens = split(text, locally)
  if (tokens.every(({ digits, meanings }) => digits !== undefined || meanings.length > 0)) return tokens
  return split(text, key => locally(key) ?? widelyUsed().get(key))
}

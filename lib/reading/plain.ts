import { lazily } from '../base/values.js'

/** Why text gave no value, where there is more to say than "it is not one". */
export class Unreadable {
  constructor (
    readonly reason: 'ambiguous' | 'shortYear' | 'earlyYear' | 'otherCalendar' | 'tooLarge' | 'skipped',
    /** For `ambiguous`: each reading, spelt so that it has only one. */
    readonly readings: readonly string[] = []
  ) {}
}

/** A value, the reason that there is none, or undefined for text that is no such value at all. */
export type Reading<T> = T | Unreadable | undefined

/** Longer than anything that Intl prints; the bound keeps every pattern here cheap. */
const LONGEST = 1000

/** Unlike a dot or a comma, it never separates thousands. So it stays, for the reader of numbers to see. */
export const ARABIC_POINT = '\u066b'

const ALREADY_PLAIN = /^[\d.,:/-]*$/

/** A Unicode expression that is made when first used. As a literal, each `\p{…}` in it would slow every import. */
export function latePattern (source: string, flags: string = ''): () => RegExp {
  return lazily(() => new RegExp(source, `u${flags}`))
}

const WORD = latePattern(String.raw`[\p{L}\p{M}]+`, 'g')

/** The runs of letters in a text. */
export function wordsIn (text: string): string[] {
  return text.match(WORD()) ?? []
}

let foreign: Map<string, string> | undefined

/** The digits of every script that Intl knows, and the separators that go with them. */
function foreignSigns (): Map<string, string> {
  const signs = new Map<string, string>()
  for (const numberingSystem of Intl.supportedValuesOf('numberingSystem')) {
    const format = new Intl.NumberFormat('en', { numberingSystem })
    for (let digit = 0; digit < 10; digit++) signs.set(format.format(digit), String(digit))
    for (const { type, value } of format.formatToParts(12345.6)) {
      if (type === 'group') signs.set(value, ' ')
      if (type === 'decimal' && value !== ARABIC_POINT) signs.set(value, '.')
    }
  }
  return signs
}

const UNSEEN = latePattern(String.raw`[\p{Cf}\p{Default_Ignorable_Code_Point}]`)
const DIGIT_OR_SIGN = latePattern(String.raw`[\p{Nd}\p{P}]`)

function fold (sign: string): string {
  if (/[\u2010-\u2014\u2212]/.test(sign)) return '-'
  if (sign === '\u2019') return "'"
  if (UNSEEN().test(sign)) return ''
  if (sign >= '\uff01' && sign <= '\uff5e') return sign.normalize('NFKC')
  if (!DIGIT_OR_SIGN().test(sign)) return sign
  foreign ??= foreignSigns()
  return foreign.get(sign) ?? sign
}

/**
 * Typed text in lower case, with ASCII digits, signs and single spaces; empty when it is absurdly long.
 * NFKC as a whole will not do: it would turn `10²` into 102.
 */
export function plain (text: string): string {
  if (text.length > LONGEST) return ''
  if (ALREADY_PLAIN.test(text)) return text
  return text.normalize('NFC').replace(/[^\0-\x7f]/gu, fold).replace(/\s+/g, ' ').trim().toLowerCase()
}

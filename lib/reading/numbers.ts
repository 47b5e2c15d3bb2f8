import { decides, forIntl } from '../base/languages.js'
import { remember } from '../base/values.js'
import { ARABIC_POINT, Unreadable, plain, type Reading } from './plain.js'

/** Captures the sign, the integer, the fraction and the exponent. */
export const HTML_NUMBER = /^(-?)(?=\.?\d)(\d*)(?:\.(\d+))?(?:e([+-]?\d+))?$/
/** `1,234` and `1.234`: the one shape in which a separator may be either a decimal or a thousands sign. */
const EITHER_WAY = /^-?[1-9]\d{0,2}([.,])\d{3}$/
/** Groups of three, or of two before the last three as in India, then perhaps decimals. */
const GROUPED = /^(-?[1-9]\d{0,2}([ ,.'])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:(?!\2)[.,](\d+)?)?$/

/** What helps to tell a decimal sign from a thousands sign. */
export interface NumberHints {
  /** The most decimal places that the field takes. */
  places: number
  /** Nobody pads an amount of money with more zeros than its currency has places. */
  isMoney?: boolean
  /** Given only where the field lets the locale decide. */
  locale?: string | undefined
}

const separatorsOf = remember(locale => {
  function sign (type: string, options: Intl.NumberFormatOptions = {}): string | undefined {
    const format = new Intl.NumberFormat(forIntl(locale), { numberingSystem: 'latn', ...options })
    return format.formatToParts(1234567.5).find(part => part.type === type)?.value
  }
  // Austria groups money with dots, and other numbers with spaces.
  const moneyGroup = sign('group', { style: 'currency', currency: 'EUR' })
  return { decimal: sign('decimal') ?? '.', group: sign('group'), moneyGroup }
})

function eitherWay (text: string, separator: string, { places, isMoney, locale }: NumberHints): string | Unreadable {
  const grouped = text.replace(separator, '')
  const decimal = text.replace(separator, '.')
  const local = locale !== undefined && decides(locale) ? separatorsOf(locale) : undefined
  if (separator === local?.decimal) return decimal
  if (separator === local?.group || (isMoney === true && separator === local?.moneyGroup)) return grouped
  const shortest = decimal.replace(/\.?0*$/, '')
  const spelt = locale !== undefined && EITHER_WAY.test(shortest) ? writeNumber(shortest, locale) : shortest
  const ambiguous = new Unreadable('ambiguous', [grouped, spelt])
  // Typed text has no HTML meaning to fall back on: many in France group with dots, though Intl does not.
  if (locale !== undefined && (separator === '.' || local === undefined)) return ambiguous
  if (places >= 3) return separator === '.' ? decimal : ambiguous
  const fitsAsDecimal = text.endsWith('0'.repeat(3 - places))
  if (separator === ',') return fitsAsDecimal && places > 0 && isMoney !== true ? ambiguous : grouped
  // `1.234` keeps its HTML meaning, but nobody who types `1.000` for a whole number is sure to mean 1.
  return fitsAsDecimal ? ambiguous : decimal
}

/** Respells typed text the way an HTML number input would send it, if it is a number. */
export function toHtmlNumber (typed: string, hints: NumberHints): string | Unreadable {
  const signs = plain(typed)
  const text = signs.replace(ARABIC_POINT, '.').replace(/^\+(?=[\d.,])/, '')
  const separator = signs.includes(ARABIC_POINT) ? undefined : EITHER_WAY.exec(text)?.[1]
  if (separator !== undefined) return eitherWay(text, separator, hints)
  const [, integer, group = '', fraction] = GROUPED.exec(text) ?? []
  if (integer === undefined || (group === '.' && signs.includes(ARABIC_POINT))) {
    return text.replace(',', '.').replace(/(?<=^-?\d+)\.$/, '')
  }
  return integer.replaceAll(group, '') + (fraction === undefined ? '' : `.${fraction}`)
}

function checked (value: number, whole: boolean): Reading<number> {
  if (!Number.isFinite(value) || (whole && !Number.isInteger(value))) return undefined
  return whole && !Number.isSafeInteger(value) ? new Unreadable('tooLarge') : value + 0 // + 0 makes -0 into 0
}

function isRoundedInteger (text: string, value: number): boolean {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !/^-?\d+$/.test(text)) return false
  return value.toLocaleString('en', { useGrouping: false }) !== text
}

/** Reads a number as people type it. A `locale` settles what could be read in two ways. */
export function readNumber (typed: string | number, whole: boolean, locale?: string): Reading<number> {
  if (typeof typed === 'number') return checked(typed, whole)
  const text = toHtmlNumber(typed, { places: whole ? 0 : Infinity, locale })
  if (text instanceof Unreadable) return text
  const [isNumber, , integer = '', fraction = '', exponent = '0'] = HTML_NUMBER.exec(text) ?? []
  if (isNumber === undefined) return undefined
  // Judged on the digits, since Number() would round a tiny fraction away.
  const decimals = (integer + fraction).slice(Math.max(0, integer.length + Number(exponent)))
  if (whole && /[1-9]/.test(decimals)) return undefined
  const value = Number(text)
  return isRoundedInteger(text, value) ? new Unreadable('tooLarge') : checked(value, whole)
}

/** Spells a number, or an exact decimal, so that it is read back the same in this locale. */
export function writeNumber (value: number | string, locale: string): string {
  const text = String(value)
  if (decides(locale)) return text.replace('.', separatorsOf(locale).decimal)
  // With a fourth place, the dot cannot separate thousands.
  return EITHER_WAY.test(text) ? `${text}0` : text
}

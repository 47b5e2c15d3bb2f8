import { forIntl } from '../base/languages.js'
import { remember } from '../base/values.js'
import { Unreadable, plain, type Reading } from './plain.js'

const HTML_NUMBER = /^(-?)(\d*)(?:\.(\d+))?(?:e([+-]?\d+))?$/
/** `1,234` and `1.234`: the one shape in which a separator may be either a decimal or a thousands sign. */
const EITHER_WAY = /^-?[1-9]\d{0,2}([.,])\d{3}$/
/** Groups of three, or of two before the last three as in India, then perhaps decimals. */
const GROUPED = /^(-?[1-9]\d{0,2}([ ,.'])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:(?!\2)[.,](\d+))?$/

const separatorsOf = remember(locale => {
  const parts = new Intl.NumberFormat(forIntl(locale), { numberingSystem: 'latn' }).formatToParts(1234567.5)
  const sign = (type: string): string | undefined => parts.find(part => part.type === type)?.value
  return { decimal: sign('decimal') ?? '.', group: sign('group') }
})

function eitherWay (text: string, separator: string, whole: boolean, locale: string | undefined): string | Unreadable {
  const grouped = text.replace(separator, '')
  const decimal = text.replace(separator, '.')
  if (locale !== undefined && separator === separatorsOf(locale).decimal) return decimal
  if (locale !== undefined && separator === separatorsOf(locale).group) return grouped
  if (separator === ',' && whole) return grouped
  // `1.234` keeps its HTML meaning, but nobody who types `1.000` for a whole number is sure to mean 1.
  if (separator === '.' && !(whole && text.endsWith('.000'))) return decimal
  return new Unreadable('ambiguous', [grouped, String(Number(decimal))])
}

/** Respells typed text the way an HTML number input would send it. */
function toHtml (typed: string, whole: boolean, locale: string | undefined): string | Unreadable {
  const text = plain(typed).replace(/^\+(?=[\d.,])/, '')
  const separator = EITHER_WAY.exec(text)?.[1]
  if (separator !== undefined) return eitherWay(text, separator, whole, locale)
  const [, integer, group, fraction] = GROUPED.exec(text) ?? []
  if (integer === undefined) return text.replace(',', '.')
  return integer.replaceAll(group as string, '') + (fraction === undefined ? '' : `.${fraction}`)
}

function checked (value: number, whole: boolean): Reading<number> {
  if (!Number.isFinite(value) || (whole && !Number.isInteger(value))) return undefined
  return whole && !Number.isSafeInteger(value) ? new Unreadable('tooLarge') : value + 0 // + 0 makes -0 into 0
}

/** The number that up to 15 ASCII digits spell; undefined for anything else. */
export function readDigits (text: string): number | undefined {
  if (text === '' || text.length > 15) return undefined
  let value = 0
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return undefined
    value = value * 10 + digit
  }
  return value
}

/** Reads a number as people type it. A `locale` settles what could be read in two ways. */
export function readNumber (typed: string | number, whole: boolean, locale?: string): Reading<number> {
  if (typeof typed === 'number') return checked(typed, whole)
  const text = toHtml(typed, whole, locale)
  if (text instanceof Unreadable) return text
  const [, , integer = '', fraction = '', exponent = '0'] = HTML_NUMBER.exec(text) ?? []
  if (integer + fraction === '') return undefined
  // Judged on the digits, since Number() would round a tiny fraction away.
  if (whole && /[1-9]/.test((integer + fraction).slice(Math.max(0, integer.length + Number(exponent))))) return undefined
  const value = Number(text)
  const rounded = /^-?\d+$/.test(text) && Math.abs(value) > Number.MAX_SAFE_INTEGER && value.toLocaleString('en', { useGrouping: false }) !== text
  return rounded ? new Unreadable('tooLarge') : checked(value, whole)
}

/** Spells a number so that `readNumber` gives it back in this locale. */
export function writeNumber (value: number, locale: string): string {
  return String(value).replace('.', separatorsOf(locale).decimal)
}

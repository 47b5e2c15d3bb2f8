// The signs that may stand beside a number: units, and a currency's symbols, code and names.
import { forIntl, localesIn, WIDELY_READ } from '../base/languages.js'
import { remember } from '../base/values.js'
import { latePattern, plain } from './plain.js'

/** Whether a sign, as `signKey` spells it, may stand beside the number. */
type IsSign = (key: string) => boolean

/** A dot straight after a letter ends an abbreviation, as in `kr.50`, and starts no fraction. */
const NUMBER = String.raw`(?:(?<!\p{L})[.,\u066b])?\d(?:[\d.,\u066b' ]*\d)?(?:e[+-]?\d+|[.,](?= |$))?`
const WITH_SIGNS = latePattern(String.raw`^([+-]?)(\D*?)([+-]?)(${NUMBER})(.*)$`)

/** What the spellings of one sign have in common: `㎏` and `KG`, `m²` and `m2`, `$ US` and `$US`. */
export function signKey (sign: string): string {
  return plain(sign.normalize('NFKC')).replaceAll(' ', '').replace('٪', '%')
}

const ABBREVIATED = latePattern(String.raw`\p{L}\.$`)

function isAbbreviation (sign: string, isSign: IsSign): boolean {
  const key = signKey(sign)
  return isSign(key) || (ABBREVIATED().test(key) && isSign(key.slice(0, -1)))
}

/** The number without the signs around it. Text that has any other sign is left as it is, and so is no number. */
export function withoutSigns (typed: string, isSign: IsSign): string {
  const [, outerSign = '', before = '', innerSign = '', number, after = ''] = WITH_SIGNS().exec(plain(typed)) ?? []
  if (number === undefined || signKey(before) === signKey(after)) return typed
  // `EUR.50` might be fifty or a half, so only a sign that has a dot of its own may touch the digits.
  const fitsBefore = before === '' || (before.endsWith('.') ? isSign(signKey(before)) : isAbbreviation(before, isSign))
  const fitsAfter = after === '' || isAbbreviation(after, isSign)
  return fitsBefore && fitsAfter ? outerSign + innerSign + number : typed
}

/** In much of Europe, a dash stands for no cents: `12,-`. */
export function withoutDash (typed: string): string {
  return plain(typed).replace(/(?<=\d[.,])--?(?!\d)/, '00')
}

/** Whether `Intl` knows a currency by this code, which is in upper case. */
export function isCurrency (code: string): boolean {
  if (!/^[A-Z]{3}$/.test(code)) return false
  return new Intl.DisplayNames('en', { type: 'currency', fallback: 'none' }).of(code) !== undefined
}

/** How many decimal places a currency has. */
export function scaleOf (currency: string): number {
  return new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2
}

/** Between them, these amounts bring out every plural form of a currency's name. */
const AMOUNTS = [1, 2, 5, 11, 100, 1.5]

function printedSigns (currency: string, locale: string): string[] {
  return (['symbol', 'narrowSymbol', 'name'] as const).flatMap(currencyDisplay => {
    const options = { style: 'currency', currency, currencyDisplay, minimumFractionDigits: 0 } as const
    const format = new Intl.NumberFormat(forIntl(locale), { ...options, maximumFractionDigits: 1 })
    const parts = AMOUNTS.flatMap(amount => format.formatToParts(amount))
    return parts.filter(({ type }) => type === 'currency').map(({ value }) => value)
  })
}

const signsIn = remember(key => {
  const [currency = '', locale = ''] = key.split(' ')
  return new Set(localesIn(locale).flatMap(tag => printedSigns(currency, tag)).map(signKey))
})

const commonSigns = remember(currency => {
  // A currency's code starts with that of its country.
  const home = new Intl.Locale('und', { region: currency.slice(0, 2) }).maximize().baseName
  // People say "pounds" for "British pounds".
  const nouns = ['en', home].flatMap(locale => printedSigns(currency, locale)).map(name => name.replace(/^.* /, ''))
  const printed = [home, ...WIDELY_READ].flatMap(locale => printedSigns(currency, locale))
  return new Set([currency, ...nouns, ...printed].map(signKey))
})

/** Whether a sign stands for the currency in its own country, a widely read language or the visitor's locale. */
export function isSignOf (currency: string, key: string, locale: string): boolean {
  return commonSigns(currency).has(key) || signsIn(`${currency} ${locale}`).has(key)
}

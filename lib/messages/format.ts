import { forIntl, languageOf } from '../base/languages.js'
import { own, remember } from '../base/values.js'
import { placesOf } from '../reading/decimals.js'
import { dateFormat, orderOf } from '../reading/formats.js'
import { latePattern } from '../reading/plain.js'
import type { Wording } from '../rules/rule.js'
import { catalogueOf } from './catalogue.js'

type Unit = Wording['unit'] | 'year'

/** Gives a small word of the sentence's language by its key, such as `wildcard.image`, if it has one. */
export type Words = (key: string) => string | undefined

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte']
/** As many as Intl prints. */
export const MOST_PLACES = 20

const numberFormat = remember(locale => new Intl.NumberFormat(forIntl(locale), { maximumSignificantDigits: 21 }))
const longDate = remember(locale => dateFormat(locale, { dateStyle: 'long' }))
const orList = remember(locale => new Intl.ListFormat(forIntl(locale), { type: 'disjunction' }))
const andList = remember(locale => new Intl.ListFormat(forIntl(locale), { type: 'conjunction' }))
export const partNames = remember(locale => new Intl.DisplayNames(forIntl(locale), { type: 'dateTimeField' }))
const runsRightToLeft = remember(locale => {
  return /^(?:Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg)$/.test(new Intl.Locale(locale).maximize().script ?? '')
})

export function builtInWords (locale: string): Words {
  return key => {
    const word = own(catalogueOf(locale).texts, key)
    return typeof word === 'string' ? word : undefined
  }
}

/** Keeps a text's own direction inside a right-to-left sentence, where "C++" would be shown as "++C". */
export function isolate (text: string, locale: string): string {
  return runsRightToLeft(locale) ? `\u2068${text}\u2069` : text
}

/** A bound in this range is most likely a year, and "1,900" is no year. */
export function isYear (value: unknown): boolean {
  return typeof value === 'number' && Number.isInteger(value) && value >= 1800 && value <= 2200
}

/** In the largest unit that states the size exactly, counting by 1,000 or else by 1,024; otherwise in bytes. */
function formatSize (bytes: number, locale: string): string {
  const { power, value } = [4, 3, 2, 1]
    .flatMap(power => [1000, 1024].map(base => ({ power, value: bytes / base ** power })))
    .find(({ value }) => value >= 1 && Number.isInteger(value * 10)) ?? { power: 0, value: bytes }
  const unitDisplay = power === 0 ? 'long' : 'short'
  return new Intl.NumberFormat(forIntl(locale), { style: 'unit', unit: SIZE_UNITS[power], unitDisplay }).format(value)
}

/** Formats an ISO month, date, time of day, local date and time, or instant in UTC. Intl cannot print a week. */
function formatMoment (iso: string, locale: string): string {
  if (iso.includes('W')) return iso
  if (/^\d{4}-\d\d$/.test(iso)) return dateFormat(locale, { year: 'numeric', month: 'long' }).format(new Date(iso))
  if (!iso.includes(':')) return longDate(locale).format(new Date(iso))
  const hasSeconds = /:\d\d:(?!00)/.test(iso)
  const localStyle = hasSeconds ? 'medium' : 'short'
  const timeStyle = iso.endsWith('Z') ? 'long' : localStyle
  if (!iso.includes('T')) return dateFormat(locale, { timeStyle }).format(new Date(`2000-01-01T${iso}Z`))
  return dateFormat(locale, { dateStyle: 'long', timeStyle }).format(new Date(iso.replace(/Z?$/, 'Z')))
}

/** With all the places that it was written with, and never through a float. */
function formatDecimal (decimal: string, locale: string): string {
  const minimumFractionDigits = placesOf(decimal)
  if (minimumFractionDigits > MOST_PLACES) return decimal
  return new Intl.NumberFormat(forIntl(locale), { minimumFractionDigits }).format(decimal as `${number}`)
}

/** A language's own word takes the place of Intl's last one, which in Japanese is only a comma. */
function join (items: readonly string[], format: Intl.ListFormat, word: string | undefined): string {
  const parts = format.formatToParts(items)
  const last = parts.findLastIndex(({ type }) => type === 'element') - 1
  return parts.map(({ value }, index) => index === last ? word ?? value : value).join('')
}

/** "A, B, and C". */
export function formatAll (items: readonly string[], locale: string, words: Words = builtInWords(locale)): string {
  return join(items, andList(locale), words('join.and'))
}

/** Puts the year first where the language does, though a region such as Canada may write digits in another order. */
export function inOrderOf<Part> (locale: string, dayFirst: readonly Part[]): readonly Part[] {
  return orderOf(languageOf(locale))[0] === 'year' ? dayFirst.toReversed() : dayFirst
}

/** "Day and year". */
function formatParts (parts: string[], locale: string, words: Words): string {
  const ordered = inOrderOf(locale, parts)
  return formatAll(ordered.map(part => words(`part.${part}`) ?? partNames(locale).of(part) ?? part), locale, words)
}

function formatAlternative (item: unknown, unit: Unit, locale: string, words: Words): string {
  const asTyped = isolate(String(item), locale)
  // A reading of an ambiguous date: how to write it, and which day that is.
  if (unit === 'moment') return `${asTyped} (${formatMoment(String(item).slice(0, 10), locale)})`
  // A reading of an ambiguous number is spelt so that it can be typed.
  if (unit === 'decimal') return asTyped
  if (typeof item !== 'string') return formatParam(item, unit, locale, words)
  return (item.endsWith('/*') ? words(`wildcard.${item.slice(0, -2)}`) : undefined) ?? asTyped
}

/** A parameter as it reads in a message. */
export function formatParam (value: unknown, unit: Unit, locale: string, words: Words = builtInWords(locale)): string {
  if (Array.isArray(value)) {
    if (unit === 'parts') return formatParts(value, locale, words)
    return join(value.map(item => formatAlternative(item, unit, locale, words)), orList(locale), words('join.or'))
  }
  if (unit === 'decimal' && typeof value === 'string') return formatDecimal(value, locale)
  if (typeof value !== 'number') return unit === 'moment' ? formatMoment(String(value), locale) : String(value)
  if (unit === 'year' && Number.isInteger(value) && value < 10_000) return String(value)
  return unit === 'bytes' ? formatSize(value, locale) : numberFormat(locale).format(value)
}

const HUMP = latePattern(String.raw`(\p{Ll}|\d)(\p{Lu})`, 'g')
const CAPITAL_OF_WORD = latePattern(String.raw`\p{Lu}(?=\p{Ll})`, 'g')

/** `first_name` and `firstName` are "First name"; `homeURL` is "Home URL". */
export function humanize (name: string): string {
  return name
    .replace(HUMP(), '$1 $2')
    .replace(/[_-]+/g, ' ').trim()
    .replace(CAPITAL_OF_WORD(), capital => capital.toLowerCase())
    .replace(/^./u, first => first.toUpperCase())
}

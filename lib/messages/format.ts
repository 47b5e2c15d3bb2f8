import { forIntl } from '../base/languages.js'
import { remember } from '../base/values.js'
import { dateFormat } from '../reading/words.js'
import type { Wording } from '../rules/rule.js'

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte']

const numberFormat = remember(locale => new Intl.NumberFormat(forIntl(locale), { maximumSignificantDigits: 21 }))

/** A bound in this range is most likely a year, and "1,900" is no year. */
export function isYear (value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 1800 && (value as number) <= 2200
}

/** In the largest unit that states the size exactly, counting by 1,000 or else by 1,024; otherwise in bytes. */
function formatSize (bytes: number, locale: string): string {
  const { power, value } = [4, 3, 2, 1]
    .flatMap(power => [1000, 1024].map(base => ({ power, value: bytes / base ** power })))
    .find(({ value }) => value >= 1 && Number.isInteger(value * 10)) ?? { power: 0, value: bytes }
  return new Intl.NumberFormat(forIntl(locale), { style: 'unit', unit: SIZE_UNITS[power], unitDisplay: power === 0 ? 'long' : 'short' }).format(value)
}

const longDate = remember(locale => dateFormat(locale, { dateStyle: 'long' }))

/** Formats an ISO date, time of day, local date and time, or instant in UTC. */
function formatMoment (iso: string, locale: string): string {
  if (!iso.includes(':')) return longDate(locale).format(new Date(iso))
  const timeStyle = iso.endsWith('Z') ? 'long' : /:\d\d:(?!00)/.test(iso) ? 'medium' : 'short'
  if (!iso.includes('T')) return dateFormat(locale, { timeStyle }).format(new Date(`2000-01-01T${iso}Z`))
  return dateFormat(locale, { dateStyle: 'long', timeStyle }).format(new Date(iso.replace(/Z?$/, 'Z')))
}

const orList = remember(locale => new Intl.ListFormat(forIntl(locale), { type: 'disjunction' }))
const andList = remember(locale => new Intl.ListFormat(forIntl(locale), { type: 'conjunction' }))

export function formatAll (items: readonly string[], locale: string): string {
  return andList(locale).format(items)
}

/** A parameter as it reads in a message. */
export function formatParam (value: unknown, unit: Wording['unit'] | 'year', locale: string): string {
  if (Array.isArray(value)) {
    // The readings of an ambiguous date: how to write each, and which day that is.
    const spell = (item: unknown): string => unit === 'moment' ? `${item} (${formatMoment(String(item).slice(0, 10), locale)})` : formatParam(item, unit, locale)
    return orList(locale).format(value.map(spell))
  }
  if (unit === 'year' && Number.isInteger(value) && (value as number) < 10_000) return String(value)
  if (typeof value === 'number') return unit === 'bytes' ? formatSize(value, locale) : numberFormat(locale).format(value)
  return unit === 'moment' ? formatMoment(String(value), locale) : String(value)
}

/** `first_name` and `firstName` are "First name"; `homeURL` is "Home URL". */
export function humanize (name: string): string {
  return name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .replace(/[_-]+/g, ' ').trim()
    .replace(/\p{Lu}(?=\p{Ll})/gu, capital => capital.toLowerCase())
    .replace(/^./u, first => first.toUpperCase())
}

// Ordinary values: those that are just as a browser's control or JSON sends them, and that the plain pipeline would not
// refuse before its rules. Each reader gives the value, or undefined for anything else at all.
import type { Field, SingleField } from '../fields/field.js'
import { isAsciiAddress } from '../rules/addresses.js'
import { applyFilters, filters, type Filter } from '../rules/filters.js'

/** Letters, digits and signs of the commonest scripts. None is white space, invisible or half of a pair. */
const VISIBLE = '[!-~\\u00c0-\\u024f\\u0386-\\u0481\\u3041-\\u30ff\\u4e00-\\u9fff\\uac00-\\ud7a3]'
const LINE = new RegExp(`^${VISIBLE}(?:[ -\\ud7ff]*${VISIBLE})?$`)

const IN_EVERY_MONTH = '(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])'
const IN_LONGER_MONTHS = '(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31'
/** A leap day is left to the pipeline, and so is a distant year, which may be of the visitor's own calendar. */
const DATE = new RegExp(`^(?:1[89]|2[01])\\d\\d-(?:${IN_EVERY_MONTH}|${IN_LONGER_MONTHS})$`)

const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?$/

export type Reader = (sent: unknown) => unknown

/** One line, in which each code unit is a character. */
function readLine (sent: unknown): string | undefined {
  return typeof sent === 'string' && LINE.test(sent) ? sent : undefined
}

function readStrippedLine (sent: unknown): string | undefined {
  return readLine(sent) ?? (typeof sent === 'string' ? readLine(sent.trim()) : undefined)
}

function readAddress (sent: unknown): string | undefined {
  return typeof sent === 'string' && isAsciiAddress(sent) ? sent : undefined
}

function readDate (sent: unknown): string | undefined {
  return typeof sent === 'string' && DATE.test(sent) ? sent : undefined
}

function readTime (sent: unknown): string | undefined {
  if (typeof sent !== 'string' || !TIME.test(sent)) return undefined
  return sent.length === 5 ? `${sent}:00` : sent
}

function readTick (sent: unknown): boolean | undefined {
  if (typeof sent === 'boolean') return sent
  return sent === 'on' || sent === '1' || sent === 'true' || sent === 'yes' ? true : undefined
}

/** Up to 15 digits, which a number holds exactly. */
function readDigits (text: string): number | undefined {
  if (text === '' || text.length > 15) return undefined
  let value = 0
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return undefined
    value = value * 10 + digit
  }
  return value
}

function readWhole (sent: unknown): number | undefined {
  if (typeof sent === 'string') return readDigits(sent)
  return typeof sent === 'number' && sent >= 0 && Number.isSafeInteger(sent) ? sent + 0 : undefined
}

/**
 * The decimal places of a short number that has no sign and no leading zero; -1 for any other text.
 * Three places are not ordinary, since in some languages `1.234` is a whole number.
 */
function placesIn (text: string): number {
  const { length } = text
  let point = length
  for (let at = 0; at < length && at < 15; at++) {
    const code = text.charCodeAt(at)
    if (code === 0x2e && point === length && at > 0 && at < length - 1) point = at
    else if (code < 0x30 || code > 0x39) return -1
  }
  if (length === 0 || length > 15 || (point > 1 && text.charCodeAt(0) === 0x30) || point === length - 4) return -1
  return point === length ? 0 : length - point - 1
}

function readFloat (sent: unknown): number | undefined {
  if (typeof sent === 'number') return Number.isFinite(sent) ? sent + 0 : undefined
  return typeof sent === 'string' ? readDigits(sent) ?? (placesIn(sent) > 0 ? Number(sent) : undefined) : undefined
}

/** Printing a float takes longer than all the rest, and a whole number of cents needs none. */
function inUnits (value: number, scale: number, unit: number): string | undefined {
  const units = Math.round(value * unit) | 0
  if (units < 0 || units / unit !== value) return undefined
  const fraction = String(units % unit | 0)
  return `${units / unit | 0}.${fraction.length === scale ? fraction : fraction.padStart(scale, '0')}`
}

function decimalReader ({ places: scale }: SingleField): Reader {
  const unit = scale !== undefined && scale > 0 && scale < 10 ? 10 ** scale : undefined
  // What a value of so many places is padded with.
  const paddings = Array.from({ length: (scale ?? 15) + 1 }, (_, places) => {
    return scale === undefined || places === scale ? '' : (places === 0 ? '.' : '') + '0'.repeat(scale - places)
  })
  return sent => {
    if (typeof sent === 'number' && unit !== undefined) return inUnits(sent, scale ?? 0, unit)
    const text = typeof sent === 'number' ? String(sent) : sent
    const places = typeof text === 'string' ? placesIn(text) : -1
    return places >= 0 && places < paddings.length ? `${text}${paddings[places]}` : undefined
  }
}

const BUILT_IN: ReadonlySet<Filter> = new Set(Object.values(filters))

/** An app's own filter must not run twice, and may make something of an empty text. */
export function hasOnlyBuiltInFilters (field: Field): boolean {
  return field.filters.every(filter => BUILT_IN.has(filter))
}

function filteredReader (field: SingleField, read: Reader): Reader | undefined {
  if (!hasOnlyBuiltInFilters(field)) return undefined
  return sent => typeof sent === 'string' && LINE.test(sent) ? read(applyFilters(field.filters, sent)) : undefined
}

function singleReader (field: SingleField): Reader | undefined {
  // Any other filter might change an ordinary value.
  const isFiltered = field.filters.some(filter => filter !== filters.strip)
  switch (field.kind) {
    case 'text':
    case 'password':
      if (isFiltered) return filteredReader(field, readLine)
      return field.filters.length === 0 ? readLine : readStrippedLine
    case 'email': return isFiltered ? filteredReader(field, readAddress) : readAddress
  }
  if (isFiltered || field.parts === true) return undefined
  switch (field.kind) {
    case 'int':
    case 'uint': return readWhole
    case 'float': return readFloat
    case 'decimal': return decimalReader(field)
    case 'date': return readDate
    case 'time': return readTime
    case 'boolean': return readTick
    case 'choice': return choiceReader(field)
    default: return undefined
  }
}

function choiceReader ({ choices }: SingleField): Reader | undefined {
  if (choices === undefined) return undefined
  const ordinary = new Map<unknown, unknown>([...choices].filter(([text]) => readLine(text) !== undefined))
  return sent => ordinary.get(typeof sent === 'number' ? String(sent) : sent)
}

/** Different items, each of them ordinary. */
function selectionReader (readItem: Reader): Reader {
  return sent => {
    const texts = typeof sent === 'string' ? [sent] : sent
    if (!Array.isArray(texts) || texts.length === 0) return undefined
    const values: unknown[] = new Array(texts.length)
    for (let index = 0; index < texts.length; index++) {
      values[index] = readItem(texts[index])
      if (values[index] === undefined) return undefined
    }
    return hasRepeats(values) ? undefined : values
  }
}

/** Up to this many items, comparing each pair is faster than making a set. */
const FEW_ITEMS = 16

function hasRepeats (values: unknown[]): boolean {
  if (values.length > FEW_ITEMS) return new Set(values).size < values.length
  for (let later = 1; later < values.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (values[earlier] === values[later]) return true
    }
  }
  return false
}

/** The reader of a field's ordinary values, if it has any. */
export function ordinaryReader (field: Field): Reader | undefined {
  if (field.shape === 'single') return singleReader(field)
  if (field.shape !== 'selection') return undefined
  const { item } = field
  const judged = item.rules.length > 0 || item.schema !== undefined || item.check !== undefined
  const readItem = judged ? undefined : singleReader(item)
  return readItem && selectionReader(readItem)
}

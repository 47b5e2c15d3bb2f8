// Ordinary values: text that is just as a browser's control sends it, and that the plain pipeline would neither clean
// nor refuse before its rules. Each reader gives the value, or undefined for anything else at all.
import type { Field, SingleField } from '../fields/field.js'
import { isAsciiAddress } from '../rules/addresses.js'
import { filters } from '../rules/filters.js'

/** Letters, digits and signs of the commonest scripts. None is white space, invisible or half of a pair. */
const VISIBLE = '[!-~\\u00c0-\\u024f\\u0386-\\u0481\\u3041-\\u30ff\\u4e00-\\u9fff\\uac00-\\ud7a3]'
const LINE = new RegExp(`^${VISIBLE}(?:[ -\\ud7ff]*${VISIBLE})?$`)

const IN_EVERY_MONTH = '(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])'
const IN_LONGER_MONTHS = '(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31'
/** From the year 1000. A leap day is left to the calendar. */
const DATE = new RegExp(`^[1-9]\\d{3}-(?:${IN_EVERY_MONTH}|${IN_LONGER_MONTHS})$`)

/** One line, in which each code unit is a character. */
function readLine (text: string): string | undefined {
  return LINE.test(text) ? text : undefined
}

function readStrippedLine (text: string): string | undefined {
  return readLine(text) ?? readLine(text.trim())
}

function readAddress (text: string): string | undefined {
  return isAsciiAddress(text) ? text : undefined
}

function readDate (text: string): string | undefined {
  return DATE.test(text) ? text : undefined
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

function readTick (text: string): true | undefined {
  return text === 'on' ? true : undefined
}

type Reader = (text: string) => unknown

function singleReader (field: SingleField): Reader | undefined {
  // Any other filter might change an ordinary value.
  if (field.filters.some(filter => filter !== filters.strip && filter !== field.lastFilter)) return undefined
  switch (field.kind) {
    case 'text':
    case 'password': return field.filters.length === 0 ? readLine : readStrippedLine
    case 'email': return readAddress
    case 'int':
    case 'uint':
    case 'float': return readDigits
    case 'date': return readDate
    case 'boolean': return readTick
    case 'choice': return choiceReader(field)
    default: return undefined
  }
}

function choiceReader ({ choices }: SingleField): Reader | undefined {
  if (choices === undefined) return undefined
  const ordinary = new Map([...choices].filter(([text]) => readLine(text) !== undefined))
  return text => ordinary.get(text)
}

/** Different items, each of them ordinary. */
function selectionReader (readItem: Reader): (sent: unknown) => unknown {
  return sent => {
    const texts = typeof sent === 'string' ? [sent] : sent
    if (!Array.isArray(texts) || texts.length === 0) return undefined
    const values: unknown[] = new Array(texts.length)
    for (let index = 0; index < texts.length; index++) {
      const text: unknown = texts[index]
      values[index] = typeof text === 'string' ? readItem(text) : undefined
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

/** The reader of a field's ordinary values, if it has any. That of a single value is given only strings. */
export function ordinaryReader (field: Field): Reader | undefined {
  if (field.isDefined !== undefined) return undefined
  if (field.shape === 'single') return singleReader(field)
  if (field.shape !== 'selection') return undefined
  const { item } = field
  const judged = item.rules.length > 0 || item.schema !== undefined || item.check !== undefined
  const readItem = judged ? undefined : singleReader(item)
  return readItem && selectionReader(readItem)
}

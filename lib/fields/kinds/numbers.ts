import { isCount, oneOrMore, type Expectation } from '../../base/options.js'
import { isDictionary, toList } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { exactDecimal, readDecimal, withScale } from '../../reading/decimals.js'
import { readNumber, writeNumber } from '../../reading/numbers.js'
import { isCurrency, isSignOf, scaleOf, signKey, withoutDash, withoutSigns } from '../../reading/units.js'
import { decimals, floats, integers } from '../../rules/scales.js'
import { step } from '../../rules/step.js'
import type { Kind } from '../spec.js'
import { ordered } from './ordered.js'

const aUnit: Expectation<string> = [
  'a sign such as "%" or "kg"', value => typeof value === 'string' && /^[^\d.,+-]/.test(signKey(value))
]

const aCurrency: Expectation<string> = [
  'a currency code such as "EUR"', value => typeof value === 'string' && isCurrency(value.toUpperCase())
]

const aScale: Expectation<number> = ['a number of decimal places, 0 to 100', value => isCount(value) && value <= 100]

/** Gives a function that takes a field's own signs off a typed number. */
function signRemover (
  unit: string | readonly string[] | undefined, currency?: string
): (typed: string | number, locale: string) => string | number {
  const units = new Set(toList(unit).map(signKey))
  return (typed, locale) => {
    if (typeof typed === 'number' || (units.size === 0 && currency === undefined)) return typed
    if (currency === undefined) return withoutSigns(typed, key => units.has(key))
    return withoutSigns(withoutDash(typed), key => units.has(key) || isSignOf(currency, key, locale))
  }
}

function numeric (name: string, whole: boolean, least: number = -Infinity): Kind {
  return ordered(name, { unit: oneOrMore(aUnit) }, ({ options: { localized = false, unit } }) => {
    const removeSigns = signRemover(unit)
    return {
      scale: whole ? integers : floats,
      read: (sent, { locale }) => {
        if (typeof sent !== 'string' && typeof sent !== 'number') return undefined
        const value = readNumber(removeSigns(sent, locale), whole, localized ? locale : undefined)
        return typeof value === 'number' && value < least ? undefined : value
      },
      write: (value, type, _, locale) => {
        return localized && typeof value === 'number' && type === 'text' ? writeNumber(value, locale) : undefined
      },
      attributes: ({ min = '-Infinity', max, step = whole ? '1' : 'any' }) => {
        const lowest = Math.max(least, Number(min))
        return { min: lowest === -Infinity ? undefined : String(lowest), max, step }
      }
    }
  }, { step })
}

/** A database gives a decimal as a string, a number, or an object that prints itself. */
function storedDecimal (value: unknown): string | undefined {
  const canPrint = !isDictionary(value) || typeof value.toString === 'function'
  return canPrint && !Array.isArray(value) ? exactDecimal(String(value)) : undefined
}

/** The controls whose text comes back as it was written, and so must be in the visitor's spelling. */
const HOLDS_TEXT = ['text', 'tel', 'search', 'hidden']

const DECIMAL_OPTIONS = { scale: aScale, currency: aCurrency, unit: oneOrMore(aUnit) }

const decimal = ordered('decimal', DECIMAL_OPTIONS, ({ options, common: { subject } }) => {
  const { localized = false, unit } = options
  const currency = options.currency?.toUpperCase()
  const places = options.scale ?? (currency === undefined ? undefined : scaleOf(currency))
  const hints = { places: places ?? Infinity, isMoney: currency !== undefined }
  const removeSigns = signRemover(unit, currency)
  const padded = (exact: string): string | undefined => places === undefined ? exact : withScale(exact, places)
  const tooFine = new ErrorType(subject, 'scale', { key: places === 0 ? 'int' : 'scale', params: { max: places } })
  const noAmount = new ErrorType(subject, 'decimal', { key: 'decimal.currency', params: { currency } })
  return {
    scale: decimals(places),
    places,
    read: (sent, { locale }) => {
      if (typeof sent !== 'string' && typeof sent !== 'number' && typeof sent !== 'bigint') return undefined
      const bare = removeSigns(typeof sent === 'bigint' ? String(sent) : sent, locale)
      const exact = readDecimal(bare, { ...hints, locale: localized ? locale : undefined })
      if (exact === undefined && currency !== undefined) return noAmount
      return typeof exact === 'string' ? padded(exact) ?? tooFine : exact
    },
    write: (value, type, _, locale) => {
      const exact = storedDecimal(value)
      if (exact === undefined) return undefined
      const text = padded(exact) ?? exact
      return localized && HOLDS_TEXT.includes(type) ? writeNumber(text, locale) : text
    },
    attributes: own => ({ step: places === undefined ? 'any' : exactDecimal(`1e-${places}`), ...own })
  }
}, { step })

export const NUMBER_KINDS: readonly Kind[] = [
  numeric('int', true), numeric('uint', true, 0), numeric('float', false), decimal
]

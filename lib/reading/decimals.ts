// Exact decimals, as text such as `-12.50`. Nothing here passes through a float.
import { HTML_NUMBER, toHtmlNumber, type NumberHints } from './numbers.js'
import { Unreadable, type Reading } from './plain.js'

/** The bound keeps a short text such as `1e999999999` from becoming a long one. */
const LARGEST_EXPONENT = 1000
/** A float holds any decimal of this many digits. One that prints more may have been rounded on its way here. */
const SURE_DIGITS = 15

/** The decimal that an HTML number spells, with its places kept: `01.50e1` is `15.0`. */
export function exactDecimal (html: string): string | undefined {
  const [isNumber, sign, integer = '', fraction = '', exponent = '0'] = HTML_NUMBER.exec(html) ?? []
  if (isNumber === undefined || Math.abs(Number(exponent)) > LARGEST_EXPONENT) return undefined
  const point = integer.length + Number(exponent)
  const digits = '0'.repeat(Math.max(0, -point)) + (integer + fraction).padEnd(point, '0')
  const whole = digits.slice(0, Math.max(0, point)).replace(/^0+/, '').padStart(1, '0')
  const decimals = digits.slice(Math.max(0, point))
  return (/[1-9]/.test(digits) ? sign : '') + whole + (decimals === '' ? '' : `.${decimals}`)
}

function fromFloat (value: number): Reading<string> {
  const decimal = exactDecimal(String(value))
  if (decimal === undefined || Number.isSafeInteger(value)) return decimal
  return decimal.replace(/^[-0.]+|\./g, '').length > SURE_DIGITS ? new Unreadable('tooLarge') : decimal
}

/** Reads a decimal as people type it, or as JSON gives it. */
export function readDecimal (typed: string | number, hints: NumberHints): Reading<string> {
  if (typeof typed === 'number') return fromFloat(typed)
  const html = toHtmlNumber(typed, hints)
  return html instanceof Unreadable ? html : exactDecimal(html)
}

/** How many digits follow the point. */
export function placesOf (decimal: string): number {
  return decimal.split('.')[1]?.length ?? 0
}

/** The same value with exactly this many places; undefined when that would round it. */
export function withScale (decimal: string, scale: number): string | undefined {
  const [whole = '', decimals = ''] = decimal.split('.')
  if (/[1-9]/.test(decimals.slice(scale))) return undefined
  return scale === 0 ? whole : `${whole}.${decimals.slice(0, scale).padEnd(scale, '0')}`
}

/** How many units of the last place the decimal is, cut towards zero: 1250 for `12.5` at a scale of 2. */
function toUnits (decimal: string, scale: number): bigint {
  const [whole = '', decimals = ''] = decimal.split('.')
  return BigInt(whole + decimals.slice(0, scale).padEnd(scale, '0'))
}

/** Negative when `a` is the smaller, and 0 when they are equal. */
export function compareDecimals (a: string, b: string): number {
  const scale = Math.max(placesOf(a), placesOf(b))
  return Math.sign(Number(toUnits(a, scale) - toUnits(b, scale)))
}

/** The nearest decimal of this scale that lies above (1) or below (-1) a bound, or on it if `inclusive`. */
export function nearestInScale (bound: string, scale: number, direction: 1 | -1, inclusive: boolean): string {
  const fromUnits = (units: bigint): string => exactDecimal(`${units}e-${scale}`) ?? bound
  const cut = toUnits(bound, scale)
  const side = compareDecimals(fromUnits(cut), bound)
  return fromUnits(side === direction || (side === 0 && inclusive) ? cut : cut + BigInt(direction))
}

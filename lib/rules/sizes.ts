import { aCount, show, type Complain } from '../base/options.js'
import { isDictionary } from '../base/values.js'
import type { Constraint, Wording } from './rule.js'

/** `4` is exactly four, `[4, 8]` includes both ends, and `{ min, max }` may leave either out. */
export type Range = number | readonly [min: number, max: number] | { min?: number, max?: number }

export function readRange (range: unknown, name: string, complain: Complain): { min: number, max: number } {
  let ends: unknown[] = [range, range]
  if (Array.isArray(range)) ends = range
  else if (isDictionary(range) && Object.keys(range).every(key => key === 'min' || key === 'max')) ends = [range.min ?? 0, range.max ?? Infinity]
  if (ends.length !== 2 || !ends.every(aCount[1])) complain(`${name} must be a count, [min, max] or { min, max }, not ${show(range)}`)
  const [min, max] = ends as [number, number]
  if (min > max) complain(`${name} has min ${min} above max ${max}`)
  return { min, max }
}

function wording (name: string, min: number, max: number): Wording {
  if (min === max) return { key: `${name}.exact`, params: { min, max } }
  if (max === Infinity) return { key: `${name}.min`, params: { min } }
  return { key: `${name}.${min === 0 ? 'max' : 'range'}`, params: { min, max } }
}

function codePoints (text: string): number {
  let count = 0
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1) count++
  return count
}

const within = (size: number, min: number, max: number): boolean => size >= min && size <= max

export const length: Constraint<string> = (range, name, complain) => {
  const { min, max } = readRange(range, name, complain)
  return {
    ...wording(name, min, max),
    test: text => within(codePoints(text), min, max),
    testExact: text => within(text.length, min, max),
    html: () => ({ ...min > 1 && { minlength: String(min) }, ...max < Infinity && { maxlength: String(max) } })
  }
}

export const bytesize: Constraint<string> = (range, name, complain) => {
  const { min, max } = readRange(range, name, complain)
  return { ...wording(name, min, max), unit: 'bytes', test: text => within(Buffer.byteLength(text), min, max) }
}

export const count: Constraint<readonly unknown[]> = (range, name, complain) => {
  const { min, max } = readRange(range, name, complain)
  return { ...wording(name, min, max), test: items => within(items.length, min, max), html: () => min > 0 ? { required: '' } : {} }
}

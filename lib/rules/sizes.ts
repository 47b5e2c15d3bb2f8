import { expect, isCount, show, type Complain, type Expectation } from '../base/options.js'
import { isDictionary } from '../base/values.js'
import type { Constraint, Rule, Wording } from './rule.js'

/** `4` is exactly four, `[4, 8]` includes both ends, and `{ min, max }` may leave either out. */
export type Range = number | readonly [min: number, max: number] | { min?: number, max?: number }

interface Sizes {
  min: number
  max: number
}

function endsOf (range: unknown): unknown[] {
  if (Array.isArray(range)) return range
  const named = isDictionary(range) && Object.keys(range).every(key => key === 'min' || key === 'max')
  return named ? [range.min ?? 0, range.max ?? Infinity] : [range, range]
}

export function readRange (range: unknown, name: string, complain: Complain): Sizes {
  const [min, max, ...more] = endsOf(range)
  if (!isCount(min) || !isCount(max) || more.length > 0) {
    complain(`${name} must be a count, [min, max] or { min, max }, not ${show(range)}`)
  }
  if (min > max) complain(`${name} has min ${min} above max ${max}`)
  return { min, max }
}

function wording (name: string, { min, max }: Sizes): Wording {
  if (min === max) return { key: `${name}.exact`, params: { min, max } }
  if (max === Infinity) return { key: `${name}.min`, params: { min } }
  return { key: `${name}.${min === 0 ? 'max' : 'range'}`, params: { min, max } }
}

function sized<Value> (
  type: 'length' | 'bytesize' | 'count', sizes: Sizes, measure: (value: Value) => number
): Rule<Value> {
  function test (value: Value): boolean {
    const size = measure(value)
    return size >= sizes.min && size <= sizes.max
  }
  return { requires: { type, ...sizes }, ...wording(type, sizes), test }
}

function codePoints (text: string): number {
  let count = 0
  for (let at = 0; at < text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++
  return count
}

export const length: Constraint<string> = (range, name, complain) => {
  const { min, max } = readRange(range, name, complain)
  return {
    ...sized('length', { min, max }, codePoints),
    attributes: () => ({
      minlength: min > 1 ? String(min) : undefined,
      maxlength: max < Infinity ? String(max) : undefined
    })
  }
}

export const bytesize: Constraint<string> = (range, name, complain) => {
  return { ...sized<string>('bytesize', readRange(range, name, complain), Buffer.byteLength), unit: 'bytes' }
}

export const count: Constraint<object> = (range, name, complain) => {
  const sizes = readRange(range, name, complain)
  return {
    ...sized<object>('count', sizes, items => (Array.isArray(items) ? items : Object.keys(items)).length),
    attributes: () => sizes.min > 0 ? { required: '' } : {}
  }
}

export const aSize: Expectation<number> = [
  'a number of bytes, 1 or more', value => isCount(value) && value > 0 && value < Infinity
]

export const totalSize: Constraint<readonly unknown[]> = (argument, name, complain) => {
  const max = expect(name, argument, aSize, complain)
  return {
    requires: { type: 'totalSize', min: 0, max },
    params: { max },
    unit: 'bytes',
    test: files => files.reduce<number>((sum, file) => sum + (file instanceof Blob ? file.size : 0), 0) <= max
  }
}

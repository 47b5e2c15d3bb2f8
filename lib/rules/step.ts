import { show } from '../base/options.js'
import { compareDecimals, exactDecimal, placesOf, withScale } from '../reading/decimals.js'
import type { Constraint } from './rule.js'

/** Judged by the digits, since in floats 0.3 is no multiple of 0.1. False for what is no number. */
export function isMultiple (value: string | number, step: string): boolean {
  const places = placesOf(step)
  const exact = exactDecimal(String(value))
  const scaled = exact && withScale(exact, places)
  return scaled !== undefined && BigInt(scaled.replace('.', '')) % BigInt(step.replace('.', '')) === 0n
}

export const step: Constraint<string | number> = (argument, name, complain) => {
  const exact = typeof argument === 'number' || typeof argument === 'string' ? exactDecimal(`${argument}`) : undefined
  if (exact === undefined || compareDecimals(exact, '0') <= 0) {
    return complain(`${name} must be a number above 0, not ${show(argument)}`)
  }
  return {
    requires: { type: 'step', step: exact },
    key: 'step.multiple',
    params: { step: argument },
    unit: 'decimal',
    aliased: true,
    test: value => isMultiple(value, exact),
    attributes: () => ({ step: exact })
  }
}

import { readNumber, writeNumber } from '../../reading/numbers.js'
import { decimals, integers } from '../../rules/scales.js'
import type { Kind } from '../spec.js'
import { ordered } from './ordered.js'

function numeric (name: string, whole: boolean, least: number = -Infinity): Kind {
  return ordered(name, {}, ({ options: { localized = false } }) => ({
    scale: whole ? integers : decimals,
    read: (sent, { locale }) => {
      if (typeof sent !== 'string' && typeof sent !== 'number') return undefined
      const value = readNumber(sent, whole, localized ? locale : undefined)
      return typeof value === 'number' && value < least ? undefined : value
    },
    write: (value, type, _, locale) => {
      return localized && typeof value === 'number' && type === 'text' ? writeNumber(value, locale) : undefined
    },
    attributes: ({ min = '-Infinity', max }) => {
      const lowest = Math.max(least, Number(min))
      return { min: lowest === -Infinity ? undefined : String(lowest), max, step: whole ? '1' : 'any' }
    }
  }))
}

export const NUMBER_KINDS: readonly Kind[] = [numeric('int', true), numeric('uint', true, 0), numeric('float', false)]

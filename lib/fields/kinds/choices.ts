import { aBoolean, aFunction, either, expect, type Expectation } from '../../base/options.js'
import { then } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { applyFilters } from '../../rules/filters.js'
import type { Constraint } from '../../rules/rule.js'
import { AskedChoices, choicesIn, fixedChoices, type Choice } from '../choices.js'
import { single } from './single.js'

const TRUTH = new Map([
  ['on', true], ['true', true], ['yes', true], ['1', true],
  ['off', false], ['false', false], ['no', false], ['0', false]
])

export function readBoolean (text: string): boolean | undefined {
  return TRUTH.get(text.trim().toLowerCase())
}

const accepted: Constraint<boolean> = (argument, name, complain) => {
  if (!expect(name, argument, aBoolean, complain)) return undefined
  return { requires: { type: 'accepted' }, test: value => value, attributes: () => ({ required: '' }) }
}

/** A box's hidden fallback stands before it, except that ASP.NET puts its `false` after a box that sends `true`. */
function lastOrTicked (sent: readonly unknown[]): unknown {
  return sent.length === 2 && sent[0] === 'true' && sent[1] === 'false' ? sent[0] : sent.at(-1)
}

const aTickedValue: Expectation<string> = [
  'a string that is not blank', value => typeof value === 'string' && value.trim() !== ''
]

export const boolean = single({
  name: 'boolean',
  options: { value: aTickedValue },
  constraints: { accepted },
  describe: ({ options, common: { subject, filters } }) => {
    const unreadable = new ErrorType(subject, 'boolean')
    // What was sent has been through the filters by the time that it is compared.
    const ticked = options.value === undefined ? undefined : applyFilters(filters, options.value)
    return {
      blankValue: false,
      missingKey: 'present.choice',
      chooseAmong: lastOrTicked,
      saysNothing: sent => typeof sent !== 'object' && sent !== ticked && readBoolean(String(sent)) === false,
      convert: sent => sent === ticked || (readBoolean(String(sent)) ?? unreadable)
    }
  }
})

export const someChoices = either(fixedChoices, aFunction)

export const choice = single({
  name: 'choice',
  options: { values: someChoices },
  describe: ({ options, common: { subject, filters }, complain }) => {
    const values = expect('values', options.values, someChoices, complain)
    const unknown = new ErrorType(subject, 'values', { alias: 'choice' })

    const offer = typeof values === 'function' ? { ask: values, complain } : choicesIn(values)
    const maps = new WeakMap<object, Map<string, Choice['value']>>()

    /** A form's filters must not put its own options out of reach, so each is also known by its filtered text. */
    function byText (choices: readonly Choice[]): Map<string, Choice['value']> {
      const map = maps.get(choices) ?? new Map([
        ...choices.map(({ value }) => [applyFilters(filters, String(value)), value] as const),
        ...choices.map(({ value }) => [String(value), value] as const)
      ])
      maps.set(choices, map)
      return map
    }

    return {
      offer,
      choices: Array.isArray(offer) ? byText(offer) : undefined,
      mayBeLeftOut: true,
      missingKey: 'present.choice',
      convert: (filtered, run, unfiltered) => {
        const choices = Array.isArray(offer) ? offer : (run.choices ??= new AskedChoices()).of(offer, run.context)
        return then(then(choices, byText), map => map.get(String(unfiltered)) ?? map.get(String(filtered)) ?? unknown)
      }
    }
  }
})

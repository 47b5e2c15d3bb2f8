import { aBoolean, aFunction, either, expect, type Expectation } from '../../base/options.js'
import { adopt, then, type Eventually } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { applyFilters } from '../../rules/filters.js'
import type { Constraint } from '../../rules/rule.js'
import type { Run } from '../run.js'
import { isBlankText, single } from '../single.js'

const TRUTH = new Map([['on', true], ['true', true], ['yes', true], ['1', true], ['off', false], ['false', false], ['no', false], ['0', false]])

export function readBoolean (text: string): boolean | undefined {
  return TRUTH.get(text) ?? TRUTH.get(text.trim().toLowerCase())
}

const accepted: Constraint<boolean> = (argument, name, complain) => {
  expect(name, argument, aBoolean, complain)
  return argument === true ? { test: value => value, html: () => ({ required: '' }) } : undefined
}

export const boolean = single({
  name: 'boolean',
  options: { value: ['a string that is not blank', value => typeof value === 'string' && value.trim() !== ''] },
  constraints: { accepted },
  prepare: ({ options, subject, filters }) => {
    const unreadable = new ErrorType(subject, 'boolean')
    // What was sent has been through the filters by the time that it is compared.
    const ticked = options.value === undefined ? undefined : applyFilters(filters, options.value as string)
    return {
      blankValue: false,
      lastWins: true,
      saysNothing: raw => typeof raw !== 'object' && raw !== ticked && readBoolean(String(raw)) === false,
      exact: text => text === 'on' || undefined,
      convert: raw => raw === ticked || (readBoolean(String(raw)) ?? unreadable)
    }
  }
})

const isChoice = (value: unknown): boolean => typeof value === 'string' || Number.isFinite(value)
const aListOfChoices: Expectation = ['a list of strings or numbers', value => Array.isArray(value) && value.every(isChoice)]

export const someChoices: Expectation = either(['a list of strings or numbers that is not empty', value => aListOfChoices[1](value) && (value as unknown[]).length > 0], aFunction)

export const choice = single({
  name: 'choice',
  options: { values: someChoices },
  prepare: ({ options: { values }, subject, filters, complain }) => {
    expect('values', values, someChoices, complain)
    const unknown = new ErrorType(subject, 'values', { alias: 'choice' })

    /** A form's filters must not put its own options out of reach, so each is also known by its filtered text. */
    function index (list: unknown): Map<string, unknown> {
      expect('the result of values', list, aListOfChoices, complain)
      const exact = (list as unknown[]).map(value => [String(value), value] as const)
      return new Map([...exact.map(([text, value]) => [applyFilters(filters, text), value] as const), ...exact])
    }

    const fixed = typeof values === 'function' ? undefined : index(values)

    function forRequest (run: Run): Eventually<Map<string, unknown>> {
      const ask = values as (context: object) => unknown
      const choices = run.choices?.get(subject) ?? then(adopt(ask({ request: run.request })), index);
      (run.choices ??= new Map()).set(subject, choices)
      return choices
    }

    return {
      mayBeLeftOut: true,
      presentKey: 'present.choice',
      exact: fixed === undefined || [...fixed.keys()].some(isBlankText) ? undefined : text => fixed.get(text),
      convert: (filtered, run, sent) => then(fixed ?? forRequest(run), choices => choices.get(String(sent)) ?? choices.get(String(filtered)) ?? unknown)
    }
  }
})

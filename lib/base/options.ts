import { inspect } from 'node:util'
import { isDictionary, own, type Dictionary } from './values.js'

/** Throws the coded error for a developer's mistake, naming the place where it was made. */
export type Complain = (problem: string) => never

/** What an option must be: the words for the error, and the test. */
export type Expectation = readonly [words: string, test: (value: unknown) => boolean]

export const anything: Expectation = ['anything', () => true]
export const aBoolean: Expectation = ['true or false', value => typeof value === 'boolean']
export const aString: Expectation = ['a string', value => typeof value === 'string']
export const aFunction: Expectation = ['a function', value => typeof value === 'function']
export const anObject: Expectation = ['an object', isDictionary]
export const aCount: Expectation = ['a whole number, 0 or more', value => value === Infinity || (Number.isSafeInteger(value) && (value as number) >= 0)]

export function oneOf (...allowed: unknown[]): Expectation {
  return [allowed.map(show).join(' or '), value => allowed.includes(value)]
}

export function either (...choices: Expectation[]): Expectation {
  return [choices.map(([words]) => words).join(' or '), value => choices.some(([, test]) => test(value))]
}

export function oneOrMore ([words, test]: Expectation): Expectation {
  return [`${words}, or a list of them`, value => Array.isArray(value) ? value.every(test) : test(value)]
}

export function show (value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity })
}

export function expect (name: string, value: unknown, [words, test]: Expectation, complain: Complain): void {
  if (!test(value)) complain(`${name} must be ${words}, not ${show(value)}`)
}

/** Refuses unknown and ill-typed options. An option that is `undefined` counts as left out. */
export function checkOptions (options: unknown, expected: Dictionary<Expectation>, complain: Complain): asserts options is Dictionary {
  expect('the options', options, anObject, complain)
  for (const [name, value] of Object.entries(options as Dictionary)) {
    const expectation = own(expected, name) ?? complain(`unknown option "${name}" (known: ${Object.keys(expected).join(', ')})`)
    if (value !== undefined) expect(name, value, expectation, complain)
  }
}

import { inspect } from 'node:util'
import { filterEntries, isDictionary, own, type Dictionary } from './values.js'

/** Throws the coded error for a developer's mistake, naming the place where it was made. */
export type Complain = (problem: string) => never

/** What an option must be: the words for the error, and the test. `Type` is what the compiler may then assume. */
export type Expectation<Type = unknown> =
  readonly [words: string, test: (value: unknown) => boolean] & { readonly type?: Type }

type TypeOf<Expected> = Expected extends { readonly type?: infer Type } ? Type : unknown

/** The options that a table of expectations lets through. */
export type OptionsOf<Table> = { readonly [Name in keyof Table]?: TypeOf<Table[Name]> }

export function isCount (value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && (Number.isSafeInteger(value) || value === Infinity)
}

/** One string, or one for each language. */
export function isText (text: unknown): boolean {
  const translations = isDictionary(text) ? Object.values(text) : [text]
  return translations.every(translation => typeof translation === 'string')
}

export const anything: Expectation = ['anything', () => true]
export const aBoolean: Expectation<boolean> = ['true or false', value => typeof value === 'boolean']
export const aString: Expectation<string> = ['a string', value => typeof value === 'string']
export const anObject: Expectation<Dictionary> = ['an object', isDictionary]
export const aCount: Expectation<number> = ['a whole number, 0 or more', isCount]
export const aFunction: Expectation<(...parameters: unknown[]) => unknown> = [
  'a function', value => typeof value === 'function'
]

export function oneOf<const Allowed extends unknown[]> (...allowed: Allowed): Expectation<Allowed[number]> {
  return [allowed.map(show).join(' or '), value => allowed.includes(value)]
}

export function either<Choices extends Expectation[]> (...choices: Choices): Expectation<TypeOf<Choices[number]>> {
  return [choices.map(([words]) => words).join(' or '), value => choices.some(([, test]) => test(value))]
}

export function oneOrMore<Type> ([words, test]: Expectation<Type>): Expectation<Type | readonly Type[]> {
  return [`${words}, or a list of them`, value => Array.isArray(value) ? value.every(test) : test(value)]
}

export function show (value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity })
}

/** Gives the value, once it is known to be what is expected. */
export function expect<Type> (name: string, value: unknown, expected: Expectation<Type>, complain: Complain): Type {
  const [words, test] = expected
  if (!test(value)) complain(`${name} must be ${words}, not ${show(value)}`)
  return value as Type
}

/** Refuses unknown and ill-typed options. An option that is `undefined` counts as left out. */
export function checkOptions (
  options: unknown, expected: Dictionary<Expectation>, complain: Complain
): asserts options is Dictionary {
  for (const [name, value] of Object.entries(expect('the options', options, anObject, complain))) {
    const expectation = own(expected, name)
    if (expectation === undefined) complain(`unknown option "${name}" (known: ${Object.keys(expected).join(', ')})`)
    if (value !== undefined) expect(name, value, expectation, complain)
  }
}

/** Checks options, and gives those that are stated, with the types that the table expects. */
export function readOptions<Table extends Dictionary<Expectation>> (
  options: unknown, expected: Table, complain: Complain
): OptionsOf<Table> {
  checkOptions(options, expected, complain)
  return filterEntries(options, (_, value) => value !== undefined) as OptionsOf<Table>
}

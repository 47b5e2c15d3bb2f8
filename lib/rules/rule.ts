import type { FastifyRequest } from 'fastify'
import { DefinitionError } from '../base/errors.js'
import type { Complain } from '../base/options.js'
import type { Dictionary } from '../base/values.js'

/** The request that callbacks receive. With no server, it is whatever `parse` was given as `request`. */
export type Request = FastifyRequest

/** HTML attributes that make the browser apply a rule too. */
export interface Attributes {
  required?: string
  min?: string
  max?: string
  step?: string
  minlength?: string
  maxlength?: string
  pattern?: string
  accept?: string
}

/** How the message of an error is worded. */
export interface Wording {
  /** The key of the built-in text, when it is not the code. */
  key?: string
  params?: Dictionary
  /** What `min`, `max` and `readings` measure, when they are not plain numbers. */
  unit?: 'bytes' | 'moment' | 'decimal' | 'parts'
}

/** One end of a range of numbers, dates or times. */
export interface End {
  end: 'min' | 'max'
  inclusive: boolean
  /** The bound as a message states it. */
  shown: number | string
}

/** What a rule asks of a value, as plain data. The compiler and JSON Schema read this; `test` is what decides. */
export type Requirement =
  | { type: 'length' | 'bytesize' | 'count' | 'totalSize', min: number, max: number }
  | { type: 'bounds' | 'moving', ends: readonly End[] }
  | { type: 'step', step: string }
  | { type: 'regexp', regexp: RegExp }
  | { type: 'characters', members: string, negated: boolean }
  | { type: 'uri', starts: readonly string[] }
  | { type: 'oneLine' | 'email' | 'accepted' | 'custom' }

/** Where an earlier field is: under this key, so many groups further out. */
export interface Reference {
  key: string
  levels: number
}

/** What the app's callbacks get, such as a field's `check`. */
export interface Context {
  request: Request
  values: Dictionary
}

/** What is known when a value is judged. */
export interface Occasion {
  request: Request
  context: Context
  /** Undefined for a field that has failed. */
  valueAt: (reference: Reference) => unknown
}

/** A constraint applied to its argument. */
export interface Rule<Value = unknown> extends Wording {
  requires: Requirement
  test(value: Value, request: Request): boolean
  /** For a rule that moves: the one that judges in its place this time, if any does. */
  resolve?: (occasion: Occasion) => Rule | undefined
  /** Whether its error answers to the builder's name as well as to the option's. */
  aliased?: boolean
  attributes?: (request: Request) => Attributes
}

/** Turns an option's argument into a rule, once, at definition; undefined when the argument asks for nothing. */
export type Constraint<Value = unknown> =
  (argument: unknown, name: string, complain: Complain) => Rule<Value> | undefined

/** The answer of an extension's test. A promise is truthy, so an async test would pass everything. */
export function verdict (result: unknown, name: string): boolean {
  if (!(result instanceof Promise)) return Boolean(result)
  throw new DefinitionError('f.extend()', `"${name}" must not be async: use check to wait for something`)
}

/** A constraint from its test alone. One that takes no argument is inverted by `false`. */
export function constraint<Value> (test: (value: Value, argument: unknown) => unknown): Constraint<Value> {
  return (argument, name) => {
    const requires = { type: 'custom' } as const
    const passes = (value: Value): boolean => verdict(test(value, argument), name)
    if (test.length < 2 && argument === false) return { requires, key: `${name}.not`, test: value => !passes(value) }
    return { requires, params: argument === true ? {} : { [name]: argument }, test: passes }
  }
}

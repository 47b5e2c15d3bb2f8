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

/** How the message of a failure is worded. */
export interface Wording {
  /** The key of the built-in text, when it is not the code. */
  key?: string
  params?: Dictionary
  /** What `min`, `max` and `readings` measure, when they are not plain numbers. */
  unit?: 'bytes' | 'moment'
}

/** A constraint applied to its argument. */
export interface Rule<Value = never> extends Wording {
  test: (value: Value, request: Request) => boolean
  /** A cheaper test for text that its builder found to be exact: at the least, one line with no surrogates. */
  testExact?: ((value: Value) => boolean) | 'passes'
  /** Whether a failure answers to the builder's name as well as to the option's. */
  aliased?: boolean
  html?: (request: Request) => Attributes
}

/** Turns an option's argument into a rule, once, at definition; undefined when the argument asks for nothing. */
export type Constraint<Value = never> = (argument: unknown, name: string, complain: Complain) => Rule<Value> | undefined

/** A promise is truthy, so an async test would pass everything. */
export function verdict (result: unknown, name: string): boolean {
  if (result instanceof Promise) throw new DefinitionError('f.extend()', `"${name}" must not be async: use check to wait for something`)
  return Boolean(result)
}

/** A constraint from its test alone. One that takes no argument is inverted by `false`. */
export function constraint<Value> (test: (value: Value, argument: never) => boolean): Constraint<Value> {
  return (argument, name) => {
    if (test.length < 2 && argument === false) return { key: `${name}.not`, test: value => !verdict(test(value, argument as never), name) }
    return { test: value => verdict(test(value, argument as never), name), params: argument === true ? {} : { [name]: argument } }
  }
}

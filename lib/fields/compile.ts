import { DefinitionError } from '../base/errors.js'
import { aBoolean, aFunction, anObject, anything, aString, checkOptions, either, expect, oneOf, oneOrMore, show, type Complain, type Expectation } from '../base/options.js'
import { isDictionary, own, toList, type Dictionary } from '../base/values.js'
import type { Texts } from '../messages/error-type.js'
import { filters as builtInFilters, type Filter } from '../rules/filters.js'
import { FieldSpec, type Field, type Site } from './field.js'
import { FAILED, passedIn, type Run } from './run.js'

const isText = (text: unknown): boolean => typeof text === 'string' || (isDictionary(text) && Object.values(text).every(aString[1]))

export const someTexts: Expectation = ['an object of texts by code', value => isDictionary(value) && Object.values(value).every(isText)]
export const someFilters: Expectation = oneOrMore(either(['a filter\'s name', aString[1]], aFunction))

export const COMMON_OPTIONS: Dictionary<Expectation> = {
  optional: aBoolean,
  default: anything,
  present: oneOf(true),
  filters: someFilters,
  label: aString,
  messages: someTexts,
  check: aFunction,
  schema: ['a Standard Schema', value => typeof Object(value)['~standard']?.validate === 'function'],
  definedIf: either(aString, aFunction),
  definedUnless: either(aString, aFunction)
}

export function complainAbout (place: string): Complain {
  return problem => { throw new DefinitionError(place, problem) }
}

export function resolveFilters (filters: unknown, extra: Dictionary<Filter>, complain: Complain): Filter[] {
  const known = { ...builtInFilters, ...extra }
  return toList(filters as string | Filter).map(filter => typeof filter === 'function'
    ? filter
    : own<Filter>(known, filter) ?? complain(`unknown filter "${filter}" (known: ${Object.keys(known).join(', ')})`))
}

/** Whether a value says something: 0 does; `false`, a blank and an empty list do not. */
export function isGiven (value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : value === 0 || Boolean(value)
}

function condition (argument: unknown, name: string, site: Site, complain: Complain): (run: Run) => boolean {
  if (typeof argument === 'function') {
    return ({ scope, request }) => {
      let values = {}
      for (let around = scope; around !== undefined; around = around.outer) values = { ...passedIn(around.values), ...values }
      const verdict = argument({ values, request })
      return verdict instanceof Promise ? complain(`${name} must not be async`) : Boolean(verdict)
    }
  }
  const levels = site.earlier.findIndex(names => names.has(argument as string))
  if (levels === -1) complain(`${name} must name an earlier field, not "${argument}"`)
  return ({ scope }) => {
    for (let level = 0; level < levels; level++) scope = scope?.outer
    const value = scope?.values[argument as string]
    return value !== FAILED && isGiven(value)
  }
}

function definedness ({ definedIf, definedUnless }: Dictionary, site: Site, complain: Complain): Field['isDefined'] {
  const holds = definedIf === undefined ? undefined : condition(definedIf, 'definedIf', site, complain)
  const excludes = definedUnless === undefined ? undefined : condition(definedUnless, 'definedUnless', site, complain)
  return excludes === undefined ? holds : run => (holds?.(run) ?? true) && !excludes(run)
}

export function compileField (spec: unknown, site: Site): Field {
  const complain: Complain = complainAbout(`${site.owner}, field "${site.path}"`)
  if (!(spec instanceof FieldSpec)) complain(`it must be made by a builder such as f.text(), not ${show(spec)}`)
  const { kind, vocabulary, options = {} } = spec
  expect('the options', options, anObject, complain)
  const constraints = Object.fromEntries(Object.keys({ ...kind.constraints, ...vocabulary.constraints }).map(name => [name, anything]))
  checkOptions(options, { ...constraints, ...kind.options, ...COMMON_OPTIONS }, complain)

  const optional = options.optional === true || options.default !== undefined
  if (options.present === true && optional) complain(`present contradicts ${options.optional === true ? 'optional' : 'default'}`)
  if (options.optional === true && options.default !== undefined) complain('optional contradicts default: a blank gives either undefined or the default')

  const secret = kind.secret === true
  const subject = { path: site.path, label: options.label as string | undefined, messages: options.messages as Texts | undefined, extensionMessages: vocabulary.messages }
  const filters = [...secret ? [] : site.filters, ...resolveFilters(options.filters, vocabulary.filters, complain)]
  const { read, isBlank, attributes, write, children, row, item, file, most } = kind.build({ spec, options, site, subject, filters, optional, complain, compile: compileField })
  // Every field has the same properties in the same order, which keeps the loops over them fast.
  return { kind: kind.name, subject, secret, optional, isDefined: definedness(options, site, complain), read, isBlank, attributes, write, children, row, item, file, most }
}

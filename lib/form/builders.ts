import { isAsyncFunction } from 'node:util/types'
import { complainAbout } from '../base/errors.js'
import { readOptions, type Expectation } from '../base/options.js'
import { isDictionary, mapValues, type Dictionary } from '../base/values.js'
import { combination, COMBINATIONS, CombinationSpec, type CombinationKind } from '../fields/combinations.js'
import { boolean, choice } from '../fields/kinds/choices.js'
import { DATE_KINDS } from '../fields/kinds/dates.js'
import { file } from '../fields/kinds/file.js'
import { group } from '../fields/kinds/group.js'
import { NUMBER_KINDS } from '../fields/kinds/numbers.js'
import { list, record } from '../fields/kinds/rows.js'
import { selection } from '../fields/kinds/selection.js'
import { TEXT_KINDS } from '../fields/kinds/text.js'
import { FieldSpec, someTexts, type Vocabulary } from '../fields/spec.js'
import { Origin } from '../from/origin.js'
import type { Filter } from '../rules/filters.js'
import { constraint } from '../rules/rule.js'
import type { Builders } from '../types/builders.js'
import { Definition } from './definition.js'
import { readConfig } from './plan.js'

/** The builders that take options alone, and those that first take what they hold. */
const KINDS = [...TEXT_KINDS, ...NUMBER_KINDS, ...DATE_KINDS, boolean, choice, selection, file]
const HOLDERS = [group, list, record]

// An extension cannot take these names. The lists must not grow: an app's extension may already have the name of a
// newer option or builder, and then stands in its place.
const RESERVED_OPTIONS = new Set([
  'optional', 'default', 'present', 'filters', 'label', 'messages', 'check', 'schema', 'definedIf', 'definedUnless',
  'multiline', 'length', 'bytesize', 'regexp', 'ascii', 'asciiSpace', 'alpha', 'alphaSpace', 'alnum', 'alnumSpace',
  'schemes', 'localized', 'gt', 'gte', 'lt', 'lte', 'between', 'timeZone',
  'value', 'accepted', 'values', 'of', 'count', 'accept', 'maxSize', 'keep'
])
const RESERVED_BUILDERS = new Set([
  'text', 'password', 'email', 'uri', 'int', 'uint', 'float', 'boolean', 'choice', 'selection', 'date', 'time',
  'datetime', 'file', 'group', 'list', 'same', 'diff', 'any', 'dateParts', 'timeParts', 'datetimeParts',
  'form', 'extend'
])

function someFunctions<Test> (): Expectation<Dictionary<Test>> {
  const isSynchronous = (test: unknown): boolean => typeof test === 'function' && !isAsyncFunction(test)
  const test = (value: unknown): boolean => isDictionary(value) && Object.values(value).every(isSynchronous)
  return ['an object of synchronous functions', test]
}

type Test = (value: unknown, argument: unknown) => unknown

const EXTENSION = {
  filters: someFunctions<Filter>(),
  constraints: someFunctions<Test>(),
  combinations: someFunctions<Test>(),
  messages: someTexts
}

function extend (vocabulary: Vocabulary, combinations: Dictionary<CombinationKind>, extension: unknown): object {
  const complain = complainAbout('f.extend()')
  const more = readOptions(extension, EXTENSION, complain)
  const constraints = mapValues(more.constraints, (test, name) => {
    if (RESERVED_OPTIONS.has(name)) complain(`the constraint "${name}" has the name of a built-in option`)
    return constraint(test)
  })
  const moreCombinations = mapValues(more.combinations, (test, name) => {
    const reserved = RESERVED_BUILDERS.has(name) || name in Object.prototype
    if (reserved) complain(`the combination "${name}" has the name of a built-in builder`)
    return combination(name, test)
  })
  return createBuilders({
    filters: { ...vocabulary.filters, ...more.filters },
    constraints: { ...vocabulary.constraints, ...constraints },
    messages: { ...vocabulary.messages, ...more.messages }
  }, { ...combinations, ...moreCombinations })
}

function definitionFrom (schema: unknown, config: unknown = {}, { filters }: Vocabulary): Definition {
  const complain = complainAbout('f.from()')
  const options = readConfig(config, complain)
  const origin = Origin.of(schema, complain)
  const fields = origin.specs(options.fields ?? {}, [...KINDS, ...HOLDERS], complain)
  return new Definition({ ...options, fields }, { filters, origins: [origin] }, 'f.from()')
}

function createBuilders (vocabulary: Vocabulary, combinations: Dictionary<CombinationKind>): object {
  const builders: Dictionary<(...parameters: unknown[]) => unknown> = {
    form: config => new Definition(config, { filters: vocabulary.filters, origins: [] }),
    from: (schema, config) => definitionFrom(schema, config, vocabulary),
    extend: extension => extend(vocabulary, combinations, extension)
  }
  for (const kind of KINDS) {
    builders[kind.name] = options => new FieldSpec(kind, options, vocabulary)
  }
  for (const kind of HOLDERS) {
    builders[kind.name] = (inner, options) => new FieldSpec(kind, options, vocabulary, inner)
  }
  for (const kind of COMBINATIONS) {
    builders[kind.name] = (fields, options) => new CombinationSpec(kind, fields, options, vocabulary)
  }
  for (const kind of Object.values(combinations)) {
    builders[kind.name] = (fields, argument, options) => {
      return new CombinationSpec(kind, fields, options, vocabulary, argument)
    }
  }
  return Object.freeze(builders)
}

/** The builders of fields, combinations and forms. */
export const f = createBuilders({ filters: {}, constraints: {}, messages: {} }, {}) as Builders

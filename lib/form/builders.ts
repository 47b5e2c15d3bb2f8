import { isAsyncFunction } from 'node:util/types'
import { aFunction, checkOptions, type Complain, type Expectation } from '../base/options.js'
import { isDictionary, type Dictionary } from '../base/values.js'
import { COMMON_OPTIONS, complainAbout, someTexts } from '../fields/compile.js'
import { FieldSpec, type Kind, type Vocabulary } from '../fields/field.js'
import { list, selection } from '../fields/kinds/arrays.js'
import { boolean, choice } from '../fields/kinds/choices.js'
import { file } from '../fields/kinds/file.js'
import { group } from '../fields/kinds/group.js'
import { date, datetime, float, int, time, uint } from '../fields/kinds/ordered.js'
import { email, password, text, uri } from '../fields/kinds/text.js'
import { constraint } from '../rules/rule.js'
import type { Builders } from '../types/builders.js'
import { combination, combinations as builtInCombinations, CombinationSpec, type CombinationKind } from './combinations.js'
import { Definition } from './definition.js'

const KINDS: readonly Kind[] = [text, password, email, uri, int, uint, float, boolean, choice, selection, date, time, datetime, file]

const someFunctions: Expectation = ['an object of synchronous functions', value => isDictionary(value) && Object.values(value).every(test => aFunction[1](test) && !isAsyncFunction(test))]
const EXTENSION = { filters: someFunctions, constraints: someFunctions, combinations: someFunctions, messages: someTexts }

const BUILT_IN_OPTIONS = new Set([COMMON_OPTIONS, ...KINDS.flatMap(kind => [kind.options, kind.constraints])].flatMap(table => Object.keys(table ?? {})))

function mapValues<T, U> (table: Dictionary<T> | undefined, change: (value: T, name: string) => U): Dictionary<U> {
  return Object.fromEntries(Object.entries(table ?? {}).map(([name, value]) => [name, change(value, name)]))
}

function createBuilders (vocabulary: Vocabulary, combinations: Dictionary<CombinationKind>): object {
  const builtIn = {
    ...Object.fromEntries(KINDS.map(kind => [kind.name, (options?: unknown) => new FieldSpec(kind, options, vocabulary)])),
    ...mapValues(builtInCombinations, kind => (fields: unknown, options?: unknown) => new CombinationSpec(kind, fields, options, vocabulary)),
    group: (fields: unknown, options?: unknown) => new FieldSpec(group, options, vocabulary, fields),
    list: (row: unknown, options?: unknown) => new FieldSpec(list, options, vocabulary, row),
    form: (config: unknown) => new Definition(config, vocabulary),
    extend
  }

  function extend (extension: unknown): object {
    const complain: Complain = complainAbout('f.extend()')
    checkOptions(extension, EXTENSION, complain)
    const tests = extension as Dictionary<Dictionary<(value: unknown, argument: never) => boolean> | undefined>
    return createBuilders({
      filters: { ...vocabulary.filters, ...extension.filters as object },
      messages: { ...vocabulary.messages, ...extension.messages as object },
      constraints: {
        ...vocabulary.constraints,
        ...mapValues(tests.constraints, (test, name) => BUILT_IN_OPTIONS.has(name) ? complain(`the constraint "${name}" has the name of a built-in option`) : constraint(test))
      }
    }, {
      ...combinations,
      ...mapValues(tests.combinations, (test, name) => name in builtIn ? complain(`the combination "${name}" has the name of a built-in builder`) : combination(name, test))
    })
  }

  return Object.freeze({
    ...builtIn,
    ...mapValues(combinations, kind => (fields: unknown, argument?: unknown, options?: unknown) => new CombinationSpec(kind, fields, options, vocabulary, argument))
  })
}

/** The builders of fields, combinations and forms. */
export const f = createBuilders({ filters: {}, constraints: {}, messages: {} }, {}) as Builders

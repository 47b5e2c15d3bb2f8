import { aBoolean, expect, type Expectation } from '../base/options.js'
import { hasStrayInvisible } from '../reading/invisible.js'
import { toPattern } from './pattern.js'
import type { Constraint } from './rule.js'
import { bytesize, length } from './sizes.js'

/** Persian and Sinhala spell some words with an invisible joiner between two letters. */
const JOINERS = '\\u200c\\u200d'
const JOINER = new RegExp(`[${JOINERS}]`)

/** Every character of the value must be in the class or, with `false`, at least one must not be. */
function characters (visible: string, joiners: string = ''): Constraint<string> {
  return (argument, name, complain) => {
    const outsider = new RegExp(`[^${visible}${joiners}]`, 'u')
    const fits = (text: string): boolean => !outsider.test(text) && !(JOINER.test(text) && hasStrayInvisible(text))
    const negated = !expect(name, argument, aBoolean, complain)
    // A class cannot tell where a joiner belongs, and so must let pass what only the test can judge.
    const members = negated ? visible : visible + joiners
    return {
      requires: { type: 'characters', members, negated },
      key: negated ? `${name}.not` : name,
      test: text => fits(text) !== negated,
      attributes: () => negated ? {} : { pattern: `[${members}]+` }
    }
  }
}

const aRegExp: Expectation<RegExp> = ['a RegExp', value => value instanceof RegExp]

const regexp: Constraint<string> = (argument, name, complain) => {
  const { source, flags } = expect(name, argument, aRegExp, complain)
  const expression = new RegExp(source, flags.replace('g', ''))
  const pattern = toPattern(expression)
  return {
    requires: { type: 'regexp', regexp: expression },
    test: text => {
      expression.lastIndex = 0
      return expression.test(text)
    },
    attributes: () => pattern === undefined ? {} : { pattern }
  }
}

const multiline: Constraint<string> = (argument, name, complain) => {
  const allowed = expect(name, argument, aBoolean, complain)
  return allowed ? undefined : { requires: { type: 'oneLine' }, test: text => !text.includes('\n') }
}

export const textConstraints = {
  multiline,
  length,
  bytesize,
  regexp,
  ascii: characters('!-~'),
  asciiSpace: characters(' -~'),
  alpha: characters('\\p{L}\\p{M}', JOINERS),
  alphaSpace: characters('\\p{L}\\p{M}\\p{Zs}', JOINERS),
  alnum: characters('\\p{L}\\p{M}\\p{Nd}', JOINERS),
  alnumSpace: characters('\\p{L}\\p{M}\\p{Nd}\\p{Zs}', JOINERS)
}

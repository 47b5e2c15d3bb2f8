import { aBoolean, expect, type Expectation } from '../base/options.js'
import { toPattern } from './pattern.js'
import type { Constraint } from './rule.js'
import { bytesize, length } from './sizes.js'

/** Every character of the value must be in the class or, with `false`, at least one must not be. */
function characters (members: string): Constraint<string> {
  const outsider = new RegExp(`[^${members}]`, 'u')
  return (argument, name, complain) => {
    const negated = !expect(name, argument, aBoolean, complain)
    return {
      requires: { type: 'characters', members, negated },
      key: negated ? `${name}.not` : name,
      test: text => outsider.test(text) === negated,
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
  alpha: characters('\\p{L}\\p{M}'),
  alphaSpace: characters('\\p{L}\\p{M}\\p{Zs}'),
  alnum: characters('\\p{L}\\p{M}\\p{Nd}'),
  alnumSpace: characters('\\p{L}\\p{M}\\p{Nd}\\p{Zs}')
}

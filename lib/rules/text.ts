import { aBoolean, expect } from '../base/options.js'
import { constraint, type Constraint } from './rule.js'
import { bytesize, length } from './sizes.js'

/** Every character of the value must be in the class. */
function characters (members: string): Constraint<string> {
  const outsider = new RegExp(`[^${members}]`, 'u')
  const apply = constraint((text: string) => !outsider.test(text))
  return (argument, name, complain) => {
    expect(name, argument, aBoolean, complain)
    const rule = apply(argument, name, complain)
    return rule && argument === true ? { ...rule, html: () => ({ pattern: `[${members}]+` }) } : rule
  }
}

/** Syntax whose meaning changes under the `v` flag, which browsers use for `pattern`. */
const NEEDS_V = /&&|--|\[(?:\\.|[^\]\\])*\[/
const NEEDS_U = /\\[SWDBpPu]|\[\^|(?<!\\)(?:\\\\)*\.(?![^[]*\])|[^ -~]/

const ESCAPES_AND_CLASSES = /\\.|\[(?:\\.|[^\]\\])*\]/g

function toPattern ({ source, flags }: RegExp): string | undefined {
  // A look-around could see the spaces that `strip` hides from the server.
  if (/[ims]/.test(flags) || /\(\?<?[=!]/.test(source)) return undefined
  if (!flags.includes('v') && (NEEDS_V.test(source) || (!flags.includes('u') && NEEDS_U.test(source)))) return undefined
  const inner = /^\^(.*)(?<!\\)\$$/.exec(source)?.[1]
  const whole = inner !== undefined && !withoutGroups(inner).includes('|')
  const body = whole ? inner : source
  if (/[$^]/.test(body.replace(ESCAPES_AND_CLASSES, ''))) return undefined
  try {
    return new RegExp(whole ? body : `.*(?:${body}).*`, 'v').source
  } catch {
    return undefined
  }
}

function withoutGroups (source: string): string {
  const rest = source.replace(ESCAPES_AND_CLASSES, '').replace(/\([^()]*\)/g, '')
  return rest === source ? rest : withoutGroups(rest)
}

const regexp: Constraint<string> = (argument, name, complain) => {
  expect(name, argument, ['a RegExp', value => value instanceof RegExp], complain)
  const { source, flags } = argument as RegExp
  const expression = new RegExp(source, flags.replace('g', ''))
  const pattern = toPattern(expression)
  return {
    test: text => {
      expression.lastIndex = 0
      return expression.test(text)
    },
    html: () => pattern === undefined ? {} : { pattern }
  }
}

const multiline: Constraint<string> = (allowed, name, complain) => {
  expect(name, allowed, aBoolean, complain)
  return allowed === true ? undefined : { test: text => !text.includes('\n'), testExact: 'passes' }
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

import { oneOrMore, type Expectation } from '../../base/options.js'
import { toList } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { hasHiddenFault, isEmail, isUri, withScheme } from '../../rules/addresses.js'
import { filters } from '../../rules/filters.js'
import type { Rule } from '../../rules/rule.js'
import { textConstraints } from '../../rules/text.js'
import type { FieldRule } from '../field.js'
import { ruleOn, rulesOf } from '../rules.js'
import type { Declaration, Kind } from '../spec.js'
import { single, type Description } from './single.js'

function textRules (declaration: Declaration<unknown>): FieldRule[] {
  const { written, position, common: { options } } = declaration
  const multiline = written.multiline ?? options.control === 'textarea'
  const implied = { length: written.length ?? position.defaultLength, multiline }
  return rulesOf({ ...declaration, written: { ...written, ...implied } })
}

const describeText = (declaration: Declaration<unknown>): Description => ({ rules: textRules(declaration) })

export const text = single({ name: 'text', constraints: textConstraints, describe: describeText })

const password = single({ name: 'password', secret: true, constraints: textConstraints, describe: describeText })

function describeAddress (declaration: Declaration<unknown>, rule: Rule<string>): Description {
  const { subject, kind } = declaration.common
  // An address that looks right would puzzle the visitor, so the text says what cannot be seen.
  const hidden = new ErrorType(subject, kind, { key: 'text', params: rule.params })
  return {
    convert: sent => hasHiddenFault(String(sent)) ? hidden : String(sent),
    // The inputs for addresses drop the spaces around them, so a plain text input must not differ.
    lastFilter: filters.strip,
    rules: [ruleOn(subject, kind, rule), ...textRules(declaration)],
    attributes: ({ pattern, ...rest }) => rest
  }
}

const email = single({
  name: 'email',
  constraints: textConstraints,
  describe: declaration => describeAddress(declaration, { requires: { type: 'email' }, test: isEmail })
})

const aScheme: Expectation<string> = [
  'a scheme such as "https"', value => typeof value === 'string' && /^[a-z][a-z\d+.-]*$/i.test(value)
]

/** The URL parser supplies the slashes of these schemes when they are missing; a link made of the text would not. */
const WITH_HOST = new Set(['http', 'https', 'ftp', 'ws', 'wss', 'file'])

const uri = single({
  name: 'uri',
  options: { schemes: oneOrMore(aScheme), defaultScheme: aScheme },
  constraints: textConstraints,
  describe: declaration => {
    const schemes = toList(declaration.options.schemes ?? ['http', 'https']).map(scheme => scheme.toLowerCase())
    if (schemes.length === 0) declaration.complain('schemes must not be empty')
    const starts = schemes.map(scheme => scheme + (WITH_HOST.has(scheme) ? '://' : ':'))
    const description = describeAddress(declaration, {
      requires: { type: 'uri', starts },
      params: { schemes: starts },
      test: text => isUri(text, starts)
    })
    const { defaultScheme } = declaration.options
    if (defaultScheme === undefined) return description
    const start = `${defaultScheme.toLowerCase()}://`
    if (!starts.includes(start)) declaration.complain('defaultScheme must be one of schemes, and one that has a host')
    return { ...description, lastFilter: text => withScheme(filters.strip(text), start) }
  }
})

export const TEXT_KINDS: readonly Kind[] = [text, password, email, uri]

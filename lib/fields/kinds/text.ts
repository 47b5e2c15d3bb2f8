import { anything } from '../../base/options.js'
import { email as emailRule, isAsciiAddress, uri as uriRule } from '../../rules/addresses.js'
import { textConstraints } from '../../rules/text.js'
import type { Blueprint } from '../field.js'
import { applyConstraints, rulesOf, type Applied } from '../judge.js'
import { single } from '../single.js'

function textRules (blueprint: Blueprint): Applied[] {
  const { options, site } = blueprint
  return rulesOf({ ...blueprint, options: { ...options, length: options.length ?? site.defaultLength, multiline: options.multiline ?? false } })
}

export const text = single({ name: 'text', constraints: textConstraints, prepare: blueprint => ({ rules: textRules(blueprint) }) })

export const password = single({ name: 'password', secret: true, constraints: textConstraints, prepare: blueprint => ({ rules: textRules(blueprint) }) })

// The inputs for addresses drop the spaces around them, so a plain text input must not differ.
export const email = single({
  name: 'email',
  constraints: textConstraints,
  prepare: blueprint => ({
    trims: true,
    exact: text => isAsciiAddress(text) ? text : undefined,
    rules: [...applyConstraints({ email: true }, { email: emailRule }, blueprint.subject, 'email', blueprint.complain), ...textRules(blueprint)],
    attributes: ({ pattern, ...rest }) => rest
  })
})

export const uri = single({
  name: 'uri',
  options: { schemes: anything },
  constraints: textConstraints,
  prepare: blueprint => ({
    trims: true,
    rules: [...applyConstraints({ uri: blueprint.options.schemes ?? ['http', 'https'] }, { uri: uriRule }, blueprint.subject, 'uri', blueprint.complain), ...textRules(blueprint)],
    attributes: ({ pattern, ...rest }) => rest
  })
})

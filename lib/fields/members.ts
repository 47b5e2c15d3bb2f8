// Declares what a form and a group have in common: named fields, and combinations of them.
import { complainAbout } from '../base/errors.js'
import { anObject, expect, readOptions, show, type Complain } from '../base/options.js'
import type { Dictionary } from '../base/values.js'
import { Name } from '../names/name.js'
import { KEPT_NAME } from '../names/reserved.js'
import { CombinationSpec } from './combinations.js'
import type { Combination, Field, Fields, Member } from './field.js'
import { leavesIn } from './locate.js'
import { aText, resolveFilters, someFilters, someTexts, type Declaration, type Position } from './spec.js'

const COMBINATION_OPTIONS = { label: aText, messages: someTexts, filters: someFilters }

function checkKey (key: string, { path }: Position, complain: Complain): void {
  if (key === '' || key in Object.prototype) {
    complain(`"${key}" cannot be a name: it is empty, or every JavaScript object has it`)
  }
  if (key === KEPT_NAME) complain(`"${key}" is reserved`)
  if (path !== '' && /[.[\]]/.test(key)) complain(`"${key}" cannot be a name inside a group: it has a dot or a bracket`)
}

const pathTo = (key: string, { path }: Position): string => path === '' ? key : `${path}.${key}`

function inWords ([fewest, most]: readonly [number, number]): string {
  if (most === fewest) return String(fewest)
  return `${fewest} or ${most === Infinity ? 'more' : most}`
}

/** The member that an option names. */
export function memberNamed (key: unknown, byKey: Fields['byKey'], complain: Complain): Member {
  const member = typeof key === 'string' ? byKey.get(key) : undefined
  return member ?? complain(`unknown field ${show(key)} (known: ${[...byKey.keys()].join(', ')})`)
}

function declareCombination (key: string, spec: unknown, byKey: Fields['byKey'], position: Position): Combination {
  const path = pathTo(key, position)
  const complain: Complain = complainAbout(`${position.owner}, combination "${path}"`)
  checkKey(key, position, complain)
  if (byKey.has(key)) complain('a field has the same name')
  if (!(spec instanceof CombinationSpec)) complain(`it must be made by a builder such as f.same(), not ${show(spec)}`)

  const { kind, fields, vocabulary, argument } = spec
  const [fewest, most] = kind.arity
  if (!Array.isArray(fields) || fields.length < fewest || fields.length > most) {
    complain(`it takes a list of ${inWords(kind.arity)} field names, not ${show(fields)}`)
  }
  const members = fields.map(name => memberNamed(name, byKey, complain))
  const options = readOptions(spec.options ?? {}, { ...kind.options, ...COMBINATION_OPTIONS }, complain)
  const subject = {
    path,
    label: options.label,
    messages: options.messages,
    extensionMessages: vocabulary.messages,
    members: members.map(({ field }) => field.subject)
  }
  return {
    key,
    name: Name.read(key),
    kind: kind.name,
    subject,
    members,
    filters: resolveFilters(options.filters, vocabulary.filters, complain),
    assembles: kind.assembles,
    judge: kind.build({ argument, options, subject, position, complain })
  }
}

export function declareFields (
  specs: { fields?: unknown, combinations?: Dictionary }, position: Position, declare: Declaration['declare'],
  complain: Complain
): Fields {
  const declared = new Map<string, Field>()
  const earlier = [declared, ...position.earlier]
  const members = Object.entries(expect('fields', specs.fields, anObject, complain)).map(([key, spec], index) => {
    if (key.endsWith('[]')) complain(`declare "${key}" as "${key.slice(0, -2)}": a selection reads both names`)
    checkKey(key, position, complain)
    const field = declare(spec, { ...position, path: pathTo(key, position), earlier })
    declared.set(key, field)
    const takesPlain = field.shape === 'selection' || (field.shape === 'single' && field.parts !== true)
    return { key, name: Name.read(key), index, field, takesPlain }
  })
  const byKey = new Map(members.map(member => [member.key, member]))
  const combinations = Object.entries(specs.combinations ?? {})
    .map(([key, spec]) => declareCombination(key, spec, byKey, { ...position, earlier }))
  const hasBoxes = members.some(member => leavesIn(member.field).some(leaf => leaf.field.parts))
  const hasNestedKeys = members.some(({ name }) => name.depth > 1)
  return { members, byKey, combinations, hasBoxes, hasNestedKeys, compiled: undefined }
}

// The source that cleans one member of a form or group.
import type { Field, FieldRule, Member } from '../fields/field.js'
import type { End } from '../rules/rule.js'
import { literal, type Constant } from './generate.js'
import { hasOnlyBuiltInFilters, type Reader } from './ordinary.js'

const operatorOf = ({ end, inclusive }: End): string => (end === 'min' ? '>' : '<') + (inclusive ? '=' : '')

/** An ordinary decimal is so short that a float tells it from any bound that is as short. */
function decimalBoundSource (end: End, sent: string, constant: Constant): string | undefined {
  const isShort = /^-?[\d.]{1,15}$/.test(String(end.shown))
  return isShort ? `+${sent} ${operatorOf(end)} ${constant(Number(end.shown))}` : undefined
}

/** The tests of a rule on an ordinary `value`, such as one line in which each code unit is a character. */
function ruleSource (
  { requires, test }: FieldRule, { kind }: Field, sent: string, constant: Constant
): string | Array<string | undefined> | undefined {
  switch (requires.type) {
    case 'oneLine':
    case 'email': return []
    case 'accepted': return 'value'
    case 'length':
    case 'count': return `value.length >= ${requires.min} && value.length <= ${requires.max}`
    case 'bounds':
      if (kind === 'decimal') return requires.ends.map(end => decimalBoundSource(end, sent, constant))
      return requires.ends.map(end => `value ${operatorOf(end)} ${constant(end.shown)}`)
    case 'regexp': return `${constant(requires.regexp.sticky ? { test } : requires.regexp)}.test(value)`
    // The app's own test must not run twice.
    case 'custom':
    case 'moving': return undefined
    default: return `${constant(test)}(value)`
  }
}

/** True when an ordinary `value` needs no judging. */
export function passesSource (field: Field, sent: string, constant: Constant): string {
  const tests = field.rules.flatMap(rule => ruleSource(rule, field, sent, constant))
  if (field.schema !== undefined || field.check !== undefined || tests.includes(undefined)) return 'false'
  return tests.join(' && ') || 'true'
}

/** What a single value gives when it is empty or was not sent, where that is always the same and needs no copy. */
export function blankValueOf (field: Field): { value: unknown } | undefined {
  if (field.shape !== 'single' || !hasOnlyBuiltInFilters(field) || field.file !== undefined) return undefined
  if (field.optional) return Object(field.default) === field.default ? undefined : { value: field.default }
  const isJudged = field.demandsAnswer || field.rules.length > 0 || (field.schema ?? field.check) !== undefined
  return field.blankValue === undefined || isJudged ? undefined : { value: field.blankValue }
}

function cleanSource (member: Member, read: Reader | undefined, sent: string, constant: Constant): string {
  const { key, index, field } = member
  const own = `values[${literal(key)}]`
  const plain = `
    pending = cleanMember(${constant(member)}, ${sent}, cleaning, run)
    if (pending instanceof Promise) return resume(${index}, pending, cleaning, run, entries)`
  const blank = blankValueOf(field)
  const ifBlank = blank && `if (${sent} === undefined || ${sent} === '') ${own} = ${constant(blank.value)}\nelse`
  if (read === undefined) return `${ifBlank ?? ''} {${plain}\n}`
  return `
    ${ifBlank ?? ''} if ((value = ${constant(read)}(${sent})) === undefined) {${plain}
    } else if (${passesSource(field, sent, constant)}) {
      ${own} = value
    } else {
      value = judge(${constant(field)}, value, branch.nameOf(${constant(member)}), run)
      pending = value instanceof Promise && settle(value, values, ${literal(key)})
      if (pending) return resume(${index}, pending, cleaning, run, entries)
      ${own} = value
    }`
}

/** What was sent for the member is in a variable such as `sent0`. */
export function memberSource (member: Member, read: Reader | undefined, constant: Constant): string {
  const sent = `sent${member.index}`
  const source = cleanSource(member, read, sent, constant)
  const { partial, isDefined } = member.field
  if (!partial && isDefined === undefined) return source
  return `if (!skip(${constant(member)}, ${sent}, cleaning, run)) {${source}\n}`
}

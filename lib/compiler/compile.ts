// Writes one function for a form. It takes ordinary values inline, and hands everything else to the plain pipeline in
// fields/, with which it must agree. Only the definition's own keys and numbers go into the source: all else is passed
// in as a constant, and a visitor's text exists only when the function runs.
import type { Dictionary, Eventually } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { bind, type Policy } from '../fields/bind.js'
import { NOTHING_BOUND } from '../fields/branch.js'
import { applyCombination, cleanFrom, cleanMember, finish, type Cleaning } from '../fields/clean.js'
import type { Combination, Field, FieldRule, Fields, Member } from '../fields/field.js'
import { judge } from '../fields/judge.js'
import { NO_VALUE, type Run } from '../fields/run.js'
import type { End } from '../rules/rule.js'
import { ordinaryReader } from './ordinary.js'

/** Binds and cleans a submission, and gives the values that passed. */
export type CleanForm = (entries: Entries, run: Run) => Eventually<Dictionary>

/** V8 would not optimise the function of a larger form. */
const MOST_FIELDS = 128

/** Gives the name under which the generated code knows a value. */
type Constant = (value: unknown) => string

const literal = JSON.stringify

const operatorOf = ({ end, inclusive }: End): string => (end === 'min' ? '>' : '<') + (inclusive ? '=' : '')

/** The test of a rule on an ordinary `value`, such as one line in which each code unit is a character. */
function ruleSource ({ requires, test }: FieldRule, constant: Constant): string | undefined {
  switch (requires.type) {
    case 'oneLine':
    case 'email':
    case 'accepted': return 'true'
    case 'length':
    case 'count': return `value.length >= ${requires.min} && value.length <= ${requires.max}`
    case 'bounds': return requires.ends.map(end => `value ${operatorOf(end)} ${constant(end.shown)}`).join(' && ')
    case 'regexp': return `${constant(requires.regexp.sticky ? { test } : requires.regexp)}.test(value)`
    // The app's own test must not run twice.
    case 'custom': return undefined
    default: return `${constant(test)}(value)`
  }
}

/** True when an ordinary `value` needs no judging. */
function passesSource ({ rules, schema, check }: Field, constant: Constant): string {
  const tests = rules.map(rule => ruleSource(rule, constant))
  if (schema !== undefined || check !== undefined || tests.includes(undefined)) return 'false'
  return tests.join(' && ') || 'true'
}

function memberSource (member: Member, constant: Constant): string {
  const { key, index, field } = member
  const sent = `sent${index}`
  const plain = `
    pending = cleanMember(${constant(member)}, ${sent}, cleaning, run)
    if (pending instanceof Promise) return resume(${index}, pending, entries, cleaning, run)`
  const read = ordinaryReader(field)
  if (read === undefined) return plain
  const readable = field.shape === 'single' ? `typeof ${sent} === 'string'` : 'true'
  return `
    value = ${readable} ? ${constant(read)}(${sent}) : undefined
    if (value === undefined) {${plain}
    } else if (${passesSource(field, constant)}) {
      values[${literal(key)}] = value
    } else {
      value = judge(${constant(field)}, value, ${literal(key)}, run)
      if (value instanceof Promise) {
        pending = value.then(judged => { values[${literal(key)}] = judged })
        return resume(${index}, pending, entries, cleaning, run)
      }
      values[${literal(key)}] = value
    }`
}

function combinationSource (combination: Combination, constant: Constant): string {
  const plain = `applyCombination(${constant(combination)}, cleaning, run)`
  const [first, ...others] = combination.members.map(({ key }) => `values[${literal(key)}]`)
  if (combination.kind !== 'same' || combination.filters.length > 0) return plain
  return `if (${others.map(other => `${first} !== ${other}`).join(' || ')}) ${plain}`
}

/** Takes what was sent for each field straight from the entries, unless one of them needs `bind`. */
function bindSource ({ members }: Fields, { limits }: Policy): string {
  const sent = members.map(({ index }) => `sent${index}`)
  const flat = members.filter(({ field }) => field.shape === 'single' || field.shape === 'selection')
  return `
    let ${[...sent, 'count = 0'].join(', ')}
    for (const name in entries) {
      if (!Object.prototype.hasOwnProperty.call(entries, name)) continue
      const entry = entries[name]
      count += typeof entry === 'string' ? 1 : countValues(entry)
      switch (name) {
        ${flat.map(({ key, index }) => `case ${literal(key)}: sent${index} = entry; break`).join('\n')}
        default: if (!isIrrelevant(name)) count = Infinity
      }
    }
    if (count === Infinity || count > ${limits.entries}) {
      run.bound = bind(fields, entries, policy);
      [${sent.join(', ')}] = run.bound.slots
    }`
}

/** Infinity for anything but a number, a boolean or a list of texts, which need no binding. */
function countValues (entry: unknown): number {
  if (typeof entry === 'number' || typeof entry === 'boolean') return 1
  const texts = Array.isArray(entry) && entry.length > 0 && entry.every(item => typeof item === 'string')
  return texts ? entry.length : Infinity
}

/** Undefined where the plain pipeline is to run alone, as where the runtime forbids generated code. */
export function compile (fields: Fields, policy: Policy): CleanForm | undefined {
  if (fields.members.length > MOST_FIELDS || policy.limits.depth === 0) return undefined

  /** Whether `bind` would pass over an entry, such as `_csrf`. A nested name, or a date's box, might be a field's. */
  function isIrrelevant (name: string): boolean {
    if (fields.byKey.has(name) || /[.[(-]/.test(name)) return false
    return !policy.strict || policy.ignore.has(name)
  }

  /** Once one field has to wait, the plain pipeline does the rest. */
  async function resume (
    index: number, pending: Promise<void>, entries: Entries, cleaning: Cleaning, run: Run
  ): Promise<Dictionary> {
    if (run.bound === NOTHING_BOUND) cleaning.branch = bind(fields, entries, policy)
    await pending
    return cleanFrom(index + 1, fields, cleaning, run)
  }

  const constants: Dictionary = {
    NO_VALUE, applyCombination, bind, cleanMember, countValues, fields, finish, isIrrelevant, judge, policy, resume
  }
  let count = 0
  const constant: Constant = value => {
    const name = `constant${count++}`
    constants[name] = value
    return name
  }
  const source = `return function cleanForm (entries, run) {
    ${bindSource(fields, policy)}
    const values = { ${fields.members.map(({ key }) => `${literal(key)}: NO_VALUE`).join(', ')} }
    const cleaning = { values, outer: undefined, branch: run.bound }
    run.scope = cleaning
    let value, pending
    ${fields.members.map(member => memberSource(member, constant)).join('\n')}
    ${fields.combinations.map(combination => combinationSource(combination, constant)).join('\n')}
    return finish(cleaning, run)
  }`

  try {
    // eslint-disable-next-line no-new-func
    return new Function('constants', `const { ${Object.keys(constants).join(', ')} } = constants\n${source}`)(constants)
  } catch (error) {
    if (error instanceof EvalError) return undefined
    throw error
  }
}

// Writes a function for the form and for each group in it. They take ordinary values inline, and hand everything else
// to the plain pipeline in fields/, with which they must agree. Only the definition's own keys and numbers go into the
// source: all else is passed in as a constant, and a visitor's text exists only when a function runs.
import type { Dictionary, Eventually } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { bind, type Policy } from '../fields/bind.js'
import { Branch } from '../fields/branch.js'
import { applyCombination, cleanFields, cleanFrom, cleanMember, finish, skip, type Cleaning } from '../fields/clean.js'
import type { Combination, Field, Fields } from '../fields/field.js'
import { judge } from '../fields/judge.js'
import { NO_VALUE, type Run } from '../fields/run.js'
import { Name } from '../names/name.js'
import { literal, memberSource, type Constant } from './members.js'

/** Binds and cleans a submission, and gives the values that passed. */
export type CleanForm = (entries: Entries, run: Run) => Eventually<Dictionary>

/** V8 would not optimise a function of many more members, so a larger group gets several, each calling the next. */
const MOST_MEMBERS = 64

async function settle (value: Promise<unknown>, values: Dictionary, key: string): Promise<void> {
  values[key] = await value
}

/** Makes a function of the source that `write` gives. */
function generate<Generated> (known: Dictionary, write: (constant: Constant) => string): Generated {
  const constants: Dictionary = { NO_VALUE, applyCombination, cleanMember, finish, judge, settle, skip, ...known }
  let count = 0
  const source = write(value => {
    const name = `constant${count++}`
    constants[name] = value
    return name
  })
  // eslint-disable-next-line no-new-func
  return new Function('constants', `const { ${Object.keys(constants).join(', ')} } = constants\n${source}`)(constants)
}

function combinationSource (combination: Combination, constant: Constant): string {
  const plain = `applyCombination(${constant(combination)}, cleaning, run)`
  const [first, ...others] = combination.members.map(({ key }) => `values[${literal(key)}]`)
  if (combination.kind !== 'same' || combination.filters.length > 0) return plain
  return `if (${others.map(other => `${first} !== ${other}`).join(' || ')}) ${plain}`
}

function startSource ({ members }: Fields): string {
  return `
    const values = { ${members.map(({ key }) => `${literal(key)}: NO_VALUE`).join(', ')} }
    const cleaning = { values, outer: run.scope, branch }
    run.scope = cleaning`
}

/** Cleans the members from this one on, each from a variable such as `sent0`, and then applies the combinations. */
function bodySource (fields: Fields, from: number, constant: Constant): string {
  const to = from + MOST_MEMBERS
  const members = fields.members.slice(from, to).map(member => memberSource(member, constant))
  const rest = to < fields.members.length
    ? `return ${constant(compileMembers(fields, to))}(branch, run, cleaning)`
    : `${fields.combinations.map(one => combinationSource(one, constant)).join('\n')}\nreturn finish(cleaning, run)`
  return `let value, pending\n${members.join('\n')}\n${rest}`
}

/** Once one member has to wait, the plain pipeline does the rest of its group. */
function resumeIn (fields: Fields) {
  return async (index: number, pending: Promise<void>, cleaning: Cleaning, run: Run): Promise<Dictionary> => {
    await pending
    return cleanFrom(index + 1, fields, cleaning, run)
  }
}

function compileMembers (fields: Fields, from: number): Fields['compiled'] {
  const slots = fields.members.slice(from, from + MOST_MEMBERS)
    .map(({ index }) => `const sent${index} = slots[${index}] ?? unsent`)
  return generate({ resume: resumeIn(fields) }, constant => `
    return function cleanGroup (branch, run${from === 0 ? '' : ', cleaning'}) {
      ${from === 0 ? startSource(fields) : 'const { values } = cleaning'}
      const { slots } = branch, unsent = branch.cleared ? null : undefined
      ${slots.join('\n')}
      ${bodySource(fields, from, constant)}
    }`)
}

function compileGroups ({ children, row }: Pick<Field, 'children' | 'row'>): void {
  if (row !== undefined) compileGroups(row)
  if (children === undefined) return
  children.compiled = compileMembers(children, 0)
  for (const { field } of children.members) compileGroups(field)
}

/** Infinity for anything but a number, a boolean or a list of texts, which need no binding. */
function countValues (entry: unknown): number {
  if (typeof entry === 'number' || typeof entry === 'boolean') return 1
  const texts = Array.isArray(entry) && entry.length > 0 && entry.every(item => typeof item === 'string')
  return texts ? entry.length : Infinity
}

/** A small, flat form takes what was sent for each field straight from the entries, unless one of them needs `bind`. */
function compileFlat (fields: Fields, policy: Policy, cleanBound: CleanForm): CleanForm {
  /** Whether `bind` would pass over an entry, such as `_csrf`. A nested name, or a date's box, might be a field's. */
  function isIrrelevant (name: string): boolean {
    return !/[.[(-]/.test(name) && (!policy.strict || policy.ignore.has(name))
  }
  const known = { Branch, FORM: Name.FORM, cleanBound, countValues, isIrrelevant, resume: resumeIn(fields) }
  const sent = fields.members.map(({ index }) => `sent${index}`)
  return generate(known, constant => `
    return function cleanForm (entries, run) {
      let ${[...sent, 'count = 0'].join(', ')}
      for (const name in entries) {
        if (!Object.prototype.hasOwnProperty.call(entries, name)) continue
        const entry = entries[name]
        count += typeof entry === 'string' ? 1 : countValues(entry)
        switch (name) {
          ${fields.members.map(({ key, index }) => `case ${literal(key)}: sent${index} = entry; break`).join('\n')}
          default: if (!isIrrelevant(name)) count = Infinity
        }
      }
      if (count === Infinity || count > ${policy.limits.entries}) return cleanBound(entries, run)
      const branch = new Branch(FORM, [${sent.join(', ')}])
      ${startSource(fields)}
      ${bodySource(fields, 0, constant)}
    }`)
}

/** Undefined where the plain pipeline is to run alone, as where the runtime forbids generated code. */
export function compile (fields: Fields, policy: Policy): CleanForm | undefined {
  const cleanBound: CleanForm = (entries, run) => {
    run.isCompiled = true
    run.bound = bind(fields, entries, policy)
    return cleanFields(fields, run.bound, run)
  }
  const { members } = fields
  const isFlat = members.length <= MOST_MEMBERS && members.every(({ takesPlain }) => takesPlain)
  try {
    compileGroups({ children: fields })
    return isFlat && policy.limits.depth > 0 ? compileFlat(fields, policy, cleanBound) : cleanBound
  } catch (error) {
    if (error instanceof EvalError) return undefined
    throw error
  }
}

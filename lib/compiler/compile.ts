// Writes a function for the form and for each group in it. They take ordinary values inline, and hand everything else
// to the plain pipeline in fields/, with which they must agree.
import type { Dictionary, Eventually } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { countEntries } from '../entries/limits.js'
import { bind, isPlain, type Policy } from '../fields/bind.js'
import { NOTHING_BOUND } from '../fields/branch.js'
import { applyCombination, cleanFields, cleanFrom, cleanMember, finish, skip, type Cleaning } from '../fields/clean.js'
import type { Combination, Field, Fields, Member } from '../fields/field.js'
import { judge } from '../fields/judge.js'
import { NO_VALUE, type Run } from '../fields/run.js'
import { generate, literal, MOST_MEMBERS, type Constant } from './generate.js'
import { memberSource } from './members.js'
import { nestedReader } from './nested.js'
import { ordinaryReader, type Reader } from './ordinary.js'

/** Binds and cleans a submission, and gives the values that passed. */
export type CleanForm = (entries: Entries, run: Run) => Eventually<Dictionary>

async function settle (value: Promise<unknown>, values: Dictionary, key: string): Promise<void> {
  values[key] = await value
}

const PIPELINE = { NO_VALUE, applyCombination, cleanMember, finish, judge, settle, skip }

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

/**
 * Cleans the members from this one on, each from a variable such as `sent0`, and then applies the combinations.
 * A large group gets several functions, each of which calls the next.
 */
function bodySource (fields: Fields, from: number, constant: Constant, readerOf = ordinaryReader): string {
  const to = from + MOST_MEMBERS
  const members = fields.members.slice(from, to).map(member => memberSource(member, readerOf(member.field), constant))
  const rest = to < fields.members.length
    ? `return ${constant(compileMembers(fields, to))}(branch, run, cleaning)`
    : `${fields.combinations.map(one => combinationSource(one, constant)).join('\n')}\nreturn finish(cleaning, run)`
  return `let value, pending\n${members.join('\n')}\n${rest}`
}

type Resume = (index: number, pending: Promise<void>, cleaning: Cleaning, run: Run) => Promise<Dictionary>

/** Once one member has to wait, the plain pipeline does the rest of its group. */
function resumeIn (fields: Fields): Resume {
  return async (index, pending, cleaning, run) => {
    await pending
    return cleanFrom(index + 1, fields, cleaning, run)
  }
}

function compileMembers (fields: Fields, from: number): Fields['compiled'] {
  const slots = fields.members.slice(from, from + MOST_MEMBERS)
    .map(({ index }) => `const sent${index} = slots[${index}] ?? unsent`)
  return generate({ ...PIPELINE, entries: undefined, resume: resumeIn(fields) }, constant => `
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

/** Infinity for anything but a text, a number, a boolean or a list of texts, which need no binding. */
function countValues (entry: unknown): number {
  if (isPlain(entry)) return 1
  const texts = Array.isArray(entry) && entry.length > 0 && entry.every(item => typeof item === 'string')
  return texts ? entry.length : Infinity
}

/**
 * A small form takes what was sent for each field straight from the entries, unless one of them needs `bind`.
 * `readers` has one for each group and list.
 */
function compileDirect (fields: Fields, readers: Map<Field, Reader>, policy: Policy, cleanBound: CleanForm): CleanForm {
  const { members } = fields
  const { limits } = policy

  /** Whether `bind` would pass over an entry, such as `_csrf`. A nested name, or a date's box, might be a field's. */
  function isIrrelevant (name: string): boolean {
    return !/[.[(-]/.test(name) && (!policy.strict || policy.ignore.has(name))
  }
  function resume (index: number, pending: Promise<void>, cleaning: Cleaning, run: Run, entries: Entries): unknown {
    cleaning.branch = bind(fields, entries, policy)
    return resumeIn(fields)(index, pending, cleaning, run)
  }

  function takeSource ({ index, field }: Member, constant: Constant): string {
    const read = readers.get(field)
    if (read === undefined) return `sent${index} = entry; count += typeof entry === 'string' ? 1 : countValues(entry)`
    return `sent${index} = ${constant(read)}(entry)
      count += sent${index} === undefined ? Infinity : countEntries(entry, 1, limits)`
  }

  // What has been read above is a value already.
  const readerOf = (field: Field): Reader | undefined => readers.has(field) ? value => value : ordinaryReader(field)
  // A page posts its groups and rows under longer names.
  const unnested = members.filter(({ field }) => readers.has(field))
    .map(({ key }) => `entries[${literal(key)}] === undefined`)
  const known = {
    ...PIPELINE, branch: NOTHING_BOUND, cleanBound, countEntries, countValues, isIrrelevant, limits, resume
  }
  return generate(known, constant => `
    return function cleanForm (entries, run) {
      if (${unnested.join(' && ') || 'false'}) return cleanBound(entries, run)
      let ${[...members.map(({ index }) => `sent${index}`), 'count = 0'].join(', ')}
      for (const name in entries) {
        if (!Object.prototype.hasOwnProperty.call(entries, name)) continue
        const entry = entries[name]
        switch (name) {
          ${members.map(member => `case ${literal(member.key)}: ${takeSource(member, constant)}; break`).join('\n')}
          default: count += isIrrelevant(name) ? countValues(entry) : Infinity
        }
      }
      if (count === Infinity || count > ${limits.entries}) return cleanBound(entries, run)
      ${startSource(fields)}
      ${bodySource(fields, 0, constant, readerOf)}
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
  try {
    compileGroups({ children: fields })
    if (members.length > MOST_MEMBERS || policy.limits.depth === 0) return cleanBound
    const readers = new Map<Field, Reader>()
    for (const { field } of members.filter(({ takesPlain }) => !takesPlain)) {
      const read = nestedReader(field, policy)
      if (read === undefined) return cleanBound
      readers.set(field, read)
    }
    return compileDirect(fields, readers, policy, cleanBound)
  } catch (error) {
    if (error instanceof EvalError) return undefined
    throw error
  }
}

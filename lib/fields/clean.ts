// The plain pipeline, and the definition of what is right. Each function gives a value, or `NO_VALUE` once it has
// reported an error; or a promise of either, but only if one of the app's callbacks or a file makes it wait.
import { inTurn, then, type Dictionary, type Eventually } from '../base/values.js'
import type { Name } from '../names/name.js'
import { applyFilters } from '../rules/filters.js'
import { isBlank, isLeftOut } from './blank.js'
import { branchOf, Rows, sentFor, type Branch } from './branch.js'
import { cleanRows } from './clean-rows.js'
import { cleanSelection, cleanSingle } from './clean-single.js'
import type { Combination, Field, Fields, GroupField, Member } from './field.js'
import { allowsBlank, defaultOf, judge } from './judge.js'
import { NO_VALUE, passedIn, type Run, type Scope } from './run.js'

/** `name` is the name as posted. */
export function cleanField (field: Field, sent: unknown, name: Name, run: Run): Eventually<unknown> {
  switch (field.shape) {
    case 'single': return cleanSingle(field, sent, name, run)
    case 'selection': return cleanSelection(field, sent, name, run)
    case 'group': return cleanGroup(field, branchOf(sent, name), run)
    case 'rows': return cleanRows(field, sent instanceof Rows ? sent : new Rows(name, true), run, cleanField)
  }
}

function cleanGroup (field: GroupField, branch: Branch, run: Run): Eventually<unknown> {
  if (branch.misfit) return run.fail(branch.name, field.misfit)
  if (field.mayBeBlank && isBlank(field, branch) && allowsBlank(field, run)) return defaultOf(field)
  const before = run.errors.length
  const values = cleanFields(field.children, branch, run)
  if (values instanceof Promise) return values.then(values => judgeGroup(field, branch, values, before, run))
  return judgeGroup(field, branch, values, before, run)
}

/** `before` is the number of errors before the group's own. */
function judgeGroup (field: Field, branch: Branch, values: Dictionary, before: number, run: Run): Eventually<unknown> {
  branch.values = values
  return run.errors.length > before ? NO_VALUE : judge(field, values, branch.name, run)
}

/** A form or group while it is being cleaned. */
export interface Cleaning extends Scope {
  branch: Branch
  /** The members that had no part in this request: they were not defined, or not sent to a partial form. */
  skipped?: Map<Member, 'undefined' | 'unsent'>
}

function reasonToSkip (field: Field, sent: unknown, run: Run): 'undefined' | 'unsent' | undefined {
  if (isLeftOut(field, sent)) return 'unsent'
  return field.isDefined?.(run) === false ? 'undefined' : undefined
}

/** Takes note of a member that has no part in this request, and gives whether it is one. */
export function skip (member: Member, sent: unknown, cleaning: Cleaning, run: Run): boolean {
  const reason = reasonToSkip(member.field, sent, run)
  if (reason === undefined) return false
  cleaning.skipped ??= new Map()
  cleaning.skipped.set(member, reason)
  // In a partial form, `undefined` would say "cleared".
  cleaning.values[member.key] = member.field.partial ? NO_VALUE : undefined
  return true
}

export function cleanMember (member: Member, sent: unknown, cleaning: Cleaning, run: Run): Eventually<void> {
  const { key, field } = member
  const { skippedSchemas } = run
  return then(cleanField(field, sent, cleaning.branch.nameOf(member), run), value => {
    cleaning.values[key] = value
    if (run.skippedSchemas > skippedSchemas) cleaning.unfinished = [...cleaning.unfinished ?? [], key]
  })
}

/** A combination runs if its own members passed, whatever else failed. */
export function applyCombination (combination: Combination, cleaning: Cleaning, run: Run): void {
  const { key, members, filters, assembles } = combination
  const { values, skipped, branch } = cleaning
  if (members.some(member => values[member.key] === NO_VALUE && skipped?.has(member) !== true)) return
  if (members.every(member => skipped?.has(member) === true && member.field.partial)) return

  // Parts are known by their position, so one that is not defined stays, as a blank.
  const judged = assembles ? members : members.filter(member => skipped?.get(member) !== 'undefined')
  if (judged.length === 0) return

  function copyOf (value: unknown): unknown {
    if (typeof value === 'string') return applyFilters(filters, value)
    if (Array.isArray(value) && filters.length > 0) return value.map(copyOf)
    return value === NO_VALUE ? undefined : value
  }
  const value = combination.judge(judged.map(member => copyOf(values[member.key])), branch.nameOf(combination), run)
  if (value !== NO_VALUE) values[key] = value
}

/** Cleans the members from this one on, then applies the combinations, and gives the values that passed. */
export function cleanFrom (from: number, fields: Fields, cleaning: Cleaning, run: Run): Eventually<Dictionary> {
  const members = inTurn(fields.members, member => {
    const sent = sentFor(cleaning.branch, member.index)
    return run.stopped || skip(member, sent, cleaning, run) || cleanMember(member, sent, cleaning, run)
  }, from)
  return then(members, () => {
    for (const combination of fields.combinations) {
      if (!run.stopped) applyCombination(combination, cleaning, run)
    }
    return finish(cleaning, run)
  })
}

export function finish ({ values, outer, skipped, unfinished }: Cleaning, run: Run): Dictionary {
  run.scope = outer
  for (const key of unfinished ?? []) values[key] = NO_VALUE
  const complete = run.errors.length === 0 && skipped === undefined && unfinished === undefined
  return complete ? values : passedIn(values)
}

/** Cleans the fields of a form or group in their order. */
export function cleanFields (fields: Fields, branch: Branch, run: Run): Eventually<Dictionary> {
  if (run.isCompiled && fields.compiled !== undefined) return fields.compiled(branch, run)
  const cleaning: Cleaning = { values: {}, outer: run.scope, branch }
  run.scope = cleaning
  return cleanFrom(0, fields, cleaning, run)
}

import { anObject, expect, type Complain } from '../../base/options.js'
import { then, type Dictionary, type Eventually } from '../../base/values.js'
import { KEPT_NAME } from '../../entries/names.js'
import { ErrorType } from '../../messages/error-type.js'
import { Branch } from '../bind.js'
import type { Blueprint, Fields, Kind, Member, Site, Step } from '../field.js'
import { judge, rulesOf, whenBlank } from '../judge.js'
import { FAILED, passedIn, type Run, type Scope } from '../run.js'
import { stepsFor } from '../steps.js'

export function checkName (key: string, complain: Complain): void {
  if (key === '' || key in Object.prototype) complain(`"${key}" cannot be a name: it is empty, or every JavaScript object has it`)
  if (key === KEPT_NAME) complain(`"${key}" is reserved`)
}

export function compileFields (specs: unknown, site: Site, compile: Blueprint['compile'], complain: Complain): Fields {
  expect('fields', specs, anObject, complain)
  const declared = new Set<string>()
  const members = Object.entries(specs as Dictionary).map(([key, spec], index) => {
    checkName(key, complain)
    if (key.endsWith('[]')) complain(`declare "${key}" as "${key.slice(0, -2)}": a selection reads both names`)
    if (site.path !== '' && /[.[\]]/.test(key)) complain(`"${key}" cannot be a name inside a group: it has a dot or a bracket`)
    const field = compile(spec, { ...site, path: site.path === '' ? key : `${site.path}.${key}`, earlier: [declared, ...site.earlier] })
    declared.add(key)
    return { key, index, field, flat: field.children === undefined && field.row === undefined }
  })
  return { members, byKey: new Map(members.map(member => [member.key, member])), ...stepsFor(members) }
}

function readFrom (fields: Fields, branch: Branch, scope: Scope, run: Run, from: number): Eventually<Dictionary> {
  const { steps } = fields
  const { values } = scope
  for (let index = from; index < steps.length && !run.stopped; index++) {
    const value = (steps[index] as Step)(branch, run, values)
    if (typeof value === 'object' && value instanceof Promise) return resume(value, fields, branch, scope, run, index)
  }
  run.scope = scope.outer
  return run.errors.length === 0 ? values : passedIn(values)
}

async function resume (pending: Promise<unknown>, fields: Fields, branch: Branch, scope: Scope, run: Run, index: number): Promise<Dictionary> {
  scope.values[(fields.members[index] as Member).key] = await pending
  return readFrom(fields, branch, scope, run, index + 1)
}

/** Reads the fields of a form or group in their order, and gives the values of those that passed. */
export function readFields (fields: Fields, branch: Branch, run: Run): Eventually<Dictionary> {
  run.scope = { values: fields.newValues(), outer: run.scope }
  return readFrom(fields, branch, run.scope, run, 0)
}

export const group: Kind = {
  name: 'group',
  build: blueprint => {
    const { spec, site, filters, optional, subject, compile, complain } = blueprint
    const children = compileFields(spec.inner, { ...site, filters }, compile, complain)
    const misfit = new ErrorType(subject, 'group')
    const judged = judge(blueprint, rulesOf(blueprint))

    function readMembers (raw: unknown, name: string, run: Run): unknown {
      const branch = raw instanceof Branch ? raw : new Branch(name)
      if (branch.misfit) return run.fail(name, misfit)
      const before = run.errors.length
      return then(readFields(children, branch, run), values => run.errors.length > before ? FAILED : judged(values, name, run))
    }

    const isBlank = (raw: unknown): boolean => !(raw instanceof Branch) || (!raw.misfit && children.members.every(({ index, field }) => field.isBlank(raw.slots[index])))
    const blank = whenBlank(blueprint, readMembers)
    return { children, isBlank, read: (raw, name, run) => optional && isBlank(raw) ? blank(raw, name, run) : readMembers(raw, name, run) }
  }
}

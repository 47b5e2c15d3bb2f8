import { isDictionary, type Dictionary } from '../base/values.js'
import { MissingFile, type Entries } from '../entries/entries.js'
import { canonical, KEPT_NAME } from '../entries/names.js'
import type { Field } from '../fields/field.js'
import { fieldAt, fieldInside, segmentsIn } from '../fields/locate.js'
import type { FieldError, Run } from '../fields/run.js'
import { ErrorType, subjectNamed } from '../messages/error-type.js'
import type { Translator } from '../messages/translator.js'
import type { Request } from '../rules/rule.js'
import { isSecret, type Plan } from './plan.js'

/** A file that waits in the store for the next post. */
export interface KeptFile {
  field: string
  token: string
  name: string
}

/** All that is known of one submission. `request.form` is its public face. */
export interface Outcome {
  plan: Plan
  translator: Translator
  request: Request
  /** Undefined when nothing was submitted. */
  entries: Entries | undefined
  fromQuery: boolean
  values: Dictionary
  errors: FieldError[]
  /** Whether a row button or `keepOpen` holds the form open: it then counts as failed, with no errors. */
  open: boolean
  /** After a row button, the posted name of the row that is to get the focus. */
  focus: string | undefined
  keepable: Run['keepable']
  kept: KeptFile[] | undefined
}

export function hasFailed ({ open, errors }: Outcome): boolean {
  return open || errors.length > 0
}

/** Files are kept only while the form fails, and fails elsewhere. */
export function stillNeeded ({ kept, errors }: Outcome): KeptFile[] {
  if (kept === undefined || errors.length === 0) return []
  const failed = new Set(errors.map(({ field }) => canonical(field)))
  return kept.filter(({ field }) => !failed.has(canonical(field)))
}

/** An error reported by the app, placed among the others in the order of declaration. */
export function addError ({ plan, errors }: Pick<Outcome, 'plan' | 'errors'>, field: string, code: string, params?: Dictionary): void {
  const { fields, combinations } = plan
  function rank (name: string): number {
    const combination = combinations.findIndex(({ subject }) => subject.path === name)
    return fields.byKey.get(segmentsIn(fields, name)[0]?.key as string)?.index ?? (combination === -1 ? Infinity : fields.members.length + combination)
  }
  const subject = fieldAt(fields, field)?.subject ?? combinations.find(({ subject }) => subject.path === field)?.subject ?? subjectNamed(field)
  const own = rank(field)
  errors.splice(errors.findLastIndex(issue => rank(issue.field) <= own) + 1, 0, { field, type: new ErrorType(subject, code, { params }) })
}

/** A value without its passwords and files; undefined when nothing is left. */
function shareable (value: unknown, field: Field | undefined, plan: Plan): unknown {
  if (value instanceof Blob || value instanceof MissingFile) return undefined
  if (typeof value === 'string') return value.toWellFormed()
  if (Array.isArray(value)) {
    const items = value.map(item => shareable(item, field?.row ?? field, plan)).filter(item => item !== undefined)
    return items.length === 0 && value.length > 0 ? undefined : items
  }
  return isDictionary(value) ? shareableEntries(value, key => field && fieldInside(field, key), plan) : value
}

function shareableEntries (entries: Dictionary, fieldOf: (name: string) => Field | undefined, plan: Plan): Dictionary {
  return Object.fromEntries(Object.entries(entries).flatMap(([name, value]) => {
    const field = fieldOf(name)
    const kept = name === '__proto__' || name === KEPT_NAME || isSecret(plan, name, field) ? undefined : shareable(value, field, plan)
    return kept === undefined ? [] : [[name, kept]]
  }))
}

export function inputOf ({ plan, entries = {} }: Outcome): Dictionary {
  return shareableEntries(entries, name => fieldAt(plan.fields, name), plan)
}

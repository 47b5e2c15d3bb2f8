import { filterEntries } from '../base/values.js'
import { Allowance, escapesIn } from '../entries/allowance.js'
import type { Field } from '../fields/field.js'
import { leavesOf } from '../fields/locate.js'
import type { FieldError } from '../fields/run.js'
import { ErrorType, subjectNamed } from '../messages/error-type.js'
import { Name } from '../names/name.js'
import { withEmptiedRows } from '../rows/marks.js'
import { membersOf, messageOf, summaryOf } from './errors.js'
import { inputOf } from './input.js'
import { removalsIn } from './marks.js'
import { stillNeeded, type Outcome } from './outcome.js'
import { refusalsOf, type Refusal } from './refusals.js'

/** One error, with its message in the request's language. */
export interface FormError {
  /** The name as posted, or a combination's name. */
  field: string
  /** Such as `present` or `gte`. */
  code: string
  /** What the message may speak of, such as `min`. */
  params: Readonly<Record<string, unknown>>
  /** Plain text: escape it in a template. */
  message: string
}

/** What `fillInForm` needs to know of a form beside its input and errors. A stored one may lack what is optional. */
export interface FillHints {
  /** Whether `input` is a submission. */
  submitted: boolean
  /** Where it was posted. */
  action?: string
  fromQuery: boolean
  /** The paths of the declared fields, and of the passwords among them. */
  declared: string[]
  secret: string[]
  ignore: string[]
  /** The fields of each combination that failed. */
  combinations: Record<string, string[]>
  kept: Array<{ field: string, token: string, message: string, fileName?: string }>
  /** The paths of the files that a record may have already, and the names of those that are to be removed. */
  storedFiles?: string[]
  removed?: string[]
  /** What the fields have refused, unless that is just all that was sent under the names of `errors`. */
  refused?: Refusal[]
  /** Whether `input` is only the start of what was sent. */
  isCutShort?: boolean
  /** The paths of the records, whose keys are not row numbers. */
  records?: string[]
  /** Each error's text in a summary, if any of them differs from its message. */
  summaries?: string[]
  /** The row that is to get the focus. */
  focus?: string
  live?: boolean
  /** On a live form, the names that the handler has failed. */
  failedLater?: string[]
  once?: boolean
  locale?: string
}

/** A form as plain JSON, to carry across a redirect to `fillInForm`, as `form`. It holds no passwords or files. */
export interface FormSnapshot {
  /** The version of this format. */
  version: 1
  /** What was sent, as typed. */
  input: Record<string, unknown>
  /** The errors, already in the visitor's language. */
  errors: FormError[]
  /** For `fillInForm` alone. */
  fill: FillHints
}

export function errorOf (error: FieldError, outcome: Outcome): FormError {
  const { name, type: { code, params } } = error
  return { field: name.text, code, params, message: messageOf(error, outcome, outcome.plan.name) }
}

function failedCombinations ({ plan, errors }: Outcome): FillHints['combinations'] {
  return Object.fromEntries(errors.flatMap(error => {
    const members = membersOf(error, plan.fields)
    return members === undefined ? [] : [[error.name.text, members.map(({ text }) => text)]]
  }))
}

export function keptFiles (outcome: Outcome): FillHints['kept'] {
  const { translator, plan } = outcome
  return stillNeeded(outcome).map(({ name: { text: field }, token, fileName, isAddedTo }) => {
    const note = new ErrorType(subjectNamed(field), 'kept', { params: { name: fileName } })
    const message = isAddedTo
      ? translator.text('kept.add', { name: fileName })
      : translator.translate(note, plan.name).text
    return { field, token, message, fileName }
  })
}

/** The URL, less any part that may hold a password. With no server, `request` is whatever `parse` was given. */
function actionOf ({ plan: { source, secretKeys }, request, fromQuery }: Outcome): string | undefined {
  const url: unknown = request?.originalUrl ?? request?.url
  if (typeof url !== 'string') return undefined
  if (source?.includes('params') && Object.keys(request.params ?? {}).some(key => secretKeys.has(key))) return undefined
  const secretQuery = fromQuery || (source?.includes('query') && secretKeys.size > 0)
  return secretQuery ? url.split('?', 1)[0] : url
}

function recordsIn ({ subject, keys, row, children }: Field): string[] {
  const inside = row === undefined ? children?.members.map(({ field }) => field) ?? [] : [row]
  return [...keys === undefined ? [] : [subject.path], ...inside.flatMap(recordsIn)]
}

function escapesAmong (value: unknown): number {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? escapesIn(value) : 0
  return Object.entries(value).reduce((sum, [key, item]) => sum + escapesIn(key) + escapesAmong(item), 0)
}

export function snapshotOf (outcome: Outcome): FormSnapshot {
  const { plan, translator, entries, fromQuery, isCutShort, focus, failedLater } = outcome
  const leaves = leavesOf(plan.fields).map(({ field }) => field)
  const input = filterEntries(inputOf(outcome), name => !Name.ofEntry(name).isListedIn(plan.ignore))
  const refused = refusalsOf(outcome)
  const isImplied = refused.length === outcome.errors.length &&
    refused.every(({ field, texts }, index) => texts === undefined && field === outcome.errors[index]?.name.text)
  new Allowance(plan.limits).spend(escapesAmong(input) + (isImplied ? 0 : 2 * JSON.stringify(refused).length))
  const removed = removalsIn(entries)
  const errors = outcome.errors.map(error => errorOf(error, outcome))
  const summaries = outcome.errors.map(error => summaryOf(error, outcome))
  const action = actionOf(outcome)
  const records = plan.fields.members.flatMap(({ field }) => recordsIn(field))
  return {
    version: 1,
    input: entries === undefined ? input : withEmptiedRows(plan.fields, entries, input),
    errors,
    fill: {
      submitted: entries !== undefined,
      ...action !== undefined && { action },
      fromQuery,
      declared: leaves.map(({ subject }) => subject.path),
      secret: leaves.filter(({ secret }) => secret).map(({ subject }) => subject.path),
      ignore: [...plan.ignore],
      combinations: failedCombinations(outcome),
      kept: keptFiles(outcome),
      ...plan.storedFiles.length > 0 && { storedFiles: [...plan.storedFiles] },
      ...removed.length > 0 && { removed },
      ...!isImplied && { refused },
      ...isCutShort && { isCutShort },
      ...records.length > 0 && { records },
      ...summaries.some((summary, index) => summary !== errors[index]?.message) && { summaries },
      ...focus !== undefined && { focus: focus.text },
      ...plan.live && { live: true },
      ...plan.live && failedLater !== undefined && { failedLater: failedLater.map(({ text }) => text) },
      ...plan.once && { once: true },
      locale: translator.locale
    }
  }
}

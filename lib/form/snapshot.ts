import { isListed } from '../entries/names.js'
import type { FieldError } from '../fields/run.js'
import { leavesOf } from '../fields/locate.js'
import { ErrorType, subjectNamed } from '../messages/error-type.js'
import { inputOf, stillNeeded, type Outcome } from './outcome.js'

/** One error, with its message in the request's language. */
export interface FormError {
  /** The name as posted, or a combination's name. */
  field: string
  code: string
  params: Readonly<Record<string, unknown>>
  /** Plain text. */
  message: string
}

/** What `fillInForm` needs to know of a form beside its input and errors. */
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
  kept: Array<{ field: string, token: string, message: string }>
}

/** A form as plain JSON, to carry across a redirect and give to `fillInForm` as `form`. It holds no passwords or files. */
export interface FormSnapshot {
  version: 1
  input: Record<string, unknown>
  errors: FormError[]
  /** For `fillInForm` alone. */
  fill: FillHints
}

export function errorOf ({ field, type }: FieldError, { translator, plan }: Outcome): FormError {
  return { field, code: type.code, params: type.params, message: translator.say(type, plan.name) }
}

export function failedCombinations ({ errors }: Outcome): FillHints['combinations'] {
  return Object.fromEntries(errors.flatMap(({ field, type: { subject } }) => subject.members === undefined ? [] : [[field, subject.members.map(({ path }) => path)]]))
}

export function keptFiles (outcome: Outcome): FillHints['kept'] {
  const { translator, plan } = outcome
  return stillNeeded(outcome).map(({ field, token, name }) => ({ field, token, message: translator.say(new ErrorType(subjectNamed(field), 'kept', { params: { name } }), plan.name) }))
}

export function snapshotOf (outcome: Outcome): FormSnapshot {
  const { plan, request, entries, fromQuery, errors } = outcome
  const leaves = leavesOf(plan.fields).map(({ field }) => field)
  return {
    version: 1,
    input: Object.fromEntries(Object.entries(inputOf(outcome)).filter(([name]) => !isListed(plan.ignore, name))),
    errors: errors.map(issue => errorOf(issue, outcome)),
    fill: {
      submitted: entries !== undefined,
      // A query that is the submission may hold a password.
      ...typeof request?.url === 'string' && { action: fromQuery ? request.url.split('?', 1)[0] : request.url },
      fromQuery,
      declared: leaves.map(({ subject }) => subject.path),
      secret: leaves.filter(({ secret }) => secret).map(({ subject }) => subject.path),
      ignore: [...plan.ignore],
      combinations: failedCombinations(outcome),
      kept: keptFiles(outcome)
    }
  }
}

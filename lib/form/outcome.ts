import type { Dictionary } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { NOTHING_BOUND, type Branch } from '../fields/branch.js'
import type { FieldError, KeepableFile } from '../fields/run.js'
import type { Translator } from '../messages/translator.js'
import type { Name } from '../names/name.js'
import type { Request } from '../rules/rule.js'
import type { Plan } from './plan.js'

/** A file that waits in the store for the next post. */
export interface KeptFile {
  /** As posted. */
  name: Name
  token: string
  fileName: string
}

/** All that is known of one submission. `request.form` is its public face. */
export interface Outcome {
  plan: Plan
  translator: Translator
  request: Request
  /** Undefined when nothing was submitted. */
  entries: Entries | undefined
  fromQuery: boolean
  /** Whether the request only asks for errors, so that no handler will run. */
  isLiveCheck: boolean
  /** The groups and rows as they were posted. */
  bound: Branch
  values: Dictionary
  errors: FieldError[]
  /** Whether a row button or `keepOpen` holds the form open: it then counts as failed, with no errors. */
  open: boolean
  /** After a row button, the posted name of the row that is to get the focus. */
  focus: Name | undefined
  keepable: KeepableFile[] | undefined
  kept: KeptFile[] | undefined
}

/** The outcome of a form that has not run: no values, and no errors. */
export function blankOutcome (plan: Plan, translator: Translator, request: Request): Outcome {
  return {
    plan,
    translator,
    request,
    entries: undefined,
    fromQuery: false,
    isLiveCheck: false,
    bound: NOTHING_BOUND,
    values: {},
    errors: [],
    open: false,
    focus: undefined,
    keepable: undefined,
    kept: undefined
  }
}

export function hasFailed ({ open, errors }: Outcome): boolean {
  return open || errors.length > 0
}

export function keepOpen (outcome: Outcome): void {
  outcome.open = true
  outcome.errors = []
}

/** Files are kept only while the form fails, and fails elsewhere. */
export function stillNeeded (outcome: Outcome): KeptFile[] {
  if (outcome.kept === undefined || !hasFailed(outcome)) return []
  const failed = new Set(outcome.errors.map(({ name }) => name.id))
  return outcome.kept.filter(({ name }) => !failed.has(name.id))
}

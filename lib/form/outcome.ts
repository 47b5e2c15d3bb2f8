import type { Dictionary } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { NOTHING_BOUND, type Branch } from '../fields/branch.js'
import type { AskedChoices } from '../fields/choices.js'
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
  /** Whether new files join it. */
  isAddedTo: boolean
}

/** All that is known of one submission. `request.form` is its public face. */
export interface Outcome {
  plan: Plan
  translator: Translator
  request: Request
  /** Undefined when nothing was submitted. */
  entries: Entries | undefined
  fromQuery: boolean
  /** Whether the entries are only the start of a body that was past a limit. */
  isCutShort: boolean
  /** Whether the request only asks for errors, so that no handler will run. */
  isLiveCheck: boolean
  /** The groups and rows as they were posted. */
  bound: Branch
  values: Dictionary
  /** The values as the fields gave them, before any schema of `f.from`. Undefined until the fields have run. */
  cleaned: Dictionary | undefined
  choices: AskedChoices | undefined
  errors: FieldError[]
  /** The errors that holding the form open has taken back. */
  withheld: FieldError[] | undefined
  /** The names that the handler has failed, which no live check would. */
  failedLater: Name[] | undefined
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
    isCutShort: false,
    isLiveCheck: false,
    bound: NOTHING_BOUND,
    values: {},
    cleaned: undefined,
    choices: undefined,
    errors: [],
    withheld: undefined,
    failedLater: undefined,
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
  outcome.withheld = [...outcome.withheld ?? [], ...outcome.errors]
  outcome.errors = []
}

/** Whether an error is about all that was sent under its name, and not about some of the items or their number. */
export function refusesAll ({ items, type: { code } }: FieldError): boolean {
  return items === undefined && code !== 'count' && code !== 'totalSize'
}

/** Files are kept only while the form fails, and not for them. */
export function stillNeeded (outcome: Outcome): KeptFile[] {
  if (outcome.kept === undefined || !hasFailed(outcome)) return []
  const failed = new Set(outcome.errors.filter(refusesAll).map(({ name }) => name.id))
  return outcome.kept.filter(({ name }) => !failed.has(name.id))
}

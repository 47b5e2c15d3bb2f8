import type { Dictionary } from '../base/values.js'
import type { ErrorType } from '../messages/error-type.js'
import type { Name } from '../names/name.js'
import type { Context, Occasion, Reference, Request } from '../rules/rule.js'
import type { Backdrop } from './backdrop.js'
import { NOTHING_BOUND } from './branch.js'
import type { AskedChoices } from './choices.js'

/** Stands in place of a value while a field has none: it has failed, is yet to be cleaned, or was not sent. */
export const NO_VALUE: unique symbol = Symbol('no value')

export interface FieldError {
  /** As posted. */
  name: Name
  type: ErrorType
  /** In a selection, the items at fault, as they were sent. */
  items?: unknown[]
}

/** A valid file of a field with `keep`. */
export interface KeepableFile {
  /** As posted. */
  name: Name
  path: string
  file: File
  /** The field's value, where that has the file's own bytes. */
  value: unknown
}

/** The values of the form or group that is being cleaned. */
export interface Scope {
  values: Dictionary
  outer: Scope | undefined
  /** The keys whose `schema` was skipped. Their values may be of another type than a callback expects. */
  unfinished?: string[]
  context?: Context
}

/** The values that are there. */
export function passedIn (values: Dictionary): Dictionary {
  const passed: Dictionary = {}
  for (const key in values) {
    const value = values[key]
    if (value !== NO_VALUE) passed[key] = value
  }
  return passed
}

/** What a callback sees as `values`: the fields that have passed so far, those of the nearest group first. */
function valuesSoFar (scope: Scope | undefined): Dictionary {
  if (scope === undefined) return {}
  const passed = passedIn(scope.values)
  for (const key of scope.unfinished ?? []) delete passed[key]
  return scope.outer === undefined ? passed : { ...valuesSoFar(scope.outer), ...passed }
}

export interface RunOptions {
  lazy: boolean
  strict: boolean
  /** Whether no `check` is to run, as after a row button. */
  unchecked?: boolean
  /** The fields whose `check` and `schema` are to run, as in a live check. By default all. */
  only?: (name: Name) => boolean
}

/** Every field runs, and nothing that was sent is refused outright. */
export const LENIENT: RunOptions = { lazy: false, strict: false }

/** The state of one pass over a submission. */
export class Run implements Occasion {
  readonly errors: FieldError[] = []
  /** What was sent, sorted by field. */
  bound = NOTHING_BOUND
  scope: Scope | undefined = undefined
  choices: AskedChoices | undefined = undefined
  backdrop: Backdrop | undefined = undefined
  keepable: KeepableFile[] | undefined = undefined
  skippedSchemas = 0
  /** Whether groups are cleaned by their compiled functions. */
  isCompiled = false

  /** `locale` is the one in which typed text is read: a translator's `typedIn`. */
  constructor (readonly request: Request, readonly locale: string, readonly options: RunOptions = LENIENT) {}

  /** Whether a lazy form has met its one error. */
  get stopped (): boolean {
    return this.options.lazy && this.errors.length > 0
  }

  /** Few callbacks read `values`, and a copy for each of them would take quadratic time. */
  get context (): Context {
    const { request, backdrop, scope = { values: {}, outer: undefined } } = this
    scope.context ??= { request, get values () { return backdrop?.see(valuesSoFar(scope)) ?? valuesSoFar(scope) } }
    return scope.context
  }

  valueAt ({ key, levels }: Reference): unknown {
    let { scope } = this
    for (let level = 0; level < levels; level++) scope = scope?.outer
    return scope?.values[key] === NO_VALUE ? undefined : scope?.values[key]
  }

  fail (name: Name, type: ErrorType): typeof NO_VALUE {
    if (!this.stopped) this.errors.push({ name, type })
    return NO_VALUE
  }
}

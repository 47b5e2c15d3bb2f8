import type { Dictionary, Eventually } from '../base/values.js'
import type { ErrorType } from '../messages/error-type.js'
import type { Request } from '../rules/rule.js'

/** What a reader gives in place of a value when it has reported an issue. */
export const FAILED: unique symbol = Symbol('failed')

export interface FieldError {
  /** The name as posted. */
  field: string
  type: ErrorType
}

export function passedIn (values: Dictionary): Dictionary {
  const passed: Dictionary = {}
  for (const key of Object.keys(values)) {
    if (values[key] !== FAILED) passed[key] = values[key]
  }
  return passed
}

/** The values of the group being read, and of the groups around it. A field stands as `FAILED` until it has passed. */
export interface Scope {
  values: Dictionary
  outer: Scope | undefined
}

/** The state of one pass over a submission. */
export class Run {
  errors: FieldError[] = []
  /** Whether a lazy form has met its one error. */
  stopped = false
  scope: Scope | undefined = undefined
  /** The fields that `definedIf` or `definedUnless` left out. */
  skipped: Set<object> | undefined = undefined
  /** The `values` of choices that depend on the request: asked for once, however many rows there are. */
  choices: Map<object, Eventually<Map<string, unknown>>> | undefined = undefined
  /** The valid files of fields with `keep`. */
  keepable: Array<{ field: string, path: string, file: File }> | undefined = undefined

  constructor (readonly request: Request, readonly locale: string, readonly lazy: boolean, readonly strict: boolean) {}

  fail (field: string, type: ErrorType): typeof FAILED {
    if (!this.stopped) this.errors.push({ field, type })
    this.stopped = this.lazy
    return FAILED
  }
}

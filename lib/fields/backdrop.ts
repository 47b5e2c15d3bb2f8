import type { Dictionary } from '../base/values.js'
import type { Request } from '../rules/rule.js'

/** What a form sees beyond itself, as a step of a journey sees the earlier answers. */
export interface Backdrop {
  /** The fields of the form that it is for. A callback may run another form with the same request. */
  fields: object
  /** What a callback gets as `values`, given the form's own. */
  see: (values: Dictionary) => Dictionary
  /** Runs the `check` under a name, or gives `true` if its verdict is known to stand. */
  check: (name: string, value: unknown, context: { values: Dictionary }, run: () => unknown) => unknown
}

const kBackdrop = Symbol('formkeeper.backdrop')

type Staged = Request & { [kBackdrop]?: Backdrop | undefined }

export function setBackdrop (request: Staged, backdrop: Backdrop | undefined): void {
  request[kBackdrop] = backdrop
}

/** With no server there may be no request. */
export function backdropOf (request: Staged | undefined, fields: object): Backdrop | undefined {
  const backdrop = request?.[kBackdrop]
  return backdrop?.fields === fields ? backdrop : undefined
}

// Shows a step's callbacks the earlier answers, and notes which of them they look at. When one of those changes, the
// step is judged again; and a `check` runs again only if what it was given has changed.
import { createHash } from 'node:crypto'
import { adopt, fingerprint, own, then, type Dictionary } from '../base/values.js'
import { lookAt, watched } from '../base/watch.js'
import type { Backdrop } from '../fields/backdrop.js'
import type { Fields } from '../fields/field.js'
import type { Passed, Reads } from './state.js'

export function digest (value: unknown): string {
  return createHash('sha256').update(fingerprint(value)).digest('base64url').slice(0, 22)
}

/** Whether the values are still those that were looked at. */
export function stands (reads: Reads, values: Dictionary): boolean {
  return Object.entries(reads).every(([key, known]) => digest(lookAt(values, key)) === known)
}

export class Earlier implements Backdrop {
  readonly checks: Passed['checks'] = {}
  readonly #looked = new Set<string>()
  /** Those of the `check` that is running. Checks run one after another. */
  #ofCheck: Reads | undefined

  /** `known` are the checks that have passed for the same input. */
  constructor (
    readonly fields: Fields, private readonly answers: Dictionary, private readonly known: Passed['checks'] = {}
  ) {}

  get reads (): Reads {
    const keys = [...this.#looked].filter(key => !this.fields.byKey.has(key))
    return Object.fromEntries(keys.map(key => [key, digest(lookAt(this.answers, key))]))
  }

  see (values: Dictionary): Dictionary {
    return watched({ ...this.answers, ...values }, (key, value) => {
      this.#looked.add(key)
      if (this.#ofCheck !== undefined) this.#ofCheck[key] = digest(value)
    })
  }

  check (name: string, value: unknown, context: { values: Dictionary }, run: () => unknown): unknown {
    const known = own(this.known, name)
    const checked = { value: digest(value), reads: {} }
    const isKnown = known?.value === checked.value && stands(known.reads, context.values)
    this.checks[name] = isKnown ? known : checked
    if (isKnown) return true
    this.#ofCheck = checked.reads
    return then(adopt(run()), verdict => {
      this.#ofCheck = undefined
      return verdict
    })
  }
}

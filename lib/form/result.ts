import { inspect } from 'node:util'
import type { Dictionary } from '../base/values.js'
import { canonical, isWithin } from '../entries/names.js'
import type { FieldError } from '../fields/run.js'
import { codeKey } from '../messages/app-messages.js'
import { addError, inputOf, type Outcome } from './outcome.js'
import { errorOf, snapshotOf, type FormError, type FormSnapshot } from './snapshot.js'

const distinct = (texts: string[]): string[] => texts.length < 2 ? texts : [...new Set(texts)]

/**
 * `request.form`, and what `parse` gives; `FormResult` describes it. It has no properties of its own,
 * so that a logger that walks it finds no password.
 */
export class Result {
  readonly #outcome: Outcome
  #input: Dictionary | undefined

  constructor (outcome: Outcome) {
    this.#outcome = outcome
  }

  static outcomeOf (result: Result): Outcome {
    return result.#outcome
  }

  get failed (): boolean {
    return this.#outcome.errors.length > 0
  }

  get values (): Dictionary {
    return this.#outcome.values
  }

  get input (): Dictionary {
    return this.#outcome.entries === undefined ? {} : (this.#input ??= inputOf(this.#outcome))
  }

  get locale (): string {
    return this.#outcome.translator.locale
  }

  get errors (): FormError[] {
    return this.errorsOn()
  }

  get missing (): string[] {
    return distinct(this.#issuesOn().filter(({ type }) => type.code === 'present').map(({ field }) => field))
  }

  get invalid (): string[] {
    return distinct(this.#issuesOn().map(({ field }) => field))
  }

  #issuesOn (name?: string): FieldError[] {
    if (name === undefined) return this.#outcome.errors
    const wanted = canonical(name)
    return this.#outcome.errors.filter(({ field }) => isWithin(canonical(field), wanted))
  }

  failedOn (name: string, code?: string): boolean {
    return this.#issuesOn(name).some(({ type }) => code === undefined || code === type.alias || codeKey(code) === codeKey(type.code))
  }

  errorsOn (name?: string): FormError[] {
    return this.#issuesOn(name).map(issue => errorOf(issue, this.#outcome))
  }

  messages (action: string | undefined = this.#outcome.plan.name, name?: string): string[] {
    return distinct(this.#issuesOn(name).map(({ type }) => this.#outcome.translator.say(type, action)))
  }

  messagesOn (name: string): string[] {
    return this.messages(undefined, name)
  }

  addError (name: string, code: string, params?: Dictionary): void {
    addError(this.#outcome, name, code, params)
  }

  toJSON (): FormSnapshot {
    return snapshotOf(this.#outcome)
  }

  [inspect.custom] (): object {
    return { failed: this.failed, input: this.input, errors: this.errors }
  }
}

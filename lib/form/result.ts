import { inspect } from 'node:util'
import type { Dictionary } from '../base/values.js'
import { canonical, isWithin } from '../entries/names.js'
import type { Issue } from '../fields/run.js'
import { codeKey } from '../messages/book.js'
import { addIssue, inputOf, type Outcome } from './outcome.js'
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
    return this.#outcome.issues.length > 0
  }

  get values (): Dictionary {
    return this.#outcome.values
  }

  get input (): Dictionary {
    return this.#outcome.entries === undefined ? {} : (this.#input ??= inputOf(this.#outcome))
  }

  get locale (): string {
    return this.#outcome.voice.locale
  }

  get errors (): FormError[] {
    return this.errorsOn()
  }

  get missing (): string[] {
    return distinct(this.#issuesOn().filter(({ failure }) => failure.code === 'present').map(({ field }) => field))
  }

  get invalid (): string[] {
    return distinct(this.#issuesOn().map(({ field }) => field))
  }

  #issuesOn (name?: string): Issue[] {
    if (name === undefined) return this.#outcome.issues
    const wanted = canonical(name)
    return this.#outcome.issues.filter(({ field }) => isWithin(canonical(field), wanted))
  }

  failedOn (name: string, code?: string): boolean {
    return this.#issuesOn(name).some(({ failure }) => code === undefined || code === failure.alias || codeKey(code) === codeKey(failure.code))
  }

  errorsOn (name?: string): FormError[] {
    return this.#issuesOn(name).map(issue => errorOf(issue, this.#outcome))
  }

  messages (action: string | undefined = this.#outcome.plan.name, name?: string): string[] {
    return distinct(this.#issuesOn(name).map(({ failure }) => this.#outcome.voice.say(failure, action)))
  }

  messagesOn (name: string): string[] {
    return this.messages(undefined, name)
  }

  addError (name: string, code: string, params?: Dictionary): void {
    addIssue(this.#outcome, name, code, params)
  }

  toJSON (): FormSnapshot {
    return snapshotOf(this.#outcome)
  }

  [inspect.custom] (): object {
    return { failed: this.failed, input: this.input, errors: this.errors }
  }
}

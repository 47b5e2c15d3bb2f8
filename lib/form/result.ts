import { inspect } from 'node:util'
import { distinct, type Dictionary } from '../base/values.js'
import { Outline, rowNumbers } from '../entries/outline.js'
import { fieldAt } from '../fields/locate.js'
import type { NameOrPath } from '../fields/paths.js'
import type { LiteralError } from '../messages/error-type.js'
import { fitsInName, isIndex, Name } from '../names/name.js'
import { changedIn } from './changed.js'
import { addError, errorsOn, failedOn, messageOf } from './errors.js'
import { inputOf } from './input.js'
import { hasFailed, keepOpen, type Outcome } from './outcome.js'
import { messagesByField, shown } from './shown.js'
import { errorOf, snapshotOf, type FormError, type FormSnapshot } from './snapshot.js'

/**
 * `request.form`, and what `parse` gives; `FormResult` describes it. It has no properties of its own,
 * so that a logger that walks it finds no password.
 */
export class Result {
  readonly #outcome: Outcome
  #input: Dictionary | undefined
  #outline: Outline | undefined

  constructor (outcome: Outcome) {
    this.#outcome = outcome
  }

  static outcomeOf (result: Result): Outcome {
    return result.#outcome
  }

  get failed (): boolean {
    return hasFailed(this.#outcome)
  }

  get values (): Dictionary {
    return this.#outcome.values
  }

  get input (): Dictionary {
    if (this.#outcome.entries === undefined) return {}
    this.#input ??= inputOf(this.#outcome)
    return this.#input
  }

  get locale (): string {
    return this.#outcome.translator.locale
  }

  get isLiveCheck (): boolean {
    return this.#outcome.isLiveCheck
  }

  get errors (): FormError[] {
    return this.errorsOn()
  }

  get missing (): string[] {
    return distinct(this.#outcome.errors.filter(({ type }) => type.code === 'present').map(({ name }) => name.text))
  }

  get invalid (): string[] {
    return distinct(this.#outcome.errors.map(({ name }) => name.text))
  }

  failedOn (name: string, code?: string): boolean {
    return failedOn(this.#outcome, name, code)
  }

  errorsOn (name?: string): FormError[] {
    return errorsOn(this.#outcome, name).map(error => errorOf(error, this.#outcome))
  }

  messages (action: string | undefined = this.#outcome.plan.name, name?: string): string[] {
    return distinct(errorsOn(this.#outcome, name).map(error => messageOf(error, this.#outcome, action)))
  }

  messagesOn (name: string): string[] {
    return this.messages(undefined, name)
  }

  messagesByField (): Record<string, string[]> {
    return messagesByField(this.#outcome.errors.map(error => shown(error, this.#outcome)))
  }

  rows (text: string): number[] | string[] {
    const name = Name.read(text)
    const { plan, entries } = this.#outcome
    if (entries === undefined) return []
    this.#outline ??= Outline.of(entries)
    const keys = [...this.#outline.at(name)?.keys ?? []].filter(fitsInName)
    const field = fieldAt(plan.fields, name)
    const numbered = field === undefined ? keys.every(isIndex) : field.keys === undefined
    return numbered ? rowNumbers(keys).map(Number) : keys
  }

  changed (stored: unknown): string[] {
    return changedIn(this.#outcome, stored)
  }

  addError (at: NameOrPath, error: string | LiteralError, params?: Dictionary): void {
    const name = addError(this.#outcome, at, error, params)
    this.#outcome.failedLater ??= []
    this.#outcome.failedLater.push(name)
  }

  keepOpen (): void {
    keepOpen(this.#outcome)
  }

  toJSON (): FormSnapshot {
    return snapshotOf(this.#outcome)
  }

  [inspect.custom] (): object {
    return { failed: this.failed, input: this.input, errors: this.errors }
  }
}

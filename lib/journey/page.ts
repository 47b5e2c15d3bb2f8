// One step in one request: what is stored of it, whether it is done, and what its page shows.
import type { FastifyRequest } from 'fastify'
import { filterEntries, mapValues, type Dictionary } from '../base/values.js'
import { addEntry, collectEntries } from '../entries/entries.js'
import { keeperFor } from '../fastify/run.js'
import { settingsOf } from '../fastify/state.js'
import { setBackdrop } from '../fields/backdrop.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import { addError } from '../form/errors.js'
import { blankOutcome, type Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { errorOf, snapshotOf } from '../form/snapshot.js'
import { validate } from '../form/validate.js'
import { Translator } from '../messages/translator.js'
import { Name } from '../names/name.js'
import { isAddedTo, type Keeper } from '../uploads/keep.js'
import { answersIn } from './answers.js'
import { decode, encode, NOT_JSON } from './codec.js'
import { Earlier, stands } from './earlier.js'
import { respelt } from './respell.js'
import type { Passed, StoredFile, StoredStep } from './state.js'
import { shapeOf, type Step } from './steps.js'

export class StepPage {
  readonly name: string
  readonly plan: Plan
  /** Undefined while the step is open. */
  values: Dictionary | undefined
  readonly #keeper: Keeper
  /** By the place of each stored file; undefined for one that has expired. */
  #files: Array<File | undefined> = []

  /** `url` is that of its route, and `answers` are those of the steps before it. */
  constructor (
    step: Step, public stored: StoredStep | undefined, private readonly answers: Dictionary, url: string,
    private readonly request: FastifyRequest
  ) {
    this.name = step.name
    this.plan = settingsOf(request.server).planOf(step.form, url)
    this.#keeper = keeperFor(request, this, url)
  }

  /** Lets the request's next run of this step's form see the earlier answers. */
  stage (known?: Passed['checks']): Earlier {
    const earlier = new Earlier(this.plan.fields, this.answers, known)
    setBackdrop(this.request, earlier)
    return earlier
  }

  /** Finds out whether the step is done. An expired file is not noted, since the store may only be down. */
  async load (): Promise<void> {
    const { stored, answers } = this
    this.#files = await Promise.all(stored?.files.map(({ path, token }) => this.#keeper.fetch(path, token)) ?? [])
    const files = this.#files.filter(file => file !== undefined)
    const passed = stored?.passed
    if (stored === undefined || passed?.shape !== shapeOf(this.plan) || files.length < stored.files.length) return
    const isCurrent = stands(passed.reads, answers)
    if (isCurrent && stored.errors !== undefined) return
    const values = mapValues(passed.values, json => decode(json, files))
    if (isCurrent && passed.derived.length === 0) this.values = values
    else await this.#judgeAgain(stored, passed, files, isCurrent ? values : undefined)
  }

  /** As it was posted, in the locale of that time. `standing` are the values that no changed answer has touched. */
  async #judgeAgain (stored: StoredStep, passed: Passed, files: File[], standing?: Dictionary): Promise<void> {
    const { plan, request } = this
    const withFiles = new Set(stored.files.map(({ field }) => field))
    const entries = collectEntries(Object.entries(stored.input).filter(([name]) => !withFiles.has(name)))
    stored.files.forEach(({ field }, place) => addEntry(entries, field, files[place]))
    const earlier = this.stage(passed.checks)
    const asTyped = new Translator('en', {}, stored.locale)
    const outcome = await validate({ ...plan, strict: false, compiled: undefined }, entries, asTyped, request)
    outcome.translator = settingsOf(request.server).translatorFor(request)
    if (outcome.errors.length > 0) {
      const errors = outcome.errors.map(error => errorOf(error, outcome))
      this.stored = { ...stored, passed: { ...passed, reads: earlier.reads }, errors }
    } else if (standing === undefined) {
      this.values = outcome.values
      this.stored = { ...stored, passed: passedOf(outcome, earlier, files), errors: undefined }
    } else {
      this.values = { ...outcome.values, ...standing }
    }
  }

  /** Stores a post whose files have been kept. With `earlier` it has passed; without, it only waits. */
  take (outcome: Outcome, earlier?: Earlier): void {
    const { plan: { fields }, kept = [], keepable = [], translator } = outcome
    const files = kept.map(({ name, token, fileName }) => {
      return { field: name.text, path: readerOf(fieldAt(fields, name))?.subject.path ?? '', token, fileName }
    })
    const passed = earlier && passedOf(outcome, earlier, keepable.map(({ file }) => file))
    this.stored = { input: snapshotOf(outcome).input, locale: translator.typedIn, files, passed }
  }

  async discard (files: readonly StoredFile[]): Promise<void> {
    for (const { path, token } of files) await this.#keeper.discard(path, token)
  }

  /** What fill-in is to show when the page is visited. */
  outcome (): Outcome {
    const { plan, stored, request } = this
    const translator = settingsOf(request.server).translatorFor(request)
    const outcome = blankOutcome(plan, translator, request)
    if (stored === undefined) return outcome
    outcome.entries = respelt(stored.input, plan.fields, stored.locale, translator.typedIn, request)
    outcome.open = true
    outcome.kept = []
    for (const [place, { field, token, fileName }] of stored.files.entries()) {
      const name = Name.read(field)
      const declared = fieldAt(plan.fields, name)
      if (declared === undefined) continue
      if (this.#files[place] === undefined) addError(outcome, field, 'expired')
      else outcome.kept.push({ name, token, fileName, isAddedTo: isAddedTo(declared) })
    }
    for (const { field, code, params, message } of stored.errors ?? []) {
      addError(outcome, field, message === undefined ? code : { message, code, params }, params)
    }
    return outcome
  }
}

/** `files` are those that were sent, in the order in which they are stored. */
function passedOf (outcome: Outcome, earlier: Earlier, files: File[]): Passed {
  const placeOf = (value: File): number => {
    const sent = outcome.keepable?.find(one => one.value === value || one.file === value)?.file
    return sent === undefined ? -1 : files.indexOf(sent)
  }
  const derived: string[] = []
  const encoded = mapValues(outcome.values, (value, key) => {
    try {
      return encode(value, placeOf)
    } catch (error) {
      if (error !== NOT_JSON) throw error
      derived.push(key)
    }
  })
  const values = filterEntries(encoded, key => !derived.includes(key))
  const { reads, checks } = earlier
  return { shape: shapeOf(outcome.plan), values, derived, answers: answersIn(outcome), reads, checks }
}

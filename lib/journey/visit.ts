// One request's view of a journey: the visitor's state, and the path that follows from it.
import type { FastifyRequest } from 'fastify'
import { DefinitionError } from '../base/errors.js'
import { own, type Dictionary } from '../base/values.js'
import { settingsOf } from '../fastify/state.js'
import { textOfLines, type Answer } from './answers.js'
import { digest } from './earlier.js'
import { StepPage } from './page.js'
import { newState, readState, type JourneyStore, type State } from './state.js'
import { CHECK, type Step } from './steps.js'

/** A journey at its place in an app. */
export interface Mounted {
  steps: readonly Step[]
  /** As its routes have it, with any `:parameters`. */
  prefix: string
  store: JourneyStore
}

/** The journey's address. It is made from the route, so that no request can lead a redirect to another site. */
export function baseOf (prefix: string, { params }: FastifyRequest): string {
  const filled = prefix.replace(/:(\w+)(?:\([^/]*\))?/g, (_, name) => encodeURIComponent(Object(params)[name]))
  return filled.replace(/\/{2,}/g, '/').replace(/\/$/, '')
}

export class Visit {
  /** The steps that can be reached: those that are done, and the first that is open. */
  readonly path: StepPage[] = []
  /** The answers of the steps that are done. */
  values: Dictionary = {}
  state: State
  /** Whether nothing was stored, as at the start or after the session has run out. */
  readonly isNew: boolean
  /** Whether the visitor came by a Change link. */
  readonly isChanging: boolean
  #saved: string

  private constructor (private readonly journey: Mounted, readonly request: FastifyRequest, stored: State | undefined) {
    this.state = stored ?? newState()
    this.isNew = stored === undefined
    this.isChanging = 'change' in Object(request.query)
    this.#saved = JSON.stringify(this.state)
  }

  static async of (journey: Mounted, request: FastifyRequest): Promise<Visit> {
    const visit = new Visit(journey, request, readState(await journey.store.get(request)))
    await visit.walk()
    return visit
  }

  pageOf (step: Step): StepPage {
    const url = `${this.journey.prefix.replace(/\/$/, '')}/${step.name}`
    return new StepPage(step, own(this.state.steps, step.name), this.values, url, this.request)
  }

  /** Follows the answers from the start. */
  async walk (): Promise<void> {
    this.path.length = 0
    this.values = {}
    for (const step of this.journey.steps) {
      if (step.when?.(this.values, this.request) === false) continue
      const page = this.pageOf(step)
      this.#refuseSharedField(page)
      await page.load()
      this.keep(page)
      this.path.push(page)
      if (page.values === undefined) return
      this.values = { ...this.values, ...page.values }
    }
  }

  /** Start-up cannot tell whether two conditions exclude each other. */
  #refuseSharedField ({ name, plan: { fields } }: StepPage): void {
    const shared = fields.members.find(({ key }) => this.path.some(({ plan }) => plan.fields.byKey.has(key)))
    if (shared === undefined) return
    throw new DefinitionError(`journey, step '${name}'`, `another step on the path has a field "${shared.key}"`)
  }

  keep ({ name, stored }: StepPage): void {
    if (stored !== undefined) this.state.steps[name] = stored
  }

  /** Only if there is something new, so that a visitor who only looks costs the store nothing. */
  async save (): Promise<void> {
    const json = JSON.stringify(this.state)
    if (json !== this.#saved) await this.journey.store.set(this.request, JSON.parse(json))
    this.#saved = json
  }

  /** The name of the first step that is open, or else that of the check page. */
  get open (): string {
    return this.path.find(({ values }) => values === undefined)?.name ?? CHECK
  }

  find (name: string): StepPage | undefined {
    return this.path.find(page => page.name === name)
  }

  urlOf (name: string, isChanging: boolean = this.isChanging): string {
    return `${baseOf(this.journey.prefix, this.request)}/${name}${isChanging && name !== CHECK ? '?change' : ''}`
  }

  /** Where Continue leads: to the next page, or after a Change link past all that are done. */
  after (name: string): string {
    const place = this.path.findIndex(page => page.name === name)
    return (this.isChanging || place === -1 ? undefined : this.path[place + 1]?.name) ?? this.open
  }

  /** Where a Back link leads. */
  before (name: string): string | undefined {
    if (this.isChanging && name !== CHECK && this.open === CHECK) return this.urlOf(CHECK)
    const page = name === CHECK ? this.path.at(-1) : this.path[this.path.findIndex(page => page.name === name) - 1]
    return page && this.urlOf(page.name)
  }

  /** The same for the same answers of the same run. */
  get revision (): string {
    return digest([this.state.id, this.path.map(({ name, stored }) => {
      const { values, derived = [] } = stored?.passed ?? {}
      return [name, values, stored?.files, derived.length > 0 && stored?.input]
    })])
  }

  get answers (): Answer[] {
    const translator = settingsOf(this.request.server).translatorFor(this.request)
    return this.path.filter(({ values }) => values !== undefined).flatMap(({ name: step, plan, stored }) => {
      return plan.fields.members.flatMap(({ key: name, field }) => {
        const lines = own(stored?.passed?.answers, name)
        if (lines === undefined) return []
        const [label, text] = [translator.label(field.subject), textOfLines(lines, translator)]
        return { step, name, label, text, href: this.urlOf(step, true) }
      })
    })
  }

  /** Removes the files of every step, also of those off the path. */
  async discardFiles ({ steps }: State): Promise<void> {
    for (const step of this.journey.steps) await this.pageOf(step).discard(own(steps, step.name)?.files ?? [])
  }
}

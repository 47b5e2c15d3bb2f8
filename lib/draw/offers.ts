// The choices that a page offers. Those of a function may depend on other values of the page, and may have to wait.
import { filterEntries, own, then, toList, type Dictionary, type Eventually } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { valueAt } from '../entries/stored.js'
import { backdropOf } from '../fields/backdrop.js'
import { bind } from '../fields/bind.js'
import { Branch, Rows } from '../fields/branch.js'
import { AskedChoices, type Choice, type ChoiceSource } from '../fields/choices.js'
import { cleanFields } from '../fields/clean.js'
import type { Fields, SingleField } from '../fields/field.js'
import { readerOf, trail } from '../fields/locate.js'
import { LENIENT, Run } from '../fields/run.js'
import type { Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import type { Name } from '../names/name.js'
import type { Request } from '../rules/rule.js'

/** Where the values of a page come from. */
export interface Shown {
  plan: Plan
  request: Request
  locale: string
  outcome: Outcome | undefined
  submission: Entries | undefined
  fromQuery: boolean
  records: object[]
  defaults: object | undefined
}

/** The fields that passed, and what was sent for the groups among them. */
interface Cleaned {
  fields: Fields
  values: Dictionary
  bound: unknown
  /** Whether their `check`s have run. */
  isChecked: boolean
}

export function offerAt (fields: Fields, name: Name): SingleField['offer'] {
  const field = readerOf(trail(fields, name).at(-1)?.field)
  return field?.shape === 'single' ? field.offer : undefined
}

export class Offers {
  /** What must settle, one after another, before the page can be drawn. Until then these lists count as empty. */
  readonly waiting: Array<() => Eventually<unknown>> = []
  readonly #asked: AskedChoices
  readonly #byName = new Map<string, readonly Choice[]>()
  #reread: Eventually<Cleaned> | undefined

  constructor (private readonly shown: Shown) {
    const { outcome } = shown
    this.#asked = outcome === undefined ? new AskedChoices() : (outcome.choices ??= new AskedChoices())
  }

  /** Undefined for a name that is no choice. */
  at (name: Name): readonly Choice[] | undefined {
    const offer = offerAt(this.shown.plan.fields, name)
    if (offer === undefined || Array.isArray(offer)) return offer
    const ask = (): Eventually<unknown> => then(this.#ask(offer, name), choices => this.#byName.set(name.id, choices))
    if (this.#byName.has(name.id)) return this.#byName.get(name.id)
    // Only when a call has ended is it known which values it depends on.
    const pending = this.waiting.length === 0 ? ask() : undefined
    if (pending instanceof Promise) pending.catch(() => {})
    if (!this.#byName.has(name.id)) this.waiting.push(() => pending ?? ask())
    return this.#byName.get(name.id) ?? []
  }

  /** The choice that has a value, if that is known without asking. */
  find (name: Name, text: string): Choice | undefined {
    const offer = offerAt(this.shown.plan.fields, name) ?? []
    return (Array.isArray(offer) ? offer : this.#asked.givenBy(offer)).find(({ value }) => String(value) === text)
  }

  #ask (source: ChoiceSource, name: Name): Eventually<readonly Choice[]> {
    const { request, plan } = this.shown
    return then(this.#cleanedFor(source, name), cleaned => {
      const see = (): Dictionary => {
        const values = this.#valuesBefore(name, cleaned)
        return backdropOf(request, plan.fields)?.see(values) ?? values
      }
      return this.#asked.of(source, { request, get values () { return see() } })
    })
  }

  /** Undefined where nothing was sent for the field: the route's form may extend the page's, or be another one. */
  #cleanedFor (source: ChoiceSource, name: Name): Eventually<Cleaned | undefined> {
    const { outcome, submission } = this.shown
    if (submission === undefined) return undefined
    if (outcome?.cleaned === undefined || outcome.entries !== submission) {
      this.#reread ??= then(this.#clean(submission), cleaned => (this.#reread = cleaned))
      return this.#reread
    }
    const { plan: { fields }, cleaned: values, bound } = outcome
    return Object(offerAt(fields, name)).ask === source.ask ? { fields, values, bound, isChecked: true } : undefined
  }

  /** A snapshot, a rescued post and a query to a route with no form have no values yet. */
  #clean (submission: Entries): Eventually<Cleaned> {
    const { plan, request, locale } = this.shown
    const { fields } = plan
    const run = new Run(request, locale, { ...LENIENT, only: () => false })
    run.choices = this.#asked
    run.backdrop = backdropOf(request, fields)
    const texts = filterEntries(submission, (_, sent) => !toList(sent).some(one => one instanceof File))
    const bound = bind(fields, texts, { ...plan, strict: false })
    return then(cleanFields(fields, bound, run), values => ({ fields, values, bound, isChecked: false }))
  }

  /** What a callback gets as `values`: the earlier fields, as the page is about to show them. */
  #valuesBefore (name: Name, cleaned: Cleaned | undefined): Dictionary {
    const { plan, records, defaults, fromQuery } = this.shown
    const stored = cleaned === undefined || fromQuery ? defaults : undefined
    const top = cleaned?.fields ?? plan.fields
    const before: Dictionary = {}
    let fields: Fields | undefined = top
    let { values, bound: sent } = cleaned ?? {}
    for (const { field, name: at } of trail(top, name)) {
      const place = fields?.members.findIndex(member => member.field === field) ?? 0
      for (const member of fields?.members.slice(0, place) ?? []) {
        const posted = fields === top ? member.name : at.sibling(member.key)
        const passed = cleaned?.isChecked || member.field.check === undefined ? own(values, member.key) : undefined
        const found = [...records.map(record => valueAt(record, posted)), passed, valueAt(stored, posted)]
          .find(value => value !== undefined)
        const value = found ?? (cleaned === undefined ? member.field.looks.initial ?? member.field.default : found)
        if (value !== undefined) before[member.key] = value
      }
      if (sent instanceof Rows) sent = sent.slots[sent.slotOf(at) ?? -1]
      else sent = sent instanceof Branch ? sent.slots[place] : undefined
      values = sent instanceof Branch ? sent.values : undefined
      fields = field.children
    }
    return before
  }
}

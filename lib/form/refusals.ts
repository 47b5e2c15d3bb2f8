// What the fields have refused, so that fill-in does not offer it as an option.
import { groupBy } from '../base/groups.js'
import { lazily } from '../base/values.js'
import { withLf } from '../entries/entries.js'
import { textOf } from '../entries/stored.js'
import type { Fields } from '../fields/field.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import { Name } from '../names/name.js'
import { applyFilters } from '../rules/filters.js'
import { refusesAll, type Outcome } from './outcome.js'

/** All that was sent under a name, or only these texts. */
export interface Refusal {
  field: string
  texts?: string[]
}

/** `place` is that of the text among those of its name. */
export type IsRefused = (name: Name, text: string, place: number) => boolean

export function refusalsOf ({ plan, errors, withheld = [] }: Outcome): Refusal[] {
  // A blank is never an option anyway.
  return [...withheld.filter(({ type }) => type.code !== 'present'), ...errors].flatMap(error => {
    const field = error.name.text
    if (error.items === undefined) return refusesAll(error) ? [{ field }] : []
    const reader = readerOf(fieldAt(plan.fields, error.name))
    if (reader?.secret === true || reader?.file !== undefined) return [{ field }]
    return [{ field, texts: error.items.map(item => withLf(textOf(item))) }]
  })
}

export function refusedBy (refusals: () => readonly Refusal[]): IsRefused {
  // For each name its refused texts, or undefined for all.
  const byId = lazily(() => new Map([...groupBy(refusals(), ({ field }) => Name.read(field).id)].map(([id, own]) => {
    return [id, own.some(({ texts }) => texts === undefined) ? undefined : new Set(own.flatMap(({ texts }) => texts))]
  })))
  return (name, text, place) => {
    // A list reports each text as a row, and a date reports its boxes as one.
    if ([name.bare.child(String(place)), name.box?.date].some(other => other && byId().has(other.id))) return true
    return byId().has(name.id) && (byId().get(name.id)?.has(text) ?? true)
  }
}

/** Whether a field's own list of values lacks a text. That holds for a field that has not run too. */
export function isNoChoice (fields: Fields, name: Name, text: string): boolean {
  const field = readerOf(fieldAt(fields, name))
  return field?.shape === 'single' && field.choices?.has(applyFilters(field.filters, text)) === false
}

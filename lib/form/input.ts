// `form.input`: what was sent, less what must not be shown or stored.
import { isDictionary, type Dictionary } from '../base/values.js'
import { MissingFile } from '../entries/entries.js'
import type { Field } from '../fields/field.js'
import { fieldAt, fieldInside } from '../fields/locate.js'
import { Name } from '../names/name.js'
import { OWN_NAMES } from '../names/reserved.js'
import type { Outcome } from './outcome.js'
import { isSecret, type Plan } from './plan.js'

const LEFT_OUT = new Set(['__proto__', ...OWN_NAMES])

/** A value without its passwords and files; undefined when nothing is left. */
function shareable (value: unknown, field: Field | undefined, plan: Plan): unknown {
  if (value instanceof Blob || value instanceof MissingFile) return undefined
  if (typeof value === 'string') return value.toWellFormed()
  if (Array.isArray(value)) {
    const items = value.map(item => shareable(item, field?.row ?? field, plan)).filter(item => item !== undefined)
    return items.length === 0 && value.length > 0 ? undefined : items
  }
  return isDictionary(value) ? shareableEntries(value, ({ text }) => field && fieldInside(field, text), plan) : value
}

function shareableEntries (entries: Dictionary, fieldOf: (name: Name) => Field | undefined, plan: Plan): Dictionary {
  return Object.fromEntries(Object.entries(entries).flatMap(([text, value]) => {
    const name = Name.ofEntry(text)
    const field = fieldOf(name)
    if (LEFT_OUT.has(text) || isSecret(plan, name, field)) return []
    const shared = shareable(value, field, plan)
    return shared === undefined ? [] : [[text, shared]]
  }))
}

export function inputOf ({ plan, entries = {} }: Outcome): Dictionary {
  return shareableEntries(entries, name => fieldAt(plan.fields, name), plan)
}

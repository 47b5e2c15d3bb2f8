// Gathers a form's entries from the parts of a request.
import type { FastifyRequest } from 'fastify'
import { isDictionary } from '../base/values.js'
import { markUnreadable } from '../entries/charset.js'
import { addEntry, collectEntries, noEntries, valuesIn, type Entries } from '../entries/entries.js'
import { entriesOf } from '../entries/input.js'
import { countEntries } from '../entries/limits.js'
import { mergeEntries } from '../entries/merge.js'
import { fieldAt } from '../fields/locate.js'
import type { Source } from '../form/plan.js'
import { Name } from '../names/name.js'
import type { RequestState } from './state.js'

const SCHEMA_NAMES = { params: 'params', query: 'querystring', body: 'body' } as const

/** A schema coerces `'007'` to 7 and drops what it does not know, but the form must have what was typed. */
export function copyBeforeSchema (request: FastifyRequest, state: RequestState): void {
  const { schema } = request.routeOptions
  for (const source of state.sources) {
    if (schema?.[SCHEMA_NAMES[source]] === undefined) continue
    const entries = entriesOf(request[source])
    countEntries(entries, 0, state.plan.limits)
    state.beforeSchema = { ...state.beforeSchema, [source]: structuredClone(entries) }
  }
}

function withMarks (value: unknown): unknown {
  if (typeof value === 'string') return markUnreadable(value)
  if (Array.isArray(value)) return value.map(withMarks)
  if (!isDictionary(value)) return value
  return collectEntries(Object.entries(value).map(([name, item]) => [markUnreadable(name), withMarks(item)]))
}

function withFiles (texts: Entries, files: Entries): Entries {
  const all = noEntries()
  for (const [name, value] of [...Object.entries(texts), ...Object.entries(files)]) {
    if (all[name] === undefined) all[name] = Array.isArray(value) ? [...value] : value
    else for (const item of valuesIn(value)) addEntry(all, name, item)
  }
  return all
}

function entriesIn (request: FastifyRequest, state: RequestState, source: Source): Entries {
  const { plan, beforeSchema, garbled, files } = state
  let entries = beforeSchema?.[source] ?? entriesOf(request[source])
  if (garbled?.includes(source) === true) {
    countEntries(entries, 0, plan.limits)
    entries = entriesOf(withMarks(entries))
  }
  if (source === 'body' && files !== undefined) return withFiles(entries, files)
  if (source !== 'params') return entries
  // The route's other params are not the visitor's doing, so `strict` is not to refuse them.
  return collectEntries(Object.entries(entries).filter(([name]) => fieldAt(plan.fields, Name.read(name))))
}

/** What the form reads: its parts of the request as the app's hooks left them, and the files. */
export function entriesFor (request: FastifyRequest, state: RequestState): Entries {
  const { sources, plan } = state
  if (sources.length === 1) return entriesIn(request, state, sources[0]!)
  return mergeEntries(sources.map(source => entriesIn(request, state, source)), plan.limits)
}

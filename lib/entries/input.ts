import { BodyError } from '../base/errors.js'
import { isDictionary } from '../base/values.js'
import { collectEntries, noEntries, type Entries } from './entries.js'
import { parseUrlencoded } from './urlencoded.js'

/** What `parse` reads: a plain object, a query string, `URLSearchParams` or `FormData`. */
export type FormInput = object | string | null | undefined

export function isSubmission (input: unknown): input is Iterable<[string, unknown]> {
  const tag = Object.prototype.toString.call(input)
  return tag === '[object URLSearchParams]' || tag === '[object FormData]'
}

/** The entries of something already parsed, such as a request's body. */
export function entriesOf (input: unknown): Entries {
  if (isDictionary(input)) return input
  if (input === undefined || input === null) return noEntries()
  if (isSubmission(input)) return collectEntries(input)
  const found = Array.isArray(input) ? 'an array' : `a bare ${typeof input}`
  throw new BodyError(`it must hold names and values, not ${found}`)
}

export function readInput (input: unknown, assumed: string | undefined, maxEntries: number): Entries {
  if (typeof input !== 'string') return entriesOf(input)
  return parseUrlencoded(Buffer.from(input.startsWith('?') ? input.slice(1) : input), { assumed }, maxEntries)
}

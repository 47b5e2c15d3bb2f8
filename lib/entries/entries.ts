import { isDictionary, type Dictionary } from '../base/values.js'
import { isIndex } from '../names/name.js'

/**
 * What was sent, in the shape that Fastify's parsers give: each name has a value, or an array when it is
 * repeated. Nested data may come as nested names (`a[b]`) or as nested objects.
 */
export type Entries = Dictionary

/** Stands in for a file whose bytes are not at hand, so that its field can say why, or for one that is to go. */
export class MissingFile {
  constructor (
    readonly reason: 'maxSize' | 'expired' | 'encoding' | 'undeclared' | 'removed', readonly name: string = ''
  ) {}

  get [Symbol.toStringTag] (): string {
    return 'MissingFile'
  }
}

export const REMOVED_FILE = new MissingFile('removed')

const [CR, LF] = [13, 10]

/** Browsers send line ends as CRLF. In bytes, since `replace` slows down out of proportion on very many lines. */
export function withLf (text: string): string {
  if (!text.includes('\r')) return text
  const bytes = Buffer.from(text)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0
    if (byte === CR && bytes[at + 1] === LF) continue
    bytes[length++] = byte === CR ? LF : byte
  }
  return bytes.toString('utf8', 0, length)
}

/** A browser sends a file with no name and no bytes for a file input that was not touched. */
export function isUntouchedFile (value: unknown): boolean {
  return value instanceof File && value.size === 0 && value.name === ''
}

/** Inherits nothing, so `__proto__` is a name like any other. Unlike `Object.create(null)`, V8 keeps it compact. */
function Bare (): void {}
Bare.prototype = Object.create(null)

export function noEntries (): Entries {
  return new (Bare as unknown as new () => Entries)()
}

export function addEntry (entries: Entries, name: string, value: unknown): void {
  const earlier = entries[name]
  if (earlier === undefined) entries[name] = value
  else if (Array.isArray(earlier)) earlier.push(value)
  else entries[name] = [earlier, value]
}

export function collectEntries (pairs: Iterable<readonly [string, unknown]>): Entries {
  const entries = noEntries()
  for (const [name, value] of pairs) addEntry(entries, name, value)
  return entries
}

/** The values under one name. Query parsers give a long or sparse array as an object with numbers for keys. */
export function valuesIn (value: unknown): unknown[] {
  if (Array.isArray(value)) return value
  if (!isDictionary(value)) return [value]
  const keys = Object.keys(value)
  return keys.length > 0 && keys.every(isIndex) ? Object.values(value) : [value]
}

/** The texts under one name, without repeats. */
export function textsIn (value: unknown): Set<string> {
  return new Set(valuesIn(value).filter(item => typeof item === 'string'))
}

/** Whether a file input has sent something. In a body that is not multipart, one that is untouched sends ''. */
export function isSent (value: unknown): boolean {
  return value !== undefined && value !== '' && !isUntouchedFile(value)
}

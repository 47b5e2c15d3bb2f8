import { isUtf8 } from 'node:buffer'
import type { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { BodyError } from '../base/errors.js'
import { isDictionary, type Eventually } from '../base/values.js'
import { chooseCharset, decoderFor } from '../entries/charset.js'
import { addEntry, noEntries, valuesIn, type Entries } from '../entries/entries.js'
import { entriesOf } from '../entries/input.js'
import { countEntries } from '../entries/limits.js'
import { isPlainUtf8, parseUrlencoded } from '../entries/urlencoded.js'
import type { Plan } from '../form/plan.js'
import { readMultipart } from './multipart.js'
import { parsersOf, partOf, type Visit } from './visit.js'

export const URLENCODED = 'application/x-www-form-urlencoded'

function charsetOf ({ headers }: FastifyRequest): string | undefined {
  const type = headers['content-type']
  return type?.includes(';') === true ? /;\s*charset="?([^\s;"]+)/i.exec(type)?.[1] : undefined
}

export function parseBody (request: FastifyRequest, bytes: Buffer, { encoding, limits, fields }: Plan): Entries {
  return parseUrlencoded(bytes, { named: charsetOf(request), assumed: encoding }, limits.entries, fields.members)
}

/** Before the body is parsed: sees to it that the form gets what was really sent, whichever parser the app has. */
export function watchBody (request: FastifyRequest, payload: Readable, visit: Visit): void {
  const type = visit.fromQuery ? undefined : request.mediaType
  if ((type === URLENCODED && !parsersOf(request.server).urlencoded) || type === 'application/json') {
    // A later hook is yet to unpack these bytes.
    if (payload === request.raw && (request.headers['content-encoding'] ?? 'identity') !== 'identity') return
    const chunks: Buffer[] = visit.chunks = []
    // Unlike `on`, this does not start the flow, so the parser misses nothing.
    payload.prependListener('data', (chunk: Buffer | string) => {
      chunks.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk)
      // A body sent byte by byte must not cost a buffer for each.
      if (chunks.length % 256 === 0) chunks.push(Buffer.concat(chunks.splice(-128)))
    })
  } else if (type === 'multipart/form-data' && typeof request.isMultipart === 'function') {
    // With `attachFieldsToBody`, the plugin's own hook would use up the body, with none of the form's limits.
    const { isMultipart } = request
    visit.hidesMultipart = true
    request.isMultipart = () => !visit.hidesMultipart && isMultipart.call(request)
  }
}

/** What a query parser gave, if it can have got it right; otherwise the text decoded afresh. */
function decoded (parsed: unknown, bytes: Buffer, named: string | undefined, { encoding, limits }: Plan): unknown {
  const charset = chooseCharset(named, isDictionary(parsed) ? parsed._charset_ : undefined, encoding)
  return charset === 'utf-8' && isPlainUtf8(bytes) ? parsed : parseUrlencoded(bytes, { named: charset }, limits.entries)
}

function decodedJson (parsed: unknown, bytes: Buffer, named: string | undefined): unknown {
  const charset = chooseCharset(named)
  if (charset === 'utf-8' && isUtf8(bytes)) return parsed
  try {
    return JSON.parse(decoderFor(charset)(bytes))
  } catch (cause) {
    throw new BodyError(`it is not valid JSON in ${charset}`, { cause })
  }
}

/** Puts rightly decoded text on `request.body` or `request.query`, before the app's hooks look at it. */
export function readRequest (request: FastifyRequest, reply: FastifyReply, visit: Visit): Eventually<void> {
  const { plan, chunks } = visit
  if (visit.fromQuery) {
    const query = /\?([^#]*)/.exec(request.url)?.[1]
    if (query !== undefined) request.query = decoded(request.query, Buffer.from(query, 'latin1'), undefined, plan)
  } else if (chunks !== undefined) {
    const bytes = chunks.length === 1 ? chunks[0] as Buffer : Buffer.concat(chunks)
    request.body = request.mediaType === URLENCODED ? decoded(request.body, bytes, charsetOf(request), plan) : decodedJson(request.body, bytes, charsetOf(request))
    visit.chunks = undefined
  } else if (visit.hidesMultipart) {
    visit.hidesMultipart = false
    return readMultipart(request, reply, plan, { named: charsetOf(request), assumed: plan.encoding }).then(({ texts, files }) => {
      request.body = texts
      visit.files = files
      visit.hidesMultipart = true
    })
  }
}

/** A schema coerces `'007'` to 7 and drops what it does not know, but the form must have what was typed. */
export function copyForSchema (request: FastifyRequest, visit: Visit): void {
  if (request.routeOptions.schema?.[visit.fromQuery ? 'querystring' : 'body'] === undefined) return
  const entries = entriesOf(partOf(request, visit))
  countEntries(entries, 0, visit.plan.limits)
  visit.copy = structuredClone(entries)
}

/** What the form reads: the body or the query as the app's hooks left it, and the files. */
export function entriesFor (request: FastifyRequest, visit: Visit): Entries {
  const { copy, files } = visit
  const texts = copy ?? entriesOf(partOf(request, visit))
  if (files === undefined) return texts
  const all = noEntries()
  for (const [name, value] of [...Object.entries(texts), ...Object.entries(files)]) {
    if (all[name] === undefined) all[name] = Array.isArray(value) ? [...value] : value
    else for (const item of valuesIn(value)) addEntry(all, name, item)
  }
  return all
}

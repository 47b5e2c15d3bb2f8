import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Document, YAMLError } from 'yaml'
import { MessagesError } from '../base/errors.js'
import late from '../base/late.cjs'
import { withLf } from '../entries/entries.js'
import { trapIn } from './yaml-traps.js'

/** A message file's content, and how to point at a place in it. */
export interface MessageSource {
  data: unknown
  locate: (keys: readonly string[]) => string
}

function adviceOn ({ code, message }: YAMLError, line: string, json: boolean): string {
  if (code === 'DUPLICATE_KEY') return 'this key is repeated'
  if (line.startsWith('```')) return 'remove the Markdown fence around the content'
  if (json && /^\s*\/[/*]/.test(line)) return 'JSON cannot have comments: remove them, or use YAML'
  if (json) return `this is not valid JSON (${message})`
  if (code === 'TAB_AS_INDENT') return 'tabs cannot indent YAML: use spaces'
  return /^[^#]*:[ \t]+\{\w+\}/.test(line) ? 'a text that starts with { must be in quotes' : message
}

/** Without a byte-order mark, UTF-16 and UTF-32 show in the zero bytes of the first character. */
function charsetOf (bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const start = bytes.toString('hex', 0, 4)
  if (/^(?:fffe0000|0000|..000000)/.test(start)) return 'utf-32'
  if (/^(?:fffe|..00)/.test(start)) return 'utf-16le'
  return /^(?:feff|00)/.test(start) ? 'utf-16be' : 'utf-8'
}

const NOT_UTF8 = 'UTF-8, so it is probably in a legacy code page such as windows-1252 or Shift_JIS'

function decode (bytes: Buffer, path: string): string {
  const charset = charsetOf(bytes)
  if (charset === 'utf-32') throw new MessagesError(path, 'the file is in UTF-32: save it as UTF-8')
  const text = new TextDecoder(charset).decode(bytes)
  const valid = charset === 'utf-8' ? isUtf8(bytes) : !text.includes('\ufffd')
  if (valid) return withLf(text.replace(/^\ufeff+/, ''))
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length
  const expected = charset === 'utf-8' ? NOT_UTF8 : 'UTF-16'
  throw new MessagesError(`${path}:${line}`, `the file is not valid ${expected}: save it as UTF-8`)
}

function readText (location: string | URL): { path: string, text: string } {
  let path = String(location)
  let bytes: Buffer
  try {
    if (location instanceof URL || path.startsWith('file:')) path = fileURLToPath(location)
    bytes = readFileSync(path)
  } catch (cause) {
    throw new MessagesError(path, `the file cannot be read (${Object(cause).message})`, { cause })
  }
  return { path, text: decode(bytes, path) }
}

/** Where the last of these keys stands, or as near to it as the document goes. */
function offsetOf (document: Document, keys: readonly string[]): number {
  const { isAlias, isMap, isNode, isScalar } = late.yaml()
  let node: unknown = document.contents
  let nearest = node
  for (const key of keys) {
    if (isAlias(node)) node = node.resolve(document)
    const pair = isMap(node) ? node.items.find(item => isScalar(item.key) && item.key.value === key) : undefined
    nearest = pair?.key ?? nearest
    node = pair?.value
  }
  return isNode(nearest) ? nearest.range?.[0] ?? 0 : 0
}

function dataOf (document: Document, path: string): unknown {
  try {
    // The file is the app's own, and every use of an anchor shares one value.
    return document.toJS({ maxAliasCount: -1 }) ?? {}
  } catch (cause) {
    throw new MessagesError(path, Object(cause).message, { cause })
  }
}

/** Reads a YAML or JSON file. One parser serves both, and unlike `JSON.parse` it reports lines and repeated keys. */
export function readMessageFile (location: string | URL): MessageSource {
  const { LineCounter, parseDocument } = late.yaml()
  const { path, text } = readText(location)
  const json = /\.json$/i.test(path)
  const lineCounter = new LineCounter()
  const at = (offset: number): string => `${path}:${lineCounter.linePos(offset).line}`
  // JSON may be indented with tabs.
  const document = parseDocument(json ? text.replace(/^[ \t]+/gm, ' ') : text, {
    // Under `failsafe`, "no" and "404" stay texts.
    schema: json ? 'json' : 'failsafe',
    merge: true,
    lineCounter,
    prettyErrors: false,
    logLevel: 'error'
  })
  // A trap comes first, since it may be the cause of an error further down.
  const trap = json ? undefined : trapIn(document, text)
  if (trap !== undefined) throw new MessagesError(at(trap.offset), trap.problem)
  const [error] = document.errors
  if (error !== undefined) {
    const line = text.split('\n')[lineCounter.linePos(error.pos[0]).line - 1] ?? ''
    throw new MessagesError(at(error.pos[0]), adviceOn(error, line, json))
  }
  return { data: dataOf(document, path), locate: keys => at(offsetOf(document, keys)) }
}

import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { isAlias, isMap, isScalar, LineCounter, parseDocument, visit, type Node, type YAMLError } from 'yaml'
import { MessagesError } from '../base/errors.js'
import { withLf } from '../entries/entries.js'

/** A message file's content, and how to point at a place in it. */
export interface MessageSource {
  data: unknown
  locate: (keys: readonly string[]) => string
}

function adviceOn ({ code, message }: YAMLError, line: string, json: boolean): string {
  if (code === 'DUPLICATE_KEY') return 'this key is repeated'
  if (line.startsWith('```')) return 'remove the Markdown fence around the content'
  if (json) return /^\s*\/[/*]/.test(line) ? 'JSON cannot have comments: remove them, or use YAML' : `this is not valid JSON (${message})`
  if (code === 'TAB_AS_INDENT') return 'tabs cannot indent YAML: use spaces'
  return /^[^#]*:[ \t]+\{\w+\}/.test(line) ? 'a text that starts with { must be in quotes' : message
}

function decode (bytes: Buffer, path: string): string {
  const start = bytes.toString('hex', 0, 4)
  if (start === 'fffe0000' || start.startsWith('0000') || /^..000000$/.test(start)) throw new MessagesError(path, 'the file is in UTF-32: save it as UTF-8')
  // Without a byte-order mark, UTF-16 shows in the zero byte of its first character.
  const utf16 = /^(?:fffe|..00)/.test(start) ? 'utf-16le' : /^(?:feff|00)/.test(start) ? 'utf-16be' : undefined
  const text = new TextDecoder(utf16 ?? 'utf-8').decode(bytes)
  if (utf16 === undefined ? !isUtf8(bytes) : text.includes('\ufffd')) {
    const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length
    throw new MessagesError(`${path}:${line}`, `the file is not valid ${utf16 === undefined ? 'UTF-8, so it is probably in a legacy code page such as windows-1252 or Shift_JIS' : 'UTF-16'}: save it as UTF-8`)
  }
  return withLf(text.replace(/^\ufeff+/, ''))
}

/** Reads a YAML or JSON file. One parser serves both, and unlike `JSON.parse` it reports lines and repeated keys. */
export function readMessageFile (location: string | URL): MessageSource {
  let path = String(location)
  let bytes: Buffer
  try {
    if (location instanceof URL || path.startsWith('file:')) path = fileURLToPath(location)
    bytes = readFileSync(path)
  } catch (cause) {
    throw new MessagesError(path, `the file cannot be read (${(cause as Error).message})`, { cause })
  }
  const json = /\.json$/i.test(path)
  const text = decode(bytes, path)
  const lineCounter = new LineCounter()
  const at = (offset: number = 0): string => `${path}:${lineCounter.linePos(offset).line}`
  // Under `failsafe`, "no" and "404" stay texts.
  const document = parseDocument(json ? text.replace(/^[ \t]+/gm, ' ') : text, { lineCounter, prettyErrors: false, merge: true, schema: json ? 'json' : 'failsafe', logLevel: 'error' })
  // YAML would take it for part of the key or the text, with no complaint.
  const oddSpace = json ? -1 : text.search(/^ *(?:[\w.*-]+:)?[\u00a0\u3000]/m)
  if (oddSpace !== -1) throw new MessagesError(at(oddSpace), 'a no-break or full-width space stands where YAML needs a plain one')
  const [error] = document.errors
  if (error !== undefined) {
    const line = text.split('\n')[lineCounter.linePos(error.pos[0]).line - 1] ?? ''
    throw new MessagesError(at(error.pos[0]), adviceOn(error, line, json))
  }
  visit(document, {
    Alias (_, alias) {
      if (alias.resolve(document) === undefined) throw new MessagesError(at(alias.range?.[0]), `*${alias.source} has no anchor before it; a text that starts with * must be in quotes`)
    }
  })
  return {
    data: document.toJS() ?? {},
    locate: keys => {
      let node: unknown = document.contents
      let offset = (node as Node | null)?.range?.[0]
      for (const key of keys) {
        if (isAlias(node)) node = node.resolve(document)
        const pair = isMap(node) ? node.items.find(item => isScalar(item.key) && item.key.value === key) : undefined
        offset = (pair?.key as Node | undefined)?.range?.[0] ?? offset
        node = pair?.value
      }
      return at(offset)
    }
  }
}

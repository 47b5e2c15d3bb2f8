import { isUtf8 } from 'node:buffer'
import { chooseCharset, decoderFor } from './charset.js'
import { collectEntries, type Entries } from './entries.js'
import { overLimit } from './limits.js'

const ESCAPE = /\+|%([\da-f]{2})/gi

/** As in a browser, a `%` that starts no escape stands for itself. Takes one character for each byte. */
function unescape (binary: string): Buffer {
  return Buffer.from(binary.replace(ESCAPE, (_, hex?: string) => hex === undefined ? ' ' : String.fromCharCode(parseInt(hex, 16))), 'latin1')
}

export interface Charsets {
  /** What the Content-Type says; it outranks a `_charset_` entry. */
  named?: string | undefined
  /** What the form assumes when the request says nothing. */
  assumed?: string | undefined
}

/** Decodes names and values that are still bytes, in the charset that the request, its `_charset_` or the form gives. */
export function decodeEntries (pairs: ReadonlyArray<readonly [string | Buffer, Buffer]>, { named, assumed }: Charsets): Entries {
  const stated = pairs.find(([name]) => name.length === 9 && name.toString() === '_charset_')?.[1].toString()
  const decode = decoderFor(chooseCharset(named, stated, assumed))
  return collectEntries(pairs.map(([name, value]) => [typeof name === 'string' ? name : decode(name), decode(value)]))
}

export function parseUrlencoded (bytes: Buffer, charsets: Charsets, maxEntries: number): Entries {
  const pairs: Array<[Buffer, Buffer]> = []
  for (const [pair] of bytes.toString('latin1').matchAll(/[^&]+/g)) {
    if (pairs.length === maxEntries) throw overLimit('entries', maxEntries)
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length
    pairs.push([unescape(pair.slice(0, equals)), unescape(pair.slice(equals + 1))])
  }
  return decodeEntries(pairs, charsets)
}

/** Whether every byte and escape is good UTF-8, the only case that ordinary query parsers get right. */
export function isPlainUtf8 (bytes: Buffer): boolean {
  if (!isUtf8(bytes)) return false
  const text = bytes.toString()
  try {
    // Escapes of ASCII characters cannot be wrong.
    if (/%(?![0-7][\da-f])/i.test(text)) decodeURIComponent(text)
    return true
  } catch {
    return false
  }
}

import { isUtf8 } from 'node:buffer'
import { chooseCharset, decoderFor } from './charset.js'
import { addEntry, collectEntries, noEntries, type Entries } from './entries.js'
import { overLimit } from './limits.js'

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

const [AMPERSAND, EQUALS, PLUS, PERCENT, SPACE, ESCAPE] = [0x26, 0x3d, 0x2b, 0x25, 0x20, 0x1b] as const
const HEX = Int8Array.from({ length: 256 }, (_, byte) => /[\da-f]/i.test(String.fromCharCode(byte)) ? parseInt(String.fromCharCode(byte), 16) : -1)

interface Unescaped {
  /** All names and values, end to end. */
  bytes: Buffer
  /** Where each name ends, and where its value ends. */
  ends: number[]
  /** Whether it reads the same in every charset. ISO-2022-JP starts with ESC. */
  ascii: boolean
}

/** Room for an ordinary body. Parsing is synchronous and its results are copies, so requests can take turns with it. */
const SCRATCH = Buffer.alloc(4096)

function unescape (source: Buffer, maxEntries: number): Unescaped {
  const bytes = source.length <= SCRATCH.length ? SCRATCH : Buffer.allocUnsafe(source.length)
  const ends: number[] = []
  const size = source.length
  let length = 0
  let ascii = true
  let start = 0
  let nameEnd = -1
  for (let at = 0; at <= size; at++) {
    let byte = at < size ? source[at] as number : AMPERSAND
    if (byte > EQUALS && byte <= 0x7f) {
      bytes[length++] = byte
    } else if (byte === AMPERSAND) {
      if (at > start && ends.push(nameEnd === -1 ? length : nameEnd, length) > 2 * maxEntries) throw overLimit('entries', maxEntries)
      start = at + 1
      nameEnd = -1
    } else if (byte === EQUALS && nameEnd === -1) {
      nameEnd = length
    } else {
      // As in a browser, a % that starts no escape stands for itself.
      const escaped = byte === PERCENT && at + 2 < size ? (HEX[source[at + 1] as number] as number) << 4 | HEX[source[at + 2] as number] as number : -1
      if (escaped >= 0) at += 2
      byte = escaped >= 0 ? escaped : byte === PLUS ? SPACE : byte
      if (byte > 0x7f || byte === ESCAPE) ascii = false
      bytes[length++] = byte
    }
  }
  return { bytes, ends, ascii }
}

/**
 * `expected` lists the names that are likely to come, in their order. The engine has those strings
 * already, and so need not look each up before it can serve as a key.
 */
export function parseUrlencoded (source: Buffer, charsets: Charsets, maxEntries: number, expected: ReadonlyArray<{ key: string }> = []): Entries {
  const { bytes, ends, ascii } = unescape(source, maxEntries)
  if (!ascii) {
    const piece = (index: number): Buffer => bytes.subarray(ends[index - 1] ?? 0, ends[index])
    return decodeEntries(Array.from({ length: ends.length / 2 }, (_, pair) => [piece(2 * pair), piece(2 * pair + 1)]), charsets)
  }
  const text = bytes.toString('latin1', 0, ends.at(-1) ?? 0)
  const entries = noEntries()
  for (let index = 0, start = 0, next = 0; index < ends.length; index += 2) {
    const nameEnd = ends[index] as number
    let name = text.slice(start, nameEnd)
    if (next < expected.length && name === expected[next]?.key) name = expected[next++]?.key as string
    start = ends[index + 1] as number
    addEntry(entries, name, text.slice(nameEnd, start))
  }
  // Only to refuse an unknown charset, as any other body would.
  if (charsets.named !== undefined || entries._charset_ !== undefined) chooseCharset(charsets.named, entries._charset_)
  return entries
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

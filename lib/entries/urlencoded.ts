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

/** An entry whose value, and perhaps its name, is still bytes. */
export type RawEntry = readonly [name: string | Buffer, value: Buffer]

const CHARSET_NAME = '_charset_'

/** Decodes entries in the charset that the request, its `_charset_` or the form gives. */
export function decodeEntries (raw: readonly RawEntry[], { named, assumed }: Charsets): Entries {
  const stated = raw.find(([name]) => name.length === CHARSET_NAME.length && name.toString() === CHARSET_NAME)
  const decode = decoderFor(chooseCharset(named, stated?.[1].toString(), assumed))
  return collectEntries(raw.map(([name, value]) => [typeof name === 'string' ? name : decode(name), decode(value)]))
}

const ESCAPE = 0x1b
const SPACE = 0x20
const PERCENT = 0x25
const AMPERSAND = 0x26
const PLUS = 0x2b
const EQUALS = 0x3d
const LAST_ASCII = 0x7f

/** The value of each byte as a hexadecimal digit, or -1. */
const HEX = Int8Array.from({ length: 256 }, (_, byte) => {
  const digit = parseInt(String.fromCharCode(byte), 16)
  return Number.isNaN(digit) ? -1 : digit
})

const STANDS_FOR_ITSELF = Uint8Array.from({ length: 256 }, (_, byte) => {
  return Number(byte <= LAST_ASCII && ![ESCAPE, PERCENT, AMPERSAND, PLUS, EQUALS].includes(byte))
})

/** The byte that the two digits after a % stand for; negative if they are not two digits. */
function escapeAt (source: Buffer, percent: number): number {
  if (percent + 2 >= source.length) return -1
  const high = HEX[source[percent + 1]!]!
  const low = HEX[source[percent + 2]!]!
  return high << 4 | low
}

interface Unescaped {
  /** All names and values, end to end. */
  bytes: Buffer
  /** Where each name ends, and where its value ends. */
  ends: number[]
  /** Whether it reads the same in every charset. ISO-2022-JP starts with ESC. */
  ascii: boolean
}

/** Room for an ordinary body. Parsing is synchronous and its results are copies, so requests can take turns with it. */
const SCRATCH = Buffer.alloc(16_384)

function unescapeAll (source: Buffer, maxEntries: number): Unescaped {
  const size = source.length
  const bytes = size <= SCRATCH.length ? SCRATCH : Buffer.allocUnsafe(size)
  const ends: number[] = []
  let length = 0
  let ascii = true
  let entryStart = 0
  let nameEnd = -1
  for (let at = 0; at <= size; at++) {
    let byte = at < size ? source[at]! : AMPERSAND
    if (STANDS_FOR_ITSELF[byte] === 1) {
      bytes[length++] = byte
    } else if (byte === AMPERSAND) {
      if (at > entryStart) ends.push(nameEnd === -1 ? length : nameEnd, length)
      if (ends.length > 2 * maxEntries) throw overLimit('entries', maxEntries)
      entryStart = at + 1
      nameEnd = -1
    } else if (byte === EQUALS && nameEnd === -1) {
      nameEnd = length
    } else {
      // As in a browser, a % that starts no escape stands for itself.
      const escaped = byte === PERCENT ? escapeAt(source, at) : -1
      if (escaped >= 0) {
        byte = escaped
        at += 2
      } else if (byte === PLUS) {
        byte = SPACE
      }
      if (byte > LAST_ASCII || byte === ESCAPE) ascii = false
      bytes[length++] = byte
    }
  }
  return { bytes, ends, ascii }
}

/** The bytes of one name or value, which is given with a character for each byte. */
export function unescapeBytes (piece: string): Buffer {
  const unescape = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16))
  return Buffer.from(piece.replaceAll('+', ' ').replace(/%([\da-f]{2})/gi, unescape), 'latin1')
}

function rawEntriesOf ({ bytes, ends }: Unescaped): RawEntry[] {
  const piece = (index: number): Buffer => bytes.subarray(ends[index - 1] ?? 0, ends[index])
  return Array.from({ length: ends.length / 2 }, (_, entry) => [piece(2 * entry), piece(2 * entry + 1)])
}

const NOT_ASCII = /[\x80-\xff]/

/** The names that are likely to come, in their order. */
type Expected = ReadonlyArray<{ key: string }>

/** `decode` reads a piece that is not ASCII, from its bytes. */
function entriesOf ({ bytes, ends }: Unescaped, expected: Expected, decode?: (piece: Buffer) => string): Entries {
  const text = bytes.toString('latin1', 0, ends.at(-1) ?? 0)
  function piece (start: number, end: number): string {
    const latin1 = text.slice(start, end)
    return decode !== undefined && NOT_ASCII.test(latin1) ? decode(bytes.subarray(start, end)) : latin1
  }
  const entries = noEntries()
  let start = 0
  let next = 0
  for (let index = 0; index < ends.length; index += 2) {
    const nameEnd = ends[index]!
    const valueEnd = ends[index + 1]!
    let name = piece(start, nameEnd)
    // V8 must look a new string up before it can serve as a key. It knows the definition's strings already.
    if (next < expected.length && name === expected[next]!.key) name = expected[next++]!.key
    addEntry(entries, name, piece(nameEnd, valueEnd))
    start = valueEnd
  }
  return entries
}

export function parseUrlencoded (
  source: Buffer,
  charsets: Charsets,
  maxEntries: number,
  expected: Expected = []
): Entries {
  const unescaped = unescapeAll(source, maxEntries)
  const entries = entriesOf(unescaped, expected, unescaped.ascii ? undefined : decoderFor('utf-8'))
  if (unescaped.ascii && charsets.named === undefined && entries._charset_ === undefined) return entries
  // This also refuses an unknown charset.
  const charset = chooseCharset(charsets.named, entries._charset_, charsets.assumed)
  return unescaped.ascii || charset === 'utf-8' ? entries : decodeEntries(rawEntriesOf(unescaped), charsets)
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

import { isUtf8 } from 'node:buffer'
import { CharsetError, quote } from '../base/errors.js'
import late from '../base/late.cjs'

type Encodings = typeof import('@exodus/bytes/encoding.js')

let loaded: Encodings | undefined

// Some hosts switch off `require` of ES modules. There the library is loaded ahead; a failure shows when it is used.
if (!process.features.require_module) import('@exodus/bytes/encoding.js').then(all => { loaded = all }, () => {})

/** The browsers' own tables. Node's differ: its EUC-KR and Big5 garble thousands of characters. */
function encodings (): Encodings {
  loaded ??= late.encodings()
  return loaded
}

/**
 * Stands for bytes that are not valid in their charset. No valid text holds a lone surrogate, so the
 * value stays an ordinary string, fails `encoding`, and is shown as U+FFFD with the rest of it intact.
 */
const UNREADABLE = '\udffd'

/** Takes each U+FFFD for what a decoder left of bytes that were not valid. */
export function markUnreadable (text: string): string {
  return text.replaceAll('\ufffd', UNREADABLE)
}

/** Node knows nearly every label, so naming a charset seldom loads anything. */
function nameOf (label: string): string | null {
  try {
    return new TextDecoder(label).encoding
  } catch {
    return encodings().normalizeEncoding(label)
  }
}

/** The standard name of a charset label, or undefined when the label is unknown. */
export function charsetNamed (label: string): string | undefined {
  if (/^utf-?8$/i.test(label)) return 'utf-8'
  const name = nameOf(label)
  // "replacement" stands for the charsets that browsers refuse to read.
  if (name === null || name === 'replacement') return undefined
  // A page in UTF-16 submits its forms in UTF-8.
  return name.startsWith('utf-16') ? 'utf-8' : name
}

/** The charset that the first of these labels names; UTF-8 when there is none. */
export function chooseCharset (...labels: unknown[]): string {
  const first = labels.find(label => label !== undefined && label !== '')
  const label: unknown = Array.isArray(first) ? first[0] : first
  if (typeof label !== 'string') return 'utf-8'
  const charset = charsetNamed(label)
  if (charset === undefined) throw new CharsetError(quote(label))
  return charset
}

function decodeUtf8 (bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : markUnreadable(bytes.toString())
}

/** Decodes bytes as a browser would, and marks those that are not valid. `charset` is a standard name. */
export function decoderFor (charset: string): (bytes: Buffer) => string {
  if (charset === 'utf-8') return decodeUtf8
  const { TextDecoder: Decoder } = encodings()
  const lenient = new Decoder(charset)
  function isValid (bytes: Buffer): boolean {
    try {
      new Decoder(charset, { fatal: true }).decode(bytes)
      return true
    } catch {
      return false
    }
  }
  return bytes => {
    const text = lenient.decode(bytes)
    // GB18030 can spell a U+FFFD that the visitor really typed.
    return text.includes('\ufffd') && !isValid(bytes) ? markUnreadable(text) : text
  }
}

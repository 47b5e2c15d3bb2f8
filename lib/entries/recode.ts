// Spells a body or a query anew in good UTF-8, for a parser that knows no other charset and hides bad bytes.
import { isUtf8 } from 'node:buffer'
import { chooseCharset, decoderFor } from './charset.js'
import { overLimit } from './limits.js'
import { isPlainUtf8, unescapeBytes, type Charsets } from './urlencoded.js'

export interface Recoded {
  text: string
  /** Whether U+FFFD in the text stands for bytes that are not valid in their charset. */
  garbled: boolean
}

const STATED_CHARSET = /(?:^|&)_charset_=([^&]*)/
/** A name or a value. A value may have a `=` of its own. */
const PIECE = /(?<==)[^&]+|[^&=]+/g
/** What may not read the same in every charset: all but printable ASCII, and its escapes. */
const DOUBTFUL = /[^ -~]|%(?![2-7][\da-f])/i
/** What a parser would take for syntax. Other characters stay as they are, so that the text hardly grows. */
const SYNTAX = /[\0- #%&+;=]/g

function recoded (text: string): Recoded {
  return { text: text.toWellFormed(), garbled: !text.isWellFormed() }
}

/** Undefined when the bytes can stay as they are. */
export function recodeUrlencoded (bytes: Buffer, charsets: Charsets, maxEntries: number): Recoded | undefined {
  const sent = bytes.toString('latin1')
  const stated = STATED_CHARSET.exec(sent)?.[1]
  const charset = chooseCharset(charsets.named, stated && unescapeBytes(stated).toString(), charsets.assumed)
  if (charset === 'utf-8' && isPlainUtf8(bytes)) return undefined

  const decode = decoderFor(charset)
  let pieces = 0
  return recoded(sent.replace(PIECE, piece => {
    pieces++
    if (pieces > 2 * maxEntries) throw overLimit('entries', maxEntries)
    return DOUBTFUL.test(piece) ? decode(unescapeBytes(piece)).replace(SYNTAX, encodeURIComponent) : piece
  }))
}

/** Undefined when the bytes can stay as they are. JSON obeys only the charset that its Content-Type names. */
export function recodeJson (bytes: Buffer, named: string | undefined): Recoded | undefined {
  const charset = chooseCharset(named)
  return charset === 'utf-8' && isUtf8(bytes) ? undefined : recoded(decoderFor(charset)(bytes))
}

import { isUtf8 } from 'node:buffer'
import { CharsetError, quote } from '../base/errors.js'

/**
 * Stands for bytes that are not valid in their charset. No valid text holds a lone surrogate, so the
 * value stays an ordinary string, fails `encoding`, and is shown as U+FFFD with the rest of it intact.
 */
const UNREADABLE = '\udffd'

function markUnreadable (text: string): string {
  return text.replaceAll('\ufffd', UNREADABLE)
}

/** The standard name of a charset label, or undefined when the label is unknown. */
export function charsetNamed (label: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(label)
    // A page in UTF-16 submits its forms in UTF-8.
    return encoding.startsWith('utf-16') ? 'utf-8' : encoding
  } catch {
    return undefined
  }
}

/** The charset that the first of these labels names; UTF-8 when there is none. */
export function chooseCharset (...labels: unknown[]): string {
  let label = labels.find(label => label !== undefined && label !== '')
  if (Array.isArray(label)) label = label[0]
  if (typeof label !== 'string' || label === 'UTF-8' || label === 'utf-8') return 'utf-8'
  const charset = charsetNamed(label)
  if (charset === undefined) throw new CharsetError(quote(label))
  return charset
}

export function decoderFor (charset: string): (bytes: Buffer) => string {
  if (charset === 'utf-8') return bytes => isUtf8(bytes) ? bytes.toString() : markUnreadable(bytes.toString())
  const decoder = new TextDecoder(charset)
  // Without `stream`, some versions of Node read windows-1252 as Latin-1 and lose € and curly quotes.
  return bytes => markUnreadable(decoder.decode(bytes, { stream: true }) + decoder.decode())
}

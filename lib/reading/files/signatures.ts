/* eslint-disable no-control-regex */
import { constants, gunzipSync } from 'node:zlib'
import { own } from '../../base/values.js'

/** What a file's first bytes say that it is. */
export interface Signature {
  /** The usual extension of such content. */
  ext: string
  mime: string
}

/** Enough for the list of a recording's tracks, or for the licence before a drawing. */
const HEAD_SIZE = 65_536

export async function readBytes (file: Blob, start: number, length: number): Promise<Buffer> {
  return Buffer.from(await file.slice(start, start + length).arrayBuffer())
}

export async function readHead (file: Blob): Promise<Buffer> {
  return readBytes(file, 0, HEAD_SIZE)
}

/** One character for each byte, unless a byte-order mark says UTF-16, as in a spreadsheet's "Unicode text". */
function asText (head: Buffer): string {
  if (head[0] === 0xff && head[1] === 0xfe) return head.toString('utf16le')
  if (head[0] !== 0xfe || head[1] !== 0xff) return head.toString('latin1')
  const pairs = Buffer.from(head.subarray(0, head.length - head.length % 2))
  return pairs.swap16().toString('utf16le')
}

/** Escape is allowed for logs and ISO-2022-JP, and U+001A for the end of a DOS file. */
export function isText (head: Buffer): boolean {
  return !/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(asText(head.subarray(0, 4096)))
}

/** Whether plain text would hardly start so by chance, as "BMI" starts like a bitmap and "%!TEX" like PostScript. */
export function isSureInText ({ ext }: Signature, head: Buffer): boolean {
  if (ext === 'ps') return head.subarray(0, 8).includes('%!PS')
  return ['pdf', 'rtf', 'eps', 'xml', 'ics', 'vcf', 'vtt'].includes(ext)
}

/** Starts that programs accept for a type and file-type does not. They count only for a file that claims the type. */
const OTHER_STARTS: Record<string, RegExp> = {
  'application/pdf': /^[^]{0,1024}?%PDF-\d\.\d\s/,
  'application/postscript': /^(?:\x04|\x1b%-12345X[^]{0,1024}?|\s+)%!/,
  'application/rtf': /^\s+\{\\rtf/,
  'audio/aac': /^(?:ADIF|ID3[\x02-\x04])/,
  'audio/midi': /^RIFF[^]{4}RMID/,
  'audio/mpeg': /^(?:ID3[\x02-\x04]|\0+\xff[\xe2-\xfb])/,
  'audio/wav': /^(?:RF64|BW64|RIFX)[^]{4}WAVE/,
  'font/ttf': /^true\0/,
  'video/quicktime': /^\0[^]{3}(?:skip|pnot)/
}

/** Whether a file starts in one of those ways. */
export function hasOtherStart (type: string, head: Buffer): boolean {
  return own(OTHER_STARTS, type)?.test(head.toString('latin1')) ?? false
}

/** The start of what gzip holds. A small input bounds the output, which can be a thousand times as large. */
function unzipped (head: Buffer): Buffer {
  try {
    return gunzipSync(head.subarray(0, 4096), { finishFlush: constants.Z_SYNC_FLUSH })
  } catch {
    return Buffer.alloc(0)
  }
}

/** Whether the content is a drawing in SVG, which has no signature of its own. */
export function holdsSvg (signature: Signature | undefined, extension: string, head: Buffer): boolean {
  if (signature?.ext === 'gz') return extension === 'svgz' && unzipped(head).includes('<svg')
  return (signature === undefined || signature.ext === 'xml') && /<(?:\w{1,20}:)?svg/.test(asText(head))
}

/** Whether a compound file lists a document that is stored openly, which a locked Office file never does. */
export async function holdsUnlockedDocument (file: Blob, head: Buffer): Promise<boolean> {
  if (head.length < 512) return false
  const sectorSize = head[30] === 12 ? 4096 : 512
  const directory = await readBytes(file, (head.readUInt32LE(48) + 1) * sectorSize, 4096)
  return /WordDocument|Workbook|PowerPoint Document|__substg/.test(directory.toString('utf16le'))
}

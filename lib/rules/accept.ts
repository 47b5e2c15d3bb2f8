import mime from 'mime'
import { aString, expect, oneOrMore, type Complain } from '../base/options.js'
import { own, toList } from '../base/values.js'

/** What people and systems write, and what it stands for. */
const ALIASES: Record<string, string> = {
  'image/jpg': 'image/jpeg',
  'image/pjpeg': 'image/jpeg',
  'image/x-png': 'image/png',
  'image/apng': 'image/png',
  'image/x-icon': 'image/vnd.microsoft.icon',
  'audio/mp3': 'audio/mpeg',
  'audio/x-wav': 'audio/wav',
  'audio/wave': 'audio/wav',
  'application/x-pdf': 'application/pdf',
  'application/x-zip-compressed': 'application/zip',
  'application/x-gzip': 'application/gzip',
  'application/csv': 'text/csv',
  'text/xml': 'application/xml'
}

/** Formats that others are built on: their signature shows the family, and the name says which member. */
const FAMILIES: Record<string, RegExp> = {
  'application/xml': /xml$/,
  'application/x-cfb': /^application\/(?:msword$|vnd\.ms-|vnd\.visio$)/,
  'application/zip': /^application\/.*(?:\+zip$|kmz$|vnd\.apple\.|vnd\.oasis\.|vnd\.openxml)/
}

/** Types that file-type can spot, but whose files need not start with a signature. */
const UNSIGNED = /^text\/|xml$|^application\/octet-stream$|^model\/stl$/
/** Types whose signature is long enough that plain text does not start with it by chance, as "BMI" starts like a bitmap. */
const SURE_IN_TEXT = /pdf|rtf|postscript|eps|xml|^text\//

function standard (type: string): string {
  const essence = (type.split(';', 1)[0] as string).trim().toLowerCase()
  return own(ALIASES, essence) ?? essence
}

function typeOfName (name: string): string | undefined {
  const type = name.includes('.') ? mime.getType(name.slice(name.lastIndexOf('.') + 1)) : null
  return type === null ? undefined : standard(type)
}

let signed: Set<string> | undefined

/** The types that a file may count as, the most telling first; none when its content belies its name. */
async function typesOf (file: File): Promise<string[]> {
  // Loaded late, since most apps never judge a file.
  const { fileTypeFromBlob, supportedExtensions, supportedMimeTypes } = await import('file-type')
  signed ??= new Set([...supportedMimeTypes, ...[...supportedExtensions].flatMap(extension => mime.getType(extension) ?? [])].map(standard).filter(type => !UNSIGNED.test(type)))
  const declared = standard(file.type)
  const claimed = typeOfName(file.name) ?? (declared === '' || /^(?:image|audio|video)\//.test(declared) ? 'application/octet-stream' : declared)
  const start = Buffer.from(await file.slice(0, 4096).arrayBuffer())
  // Spreadsheets save "Unicode text" as UTF-16, whose byte-order mark also starts an MPEG frame.
  const head = start.toString(start[0] === 0xff && start[1] === 0xfe ? 'utf16le' : 'latin1')
  // eslint-disable-next-line no-control-regex
  const isText = !/[\0-\x08\x0e-\x1f]/.test(head)
  const detected = await fileTypeFromBlob(file).catch(() => undefined)
  const unsigned = signed.has(claimed) || (claimed === 'image/svg+xml' && !head.includes('<svg')) ? [] : [claimed]
  if (detected === undefined || (isText && unsigned.length > 0 && !SURE_IN_TEXT.test(detected.mime))) return unsigned
  const types = [standard(detected.mime), ...toList(typeOfName(`.${detected.ext}`))]
  return own(FAMILIES, types[0] as string)?.test(claimed) === true ? [...unsigned, ...types] : types
}

function matches (token: string, types: string[], name: string): boolean {
  if (token.endsWith('/*')) return token === '*/*' || types.some(type => type.startsWith(token.slice(0, -1)))
  if (!token.startsWith('.')) return types.includes(standard(token))
  const type = typeOfName(token)
  if (type !== undefined && signed?.has(type) === true && token.lastIndexOf('.') === 0) return types.includes(type)
  return name.toLowerCase().endsWith(token) && (type === undefined || type === 'application/octet-stream' || types.includes(type))
}

export function readAccept (accept: unknown, complain: Complain): string[] {
  expect('accept', accept, oneOrMore(aString), complain)
  const tokens = toList(accept as string[]).flatMap(list => list.split(',')).map(token => token.trim().toLowerCase()).filter(token => token !== '')
  const odd = tokens.find(token => !/^(?:\.[^\s/*]+|\*\/\*|[\w.+-]+\/(?:\*|[\w.+-]+))$/.test(token))
  if (odd !== undefined || tokens.length === 0) complain(`accept must list types such as "image/*" or extensions such as ".pdf", not "${odd ?? ''}"`)
  return tokens
}

/** A token as people know it: `image/png` and `.png` are both "PNG". */
export function nameOfType (token: string): string {
  const extension = token.startsWith('.') ? token.slice(1) : mime.getExtension(standard(token))
  return extension?.toUpperCase() ?? token
}

/** The file, with the type that it was judged to have, or undefined when `accept` does not allow it. */
export async function acceptFile (file: File, tokens: readonly string[]): Promise<File | undefined> {
  const types = await typesOf(file)
  if (!tokens.some(token => matches(token, types, file.name))) return undefined
  const [type = 'application/octet-stream'] = types
  return type === file.type ? file : new File([file], file.name, { type, lastModified: file.lastModified })
}

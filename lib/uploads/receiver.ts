import type { MultipartFile } from '@fastify/multipart'
import { addEntry, MissingFile, noEntries } from '../entries/entries.js'
import { overLimit } from '../entries/limits.js'
import type { RawEntry } from '../entries/urlencoded.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import type { Plan } from '../form/plan.js'
import { Name } from '../names/name.js'
import type { Spool } from './spool.js'

/** Undoes the three escapes that browsers write in the names of parts and files. */
function unescapeName (name: string = ''): string {
  return name.replace(/%(?:22|0D|0A)/g, decodeURIComponent)
}

/** Takes the parts of one multipart body, within the form's limits. */
export class Receiver {
  readonly texts: RawEntry[] = []
  readonly files = noEntries()
  /** The part that is being read. */
  current: MultipartFile | undefined
  /** The bytes of the body so far. */
  received = 0
  /** The bytes of declared files beyond their `maxSize`, which are thrown away. */
  discarded = 0
  #textBytes = 0
  #fileCount = 0

  constructor (private readonly plan: Plan, private readonly spool: Spool, private readonly bodyLimit: number) {}

  /** The bytes that count toward `limits.total`. */
  get counted (): number {
    return this.received - this.discarded
  }

  async take (part: MultipartFile): Promise<void> {
    this.current = part
    const name = unescapeName(part.fieldname)
    if (!this.#fits(name.length)) throw overLimit('bodyLimit', this.bodyLimit)
    const maxSize = readerOf(fieldAt(this.plan.fields, Name.read(name)))?.file?.maxSize
    const isText = part.filename === undefined && (maxSize === undefined || part.mimetype === 'text/plain')
    if (isText) this.texts.push([name, await this.#readText(part)])
    else addEntry(this.files, name, await this.#readFile(part, maxSize))
  }

  /** `maxSize` is undefined for a file that the form does not declare. */
  async #readFile (part: MultipartFile, maxSize: number | undefined): Promise<File | MissingFile> {
    const name = unescapeName(part.filename)
    if (name !== '') this.#countFile()
    const garbled = name.includes('\ufffd')
    const discard = (bytes: number): void => { if (maxSize !== undefined) this.#discard(bytes) }
    const file = await this.spool.receive(part.file, name, part.mimetype, garbled ? 0 : maxSize ?? 0, discard)
    // An untouched input is no file, and its name and size are both empty.
    if (name === '' && file?.size !== 0) this.#countFile()
    if (file !== undefined && !garbled) return file
    if (maxSize === undefined) return new MissingFile('undeclared')
    return new MissingFile(garbled ? 'encoding' : 'maxSize', name)
  }

  /** By events, since an async iterator costs more than all else that is done for a short text. */
  #readText ({ file: stream }: MultipartFile): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = []
      if (stream.destroyed) reject(stream.errored)
      stream.on('error', reject)
      stream.on('end', () => resolve(Buffer.concat(chunks)))
      stream.on('data', (chunk: Buffer) => {
        chunks.push(chunk)
        if (this.#fits(chunk.length)) return
        stream.pause()
        reject(overLimit('bodyLimit', this.bodyLimit))
      })
    })
  }

  #fits (bytes: number): boolean {
    this.#textBytes += bytes
    return this.#textBytes <= this.bodyLimit
  }

  #discard (bytes: number): void {
    const { discard } = this.plan.limits
    if (discard === 0) return
    this.discarded += bytes
    if (this.discarded > discard) throw overLimit('discard', discard)
  }

  #countFile (): void {
    const { files } = this.plan.limits
    this.#fileCount++
    if (this.#fileCount > files) throw overLimit('files', files)
  }
}

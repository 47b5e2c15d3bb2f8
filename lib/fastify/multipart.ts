import type { MultipartFile } from '@fastify/multipart'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { BodyError, UnexpectedKeyError } from '../base/errors.js'
import { addEntry, MissingFile, noEntries, type Entries } from '../entries/entries.js'
import { overLimit } from '../entries/limits.js'
import { decodeEntries, type Charsets } from '../entries/urlencoded.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import type { Plan } from '../form/plan.js'
import { Spool } from '../uploads/spool.js'

/** The three escapes that browsers write in the names of parts and files. */
const unescapeName = (name: string): string => name.replace(/%(?:22|0D|0A)/g, decodeURIComponent)

/** Takes the parts of one body. */
class Reception {
  readonly texts: Array<[string, Buffer]> = []
  readonly files = noEntries()
  /** The part that is being read. */
  current: MultipartFile | undefined
  #textBytes = 0
  #fileCount = 0

  constructor (private readonly plan: Plan, private readonly spool: Spool, private readonly bodyLimit: number) {}

  async take (part: MultipartFile): Promise<void> {
    this.current = part
    const name = unescapeName(part.fieldname ?? '')
    const declared = readerOf(fieldAt(this.plan.fields, name))?.file
    const filename = part.filename as string | undefined
    if (!this.#fits(name.length)) throw overLimit('bodyLimit', this.bodyLimit)
    if (filename === undefined && (declared === undefined || part.mimetype === 'text/plain')) return await this.#takeText(name, part)
    // An untouched input is no file, and its name and size are both empty.
    if ((filename ?? '') !== '') this.#countFile()
    const garbled = filename?.includes('\ufffd') === true
    const content = await this.spool.receive(part.file, declared === undefined || garbled ? 0 : declared.maxSize)
    if ((filename ?? '') === '' && content?.length !== 0) this.#countFile()
    if (garbled || content === undefined) addEntry(this.files, name, new MissingFile(declared === undefined ? 'undeclared' : garbled ? 'encoding' : 'maxSize'))
    else addEntry(this.files, name, new File(content, unescapeName(filename ?? ''), { type: part.mimetype }))
  }

  /** By events, since an async iterator costs more than all else that is done for a short text. */
  #takeText (name: string, { file }: MultipartFile): Promise<void> {
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = []
      if (file.destroyed) reject(file.errored)
      file.on('error', reject).on('data', (chunk: Buffer) => {
        chunks.push(chunk)
        if (!this.#fits(chunk.length)) {
          file.pause()
          reject(overLimit('bodyLimit', this.bodyLimit))
        }
      }).on('end', () => {
        this.texts.push([name, Buffer.concat(chunks)])
        resolve()
      })
    })
  }

  #fits (bytes: number): boolean {
    this.#textBytes += bytes
    return this.#textBytes <= this.bodyLimit
  }

  #countFile (): void {
    if (++this.#fileCount > this.plan.limits.files) throw overLimit('files', this.plan.limits.files)
  }
}

/** Rejects when the body grows past the limit, or when the client leaves. */
function watch ({ raw }: FastifyRequest, total: number): Promise<never> {
  return new Promise((_resolve, reject) => {
    let received = 0
    raw.prependListener('data', (chunk: Buffer) => {
      if ((received += chunk.length) > total) reject(overLimit('total', total))
    })
    raw.once('close', () => {
      if (!raw.readableEnded) reject(new BodyError('the client left'))
    })
  })
}

async function takeAll (request: FastifyRequest, { limits, strict }: Plan, reception: Reception): Promise<void> {
  // With every part a "file", each comes as bytes: nothing is cut, parsed as JSON or decoded in the wrong charset.
  const parts = request.parts({ isPartAFile: () => true, preservePath: false, limits: { parts: limits.entries, files: Infinity, fileSize: Infinity } })
  try {
    for await (const part of parts) await reception.take(part as MultipartFile)
  } catch (error) {
    const { code } = error as { code?: string }
    if (code?.startsWith('FST_FORMKEEPER_') === true) throw error
    if (code === 'FST_PARTS_LIMIT') throw overLimit('entries', limits.entries)
    // Reported after the last part, for a name such as `constructor`, which no form can declare.
    if (code !== 'FST_PROTO_VIOLATION') throw new BodyError('the multipart body is cut short, or its boundary is wrong', { cause: error })
    if (strict) throw new UnexpectedKeyError('that every JavaScript object has', 'not part of this form')
  }
}

const LINGER = 5000

/** A client that is cut off while it sends may never see the response, so it gets a few seconds to finish or to notice. */
function discardRest (raw: FastifyRequest['raw']): void {
  raw.unpipe().resume()
  const timer = setTimeout(() => raw.readableEnded || raw.destroy(), LINGER).unref()
  raw.once('close', () => clearTimeout(timer))
}

/** Reads a multipart body to its end, giving its text parts and its files. */
export async function readMultipart (request: FastifyRequest, reply: FastifyReply, plan: Plan, charsets: Charsets): Promise<{ texts: Entries, files: Entries }> {
  const { raw } = request
  const spool = new Spool()
  const reception = new Reception(plan, spool, request.routeOptions.bodyLimit)
  // A response that waits its turn on an HTTP/1 connection is not told when the client leaves.
  const connection = raw.httpVersionMajor === 1 ? raw.socket : undefined
  function clear (): void {
    connection?.off('close', clear)
    spool.clear().catch(err => request.log.error({ err }, 'a temporary upload could not be removed'))
  }
  try {
    // The parser would wait for ever on a request that is already gone.
    if (raw.destroyed || raw.aborted) throw new BodyError('the client left')
    if (Number(request.headers['content-length']) > plan.limits.total) throw overLimit('total', plan.limits.total)
    reply.raw.once('close', clear)
    connection?.once('close', clear)
    await Promise.race([watch(request, plan.limits.total), takeAll(request, plan, reception)])
    return { texts: decodeEntries(reception.texts, charsets), files: reception.files }
  } catch (error) {
    clear()
    reception.current?.file.destroy()
    discardRest(raw)
    throw error
  }
}

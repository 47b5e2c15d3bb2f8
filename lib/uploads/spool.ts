import { randomBytes } from 'node:crypto'
import { open, rm, type FileHandle } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { StorageError } from '../base/errors.js'
import { openAsFile } from '../base/disk-file.js'

/** A file up to this size stays in memory. */
export const IN_MEMORY = 256 * 1024

interface TemporaryFile {
  path: string
  handle: FileHandle
}

/** The cause holds the path, and goes to the log; the visitor's response gets only our words. */
function storing<T> (work: Promise<T>): Promise<T> {
  return work.catch(cause => { throw new StorageError({ cause }) })
}

/** Holds the files of one request, and removes them when it is over. */
export class Spool {
  readonly #paths: string[] = []
  #cleared = false

  /** Reads a stream to its end. Past `maxSize` it tells `discard` of each chunk's excess, and gives undefined. */
  async receive (
    chunks: AsyncIterable<Buffer>, name: string, type: string, maxSize: number, discard?: (bytes: number) => void
  ): Promise<File | undefined> {
    let held: Buffer[] = []
    let size = 0
    let file: TemporaryFile | undefined
    try {
      for await (const chunk of chunks) {
        size += chunk.length
        if (size > maxSize) {
          discard?.(Math.min(chunk.length, size - maxSize))
          continue
        }
        held.push(chunk)
        if (size <= IN_MEMORY) continue
        file ??= await this.#create()
        await storing(file.handle.writeFile(held.length === 1 ? chunk : Buffer.concat(held)))
        held = []
      }
    } finally {
      if (file !== undefined) await storing(file.handle.close())
      // The request may have ended while the file was being made.
      if (this.#cleared) await this.clear()
    }
    if (size > maxSize) return undefined
    return file === undefined ? new File(held, name, { type }) : await storing(openAsFile(file.path, name, type))
  }

  async #create (): Promise<TemporaryFile> {
    const path = join(tmpdir(), `formkeeper-${randomBytes(16).toString('hex')}`)
    const handle = await storing(open(path, 'wx', 0o600))
    this.#paths.push(path)
    return { path, handle }
  }

  async clear (): Promise<void> {
    this.#cleared = true
    await Promise.all(this.#paths.splice(0).map(path => rm(path, { force: true })))
  }
}

import { randomBytes } from 'node:crypto'
import { openAsBlob } from 'node:fs'
import { open, rm, type FileHandle } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { StorageError } from '../base/errors.js'

/** A file up to this size stays in memory. */
const IN_MEMORY = 256 * 1024

/** The cause holds the path, and goes to the log; the visitor's response gets only our words. */
function storing<T> (work: Promise<T>): Promise<T> {
  return work.catch(cause => { throw new StorageError({ cause }) })
}

/** Holds the files of one request, and removes them when it is over. */
export class Spool {
  readonly #paths: string[] = []
  #cleared = false

  /** Reads a stream to its end. Gives undefined, having kept nothing, when it has more than `maxSize` bytes. */
  async receive (chunks: AsyncIterable<Buffer>, maxSize: number): Promise<Array<Buffer | Blob> | undefined> {
    let held: Buffer[] = []
    let size = 0
    let file: { path: string, handle: FileHandle } | undefined
    try {
      for await (const chunk of chunks) {
        size += chunk.length
        if (size > maxSize) continue
        held.push(chunk)
        if (size <= IN_MEMORY) continue
        file ??= await this.#create()
        await storing(file.handle.writeFile(held.length === 1 ? chunk : Buffer.concat(held)))
        held = []
      }
    } finally {
      await storing(Promise.resolve(file?.handle.close()))
      // The request may have ended while the file was being made.
      if (this.#cleared) await this.clear()
    }
    if (size > maxSize) return undefined
    return file === undefined ? held : [await storing(Promise.resolve(file.path).then(openAsBlob)) as Blob]
  }

  async #create (): Promise<{ path: string, handle: FileHandle }> {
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

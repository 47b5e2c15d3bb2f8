import { createWriteStream } from 'node:fs'
import { lstat, mkdir, readdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { openAsFile } from '../base/disk-file.js'
import { IN_MEMORY } from './spool.js'
import type { UploadStore } from './store.js'

/** The settings of the default store for kept files. */
export interface UploadFolder {
  /** Default: a folder of this user's own in the system's temporary folder. */
  directory?: string
  /** In bytes. Default 512 MiB. */
  quota?: number
}

const KEY = /^[\da-f]{64}$/
/** What a file counts for at the least, so that the quota bounds their number too. */
const LEAST_CHARGE = 64 * 1024
const SWEEP_EVERY = 60_000

/**
 * Keeps a file as `<key>`, with `<key>.json` beside it: `{ version: 1, name, type }`. The file's modification
 * time is its expiry. Several processes may share the folder; each sees the others' use of it once a minute.
 */
export class FolderStore implements UploadStore {
  readonly #directory: string
  readonly #quota: number
  readonly #isDefault: boolean
  /** What each stored file counts for against the quota, and each that is being written. */
  #charges = new Map<string, number>()
  readonly #writing = new Map<string, number>()
  #sweeping: Promise<void> | undefined
  #sweptAt = 0
  #timer: NodeJS.Timeout | undefined

  constructor ({ directory, quota = 512 * 1024 * 1024 }: UploadFolder = {}) {
    this.#directory = directory ?? join(tmpdir(), `fastify-formkeeper-kept-${process.getuid?.() ?? 'files'}`)
    this.#isDefault = directory === undefined
    this.#quota = quota
  }

  async #path (key: string): Promise<string> {
    await mkdir(this.#directory, { recursive: true, mode: 0o700 })
    const { uid, mode } = await lstat(this.#directory)
    // In a shared temporary folder, someone else may have made it first.
    const isPrivate = process.getuid === undefined || (uid === process.getuid() && (mode & 0o077) === 0)
    if (this.#isDefault && !isPrivate) throw new Error(`${this.#directory} is not private to this user`)
    return join(this.#directory, key)
  }

  async #sweep (): Promise<void> {
    const earlier = new Set(this.#charges.keys())
    const charges = new Map<string, number>()
    for (const key of (await readdir(this.#directory)).filter(name => KEY.test(name))) {
      const found = await stat(join(this.#directory, key)).catch(() => undefined)
      if (found === undefined) continue
      // A file that is still being written has the present for its time.
      if (found.mtimeMs < Date.now() - SWEEP_EVERY) await this.delete(key)
      else charges.set(key, Math.max(found.size, LEAST_CHARGE))
    }
    const storedMeanwhile = [...this.#charges].filter(([key]) => !earlier.has(key))
    this.#charges = new Map([...charges, ...storedMeanwhile])
    if (this.#charges.size > 0) this.#sweepLater()
  }

  #sweepLater (): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined
      // A folder that cannot be swept cannot be written either, and `put` reports that.
      this.#sweep().catch(() => {})
    }, SWEEP_EVERY).unref()
  }

  async put (key: string, file: File, seconds: number): Promise<void> {
    const path = await this.#path(key)
    if (Date.now() - this.#sweptAt > SWEEP_EVERY) {
      this.#sweptAt = Date.now()
      this.#sweeping = this.#sweep()
    }
    await this.#sweeping
    const charge = Math.max(file.size, LEAST_CHARGE)
    const used = [...new Map([...this.#charges, ...this.#writing]).values()].reduce((sum, size) => sum + size, 0)
    if (used + charge > this.#quota) {
      throw new Error(`The folder for kept files has reached its quota of ${this.#quota} bytes`)
    }
    this.#writing.set(key, charge)
    try {
      await pipeline(file.stream(), createWriteStream(path, { flags: 'wx', mode: 0o600 }))
      await writeFile(`${path}.json`, JSON.stringify({ version: 1, name: file.name, type: file.type }), { mode: 0o600 })
      await utimes(path, new Date(), new Date(Date.now() + seconds * 1000))
      this.#charges.set(key, charge)
      this.#sweepLater()
    } catch (error) {
      await this.delete(key)
      throw error
    } finally {
      this.#writing.delete(key)
    }
  }

  async get (key: string): Promise<File | undefined> {
    const path = await this.#path(key)
    try {
      const { name, type } = JSON.parse(await readFile(`${path}.json`, 'utf8'))
      const { size } = await stat(path)
      return size <= IN_MEMORY ? new File([await readFile(path)], name, { type }) : await openAsFile(path, name, type)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
      throw error
    }
  }

  async delete (key: string): Promise<void> {
    const path = join(this.#directory, key)
    await rm(`${path}.json`, { force: true })
    await rm(path, { force: true })
    this.#charges.delete(key)
  }
}

/**
 * Where kept files wait for the next post. A key is 64 hexadecimal digits, never a visitor's text.
 * If a method rejects or outlasts `uploadStoreTimeout`, the visitor is asked for the file again.
 */
export interface UploadStore {
  /** Stores the file's bytes, name and type for at least this many seconds. */
  put: (key: string, file: File, seconds: number) => Promise<unknown>
  /** The file, or undefined when there is none. */
  get: (key: string) => Promise<File | undefined | null>
  /** Removes the file, if it is there. */
  delete: (key: string) => Promise<unknown>
}

/** One request's use of a store. Whatever goes wrong there costs the visitor an upload, and nothing else. */
export class GuardedStore {
  /** A store that has hung once is not asked again, so that a request with many files waits only once. */
  #hangs = false

  constructor (
    private readonly store: UploadStore,
    private readonly timeout: number,
    private readonly log: (error: unknown) => void
  ) {}

  /** Gives whether the file was stored. */
  async put (key: string, file: File, seconds: number): Promise<boolean> {
    const stored = await this.#attempt(async () => {
      await this.store.put(key, file, seconds)
      return true
    })
    return stored === true
  }

  async get (key: string): Promise<File | undefined> {
    return await this.#attempt(() => this.store.get(key)) ?? undefined
  }

  async delete (key: string): Promise<void> {
    await this.#attempt(() => this.store.delete(key))
  }

  async #attempt<T> (call: () => Promise<T>): Promise<T | undefined> {
    if (this.#hangs) return undefined
    let timer: NodeJS.Timeout | undefined
    const timeUp = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(() => {
        this.#hangs = true
        reject(new Error(`The upload store did not answer within the uploadStoreTimeout of ${this.timeout} ms`))
      }, this.timeout)
    })
    try {
      return await Promise.race([call(), timeUp])
    } catch (error) {
      this.log(error)
      return undefined
    } finally {
      clearTimeout(timer)
    }
  }
}

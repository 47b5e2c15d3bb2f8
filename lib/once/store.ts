/**
 * Where the posts of forms with `once` are claimed. A key is 64 hexadecimal digits, and a value is a short text.
 * If a method rejects or takes over a second, that is logged and the post goes through.
 */
export interface OnceStore {
  /** In one atomic step: gives the key's value if it has one, and otherwise sets it for this many seconds. */
  claim: (key: string, value: string, seconds: number) => Promise<string | undefined | null>
  /** Sets the value for this many seconds, whatever the key had. */
  set: (key: string, value: string, seconds: number) => Promise<unknown>
  /** Removes the key, if it is there. */
  delete: (key: string) => Promise<unknown>
}

/** In bytes, roughly: room for about 50,000 claims. */
const QUOTA = 16 * 1024 * 1024

const sizeOf = (value: string): number => 256 + 2 * value.length

/** The claims of one process. When it is full, the oldest go. */
export class MemoryStore implements OnceStore {
  /** The oldest first. */
  readonly #claims = new Map<string, { value: string, expiry: number }>()
  #size = 0

  async claim (key: string, value: string, seconds: number): Promise<string | undefined> {
    const known = this.#claims.get(key)
    if (known !== undefined && known.expiry > Date.now()) return known.value
    this.#put(key, value, seconds)
    return undefined
  }

  async set (key: string, value: string, seconds: number): Promise<void> {
    this.#put(key, value, seconds)
  }

  async delete (key: string): Promise<void> {
    this.#remove(key)
  }

  #put (key: string, value: string, seconds: number): void {
    this.#remove(key)
    this.#claims.set(key, { value, expiry: Date.now() + seconds * 1000 })
    this.#size += sizeOf(value)
    if (this.#size <= QUOTA) return
    // Many at a time, since a Map is slow to find its first key after many have been deleted.
    for (const oldest of this.#claims.keys()) {
      if (this.#size <= QUOTA * 0.9) return
      this.#remove(oldest)
    }
  }

  #remove (key: string): void {
    const known = this.#claims.get(key)
    if (known !== undefined) this.#size -= sizeOf(known.value)
    this.#claims.delete(key)
  }
}

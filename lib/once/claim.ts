import { setTimeout as sleep } from 'node:timers/promises'
import { Guard } from '../base/guard.js'
import type { OnceStore } from './store.js'

/** What a post that succeeded was answered. As JSON beside `version: 1`, it is the value in the store. */
export interface Answer {
  status?: number
  location?: string
}

const VERSION = 1
const PENDING = JSON.stringify({ version: VERSION, pending: true })

/** In seconds. A claim is renewed while its handler runs, so it lapses this soon only if the process has died. */
const LEASE = 15
/** In seconds: how long an answer is kept, and the longest that a claim is renewed. */
const LIFETIME = 600
/** In milliseconds. */
const TIMEOUT = 1000
const LONGEST_PAUSE = 250

/** One request's right to act on a post. */
export class Claim {
  /** Resolves once the post has succeeded or failed. */
  readonly ended: Promise<void>
  readonly #guard: Guard
  #renewal: NodeJS.Timeout | undefined
  #end = (): void => {}

  constructor (private readonly store: OnceStore, private readonly key: string, log: (error: unknown) => void) {
    this.#guard = new Guard(TIMEOUT, `The onceStore did not answer within ${TIMEOUT} ms`, log)
    this.ended = new Promise(resolve => { this.#end = resolve })
  }

  /** Waits while another request holds the claim. Gives that one's answer, or undefined once this one may act. */
  async take (hasLeft: () => boolean): Promise<Answer | undefined> {
    for (let pause = 10; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      const held = await this.#guard.call(async (): Promise<(Answer & { pending?: true }) | null> => {
        return JSON.parse(await this.store.claim(this.key, PENDING, LEASE) ?? 'null')
      })
      // With no store to ask, the post goes through.
      if (held === undefined || held.answer === null) return this.#hold()
      if (held.answer.pending !== true) return held.answer
      await sleep(pause)
      if (hasLeft()) return {}
    }
  }

  #hold (): undefined {
    const limit = Date.now() + LIFETIME * 1000
    this.#renewal = setInterval(() => {
      if (Date.now() > limit) this.#stop()
      else this.#guard.call(() => this.store.set(this.key, PENDING, LEASE))
    }, LEASE * 1000 / 3).unref()
    return undefined
  }

  /** Gives whether the claim was still held. */
  #stop (): boolean {
    const wasHeld = this.#renewal !== undefined
    clearInterval(this.#renewal)
    this.#renewal = undefined
    this.#end()
    return wasHeld
  }

  /** Lets the same post run again. */
  async release (): Promise<void> {
    if (this.#stop()) await this.#guard.call(() => this.store.delete(this.key))
  }

  /** Leaves the answer for the same post, also under the key that it will have from now on. */
  async fulfil (answer: Answer, laterKey: string = this.key): Promise<void> {
    if (!this.#stop()) return
    const value = JSON.stringify({ version: VERSION, ...answer })
    for (const key of new Set([laterKey, this.key])) await this.#guard.call(() => this.store.set(key, value, LIFETIME))
  }
}

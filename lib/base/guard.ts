/** One request's calls to an app's store, which may be down or slow. That is logged, and the request goes on. */
export class Guard {
  /** A store that has hung once is not asked again, so that a request with many calls waits only once. */
  #hangs = false

  /** `timeout` is in milliseconds, and `tooSlow` is what to log after it. */
  constructor (
    private readonly timeout: number, private readonly tooSlow: string, private readonly log: (error: unknown) => void
  ) {}

  /** Undefined if the call has failed. */
  async call<T> (work: () => Promise<T>): Promise<{ answer: T } | undefined> {
    if (this.#hangs) return undefined
    let timer: NodeJS.Timeout | undefined
    const timeUp = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(() => {
        this.#hangs = true
        reject(new Error(this.tooSlow))
      }, this.timeout)
    })
    try {
      return { answer: await Promise.race([work(), timeUp]) }
    } catch (error) {
      this.log(error)
      return undefined
    } finally {
      clearTimeout(timer)
    }
  }
}

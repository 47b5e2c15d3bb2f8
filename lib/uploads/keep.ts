import { createHash, randomBytes } from 'node:crypto'
import { addEntry, isUntouchedFile, MissingFile, noEntries, valuesIn, type Entries } from '../entries/entries.js'
import { overLimit } from '../entries/limits.js'
import { KEPT_NAME } from '../entries/names.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import { stillNeeded, type KeptFile, type Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'

/**
 * Where kept files wait for the next post. A key is 64 hexadecimal digits, never a visitor's text.
 * A method that cannot do its job should reject soon; the visitor is then asked for the file again.
 */
export interface UploadStore {
  /** Stores the file's bytes, name and type for at least this many seconds. */
  put: (key: string, file: File, seconds: number) => Promise<unknown>
  /** The file, or undefined when there is none. */
  get: (key: string) => Promise<File | undefined | null>
  delete: (key: string) => Promise<unknown>
}

export interface KeepSettings {
  store: UploadStore
  seconds: number
}

/** When it expires, in seconds and base 36, and 192 random bits. Both go into the key, so neither can be changed. */
const TOKEN = /^([\da-z]{1,8})\.[\w-]{32}$/

interface Stored extends KeptFile {
  key: string
}

/** The kept files of one request: those that its tokens bring back, and those that it leaves for the next. */
export class Keeper {
  readonly #restored = new Map<File, Stored>()
  /** The keys that this request's tokens led to. */
  readonly #presented: string[] = []
  #unsaved: Array<Stored & { file: File }> = []

  /** `scope` names the form, so that a token is good for no other. */
  constructor (private readonly settings: KeepSettings, private readonly scope: string, private readonly warn: (error: unknown) => void) {}

  #key (path: string, token: string): string {
    return createHash('sha256').update(JSON.stringify([this.scope, path, token])).digest('hex')
  }

  /** A store's failure costs the visitor one upload, and nothing else. */
  async #attempt<T> (work: (store: UploadStore) => Promise<T>): Promise<T | undefined> {
    try {
      return await work(this.settings.store)
    } catch (error) {
      this.warn(error)
      return undefined
    }
  }

  /** The entries, with the file of each token wherever no new file was sent. */
  async restore (entries: Entries, { fields, limits }: Plan): Promise<Entries> {
    const tickets = new Set(valuesIn(entries[KEPT_NAME]).filter(ticket => typeof ticket === 'string'))
    if (tickets.size > limits.files) throw overLimit('files', limits.files)
    const files = noEntries()
    for (const ticket of tickets) {
      const token = ticket.split(':', 1)[0] as string
      const field = ticket.slice(token.length + 1)
      const reader = readerOf(fieldAt(fields, field))
      if (reader?.file?.keep !== true) continue
      const key = this.#key(reader.subject.path, token)
      const live = parseInt(TOKEN.exec(token)?.[1] ?? '0', 36) * 1000 > Date.now()
      if (live) this.#presented.push(key)
      if (valuesIn(entries[field]).some(value => value !== undefined && value !== '' && !isUntouchedFile(value))) continue
      const file = (live ? await this.#attempt(store => store.get(key)) : undefined) ?? undefined
      if (file !== undefined) this.#restored.set(file, { field, token, key, name: file.name })
      addEntry(files, field, file ?? new MissingFile('expired'))
    }
    return Object.assign(noEntries(), entries, files)
  }

  /** Gives each valid file a token. If the form has failed, the files are stored now, so that the page tells the truth. */
  async offer (outcome: Outcome): Promise<void> {
    const expiry = Math.ceil(Date.now() / 1000 + this.settings.seconds).toString(36)
    outcome.kept = (outcome.keepable ?? []).map(({ field, path, file }) => {
      const restored = this.#restored.get(file)
      if (restored !== undefined) return { ...restored, field }
      const token = `${expiry}.${randomBytes(24).toString('base64url')}`
      const kept = { field, token, key: this.#key(path, token), name: file.name, file }
      this.#unsaved.push(kept)
      return kept
    })
    if (outcome.errors.length > 0) await this.#save(outcome)
  }

  async #save (outcome: Outcome): Promise<void> {
    const needed = stillNeeded(outcome)
    for (const kept of this.#unsaved.splice(0).filter(kept => needed.includes(kept))) {
      const saved = await this.#attempt(store => store.put(kept.key, kept.file, this.settings.seconds).then(() => true))
      if (saved !== true) outcome.kept = outcome.kept?.filter(other => other !== kept)
    }
  }

  /** After the handler, which may have called `addError`: stores what is still needed, and removes what is not. */
  async finish (outcome: Outcome, statusCode: number): Promise<void> {
    const failed = outcome.errors.length > 0
    // After an error of the app's own, the visitor may send the same post again.
    if (!failed && statusCode >= 400) return
    if (failed) await this.#save(outcome)
    const needed = new Set(stillNeeded(outcome).map(kept => (kept as Stored).key))
    for (const key of this.#presented.splice(0)) {
      if (!needed.has(key)) await this.#attempt(store => store.delete(key))
    }
  }
}

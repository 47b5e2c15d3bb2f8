import { randomBytes } from 'node:crypto'
import { Guard } from '../base/guard.js'
import { storeKey } from '../base/store-key.js'
import { addEntry, isSent, MissingFile, noEntries, textsIn, valuesIn, type Entries } from '../entries/entries.js'
import { overLimit } from '../entries/limits.js'
import type { Field } from '../fields/field.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import { hasFailed, stillNeeded, type KeptFile, type Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { Name } from '../names/name.js'
import { KEPT_NAME, REMOVE_NAME } from '../names/reserved.js'
import type { UploadStore } from './store.js'

export interface KeepSettings {
  store: UploadStore
  /** How long a file is kept. */
  seconds: number
  /** How long a call of the store may take, in milliseconds. */
  timeout: number
}

/** When it expires, in seconds and base 36, and 192 random bits. Both go into the key, so neither can be changed. */
const TOKEN = /^([\da-z]{1,8})\.[\w-]{32}$/

function newToken (seconds: number): string {
  const expiry = Math.ceil(Date.now() / 1000 + seconds)
  return `${expiry.toString(36)}.${randomBytes(24).toString('base64url')}`
}

function isCurrent (token: string): boolean {
  const expiry = TOKEN.exec(token)?.[1]
  return expiry !== undefined && parseInt(expiry, 36) * 1000 > Date.now()
}

/** The tokens that a post brings back. The page holds each as `token:name`, and so does its box. */
function tokensIn (entries: Entries, most: number): Array<{ token: string, field: string, isRemoved: boolean }> {
  const texts = textsIn(entries[KEPT_NAME])
  if (texts.size > most) throw overLimit('files', most)
  const removed = textsIn(entries[REMOVE_NAME])
  return [...texts].map(text => {
    const [token = '', ...name] = text.split(':')
    return { token, field: name.join(':'), isRemoved: removed.has(text) }
  })
}

export const isAddedTo = (field: Field | undefined): boolean => field?.item?.file?.keep === 'add'

/** The kept files of one request: those that its tokens bring back, and those that it leaves for the next. */
export class Keeper {
  /** The tokens that something other than the page still needs. */
  spared: readonly string[] = []
  readonly #store: UploadStore
  /** Whatever goes wrong in the store costs the visitor an upload, and nothing else. */
  readonly #guard: Guard
  readonly #seconds: number
  /** The token of each file that came from the store. */
  readonly #restored = new Map<File, string>()
  /** This request's tokens, each with the path of its field. */
  readonly #presented: Array<{ token: string, path: string }> = []
  /** The new files that have a token, and are not in the store yet. */
  readonly #unsaved = new Map<KeptFile, { key: string, file: File }>()

  /** `scope` names the form, so that a token is good for no other. */
  constructor (settings: KeepSettings, private readonly scope: string, log: (error: unknown) => void) {
    const { store, timeout } = settings
    const tooSlow = `The upload store did not answer within the uploadStoreTimeout of ${timeout} ms`
    this.#store = store
    this.#guard = new Guard(timeout, tooSlow, log)
    this.#seconds = settings.seconds
  }

  /** `path` has no row numbers or keys, so a token stays good when its row moves. */
  #key (path: string, token: string): string {
    return storeKey(this.scope, path, token)
  }

  /** Undefined if the file has expired, or the store fails. */
  async fetch (path: string, token: string): Promise<File | undefined> {
    if (!isCurrent(token)) return undefined
    return (await this.#guard.call(() => this.#store.get(this.#key(path, token))))?.answer ?? undefined
  }

  async discard (path: string, token: string): Promise<void> {
    await this.#guard.call(() => this.#store.delete(this.#key(path, token)))
  }

  /** The entries, with the file of each token that is neither removed nor replaced. */
  async restore (entries: Entries, { fields, limits }: Plan): Promise<Entries> {
    const files = noEntries()
    for (const { token, field, isRemoved } of tokensIn(entries, limits.files)) {
      const declared = fieldAt(fields, Name.read(field))
      const reader = readerOf(declared)
      if (reader?.file === undefined || reader.file.keep === false) continue
      const { path } = reader.subject
      if (isCurrent(token)) this.#presented.push({ token, path })
      if (isRemoved || (!isAddedTo(declared) && valuesIn(entries[field]).some(isSent))) continue
      const file = await this.fetch(path, token)
      if (file !== undefined) this.#restored.set(file, token)
      addEntry(files, field, file ?? new MissingFile('expired'))
    }
    for (const field in files) {
      for (const file of valuesIn(entries[field]).filter(isSent)) addEntry(files, field, file)
      if (valuesIn(files[field]).length > limits.files) throw overLimit('files', limits.files)
    }
    return Object.assign(noEntries(), entries, files)
  }

  /** Gives each valid file a token. If the form has failed they are stored now, so that the page tells the truth. */
  async offer (outcome: Outcome): Promise<void> {
    outcome.kept = (outcome.keepable ?? []).map(({ name, path, file }) => {
      const token = this.#restored.get(file) ?? newToken(this.#seconds)
      const kept = { name, token, fileName: file.name, isAddedTo: isAddedTo(fieldAt(outcome.plan.fields, name)) }
      if (!this.#restored.has(file)) this.#unsaved.set(kept, { key: this.#key(path, token), file })
      return kept
    })
    await this.save(outcome)
  }

  /** Stores the files that the outcome needs, and takes those out of it that could not be stored. */
  async save (outcome: Outcome): Promise<void> {
    for (const kept of stillNeeded(outcome)) {
      const unsaved = this.#unsaved.get(kept)
      if (unsaved === undefined) continue
      this.#unsaved.delete(kept)
      const stored = await this.#guard.call(() => this.#store.put(unsaved.key, unsaved.file, this.#seconds))
      if (stored === undefined) outcome.kept = outcome.kept?.filter(other => other !== kept)
    }
  }

  /** After the handler, which may have called `addError` or `keepOpen`: stores what is needed, and removes the rest. */
  async finish (outcome: Outcome, statusCode: number): Promise<void> {
    // After an error of the app's own, the visitor may send the same post again.
    if (statusCode >= 400 && !hasFailed(outcome)) return
    await this.save(outcome)
    const needed = new Set([...stillNeeded(outcome).map(({ token }) => token), ...this.spared])
    for (const { token, path } of this.#presented.splice(0)) {
      if (!needed.has(token)) await this.discard(path, token)
    }
  }
}

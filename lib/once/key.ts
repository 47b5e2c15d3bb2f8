// What makes two posts the same: the address, the entries with their token, and the visitor.
import { createHash, type Hash } from 'node:crypto'
import { storeKey } from '../base/store-key.js'
import { MissingFile, type Entries } from '../entries/entries.js'

async function addFile (hash: Hash, file: File): Promise<void> {
  for await (const chunk of file.stream()) hash.update(chunk)
}

/** The same for equal posts to one address. */
export async function digestOf (address: string, entries: Entries): Promise<string> {
  const files: File[] = []
  const hash = createHash('sha256').update(JSON.stringify([address, entries], (_, value) => {
    if (value instanceof MissingFile) return [value.reason, value.name]
    if (!(value instanceof File)) return typeof value === 'bigint' ? String(value) : value
    files.push(value)
    return [value.name, value.type, value.size]
  }))
  for (const file of files) await addFile(hash, file)
  return hash.digest('hex')
}

const nameOf = (cookie: string): string => cookie.slice(0, cookie.indexOf('=') + 1)

function isDeletion (setCookie: string): boolean {
  const age = /;\s*max-age=(-?\d+)/i.exec(setCookie)?.[1]
  const expiry = /;\s*expires=([^;]*)/i.exec(setCookie)?.[1]
  return age === undefined ? Date.parse(expiry ?? '') < Date.now() : Number(age) <= 0
}

/** The cookies that a browser sends, once it has had these Set-Cookie headers. */
function cookiesAfter (header: string, setCookies: readonly string[]): string[] {
  let cookies = header.split(';').map(cookie => cookie.trim()).filter(cookie => cookie !== '')
  for (const setCookie of setCookies) {
    const [cookie = ''] = setCookie.split(';')
    cookies = cookies.filter(other => nameOf(other) !== nameOf(cookie))
    if (!isDeletion(setCookie)) cookies.push(cookie.trim())
  }
  return cookies.sort()
}

/** A cached page gives many visitors one token, so their credentials are part of the key. */
export function keyOf (
  digest: string, headers: { cookie?: string, authorization?: string }, setCookies: readonly string[] = []
): string {
  return storeKey(digest, [headers.authorization, cookiesAfter(headers.cookie ?? '', setCookies)])
}

// Requests as a browser makes them, through `app.inject`.
import { randomUUID } from 'node:crypto'
import type { FastifyInstance, LightMyRequestResponse } from 'fastify'
import type { Complain } from '../base/options.js'
import type { Dictionary } from '../base/values.js'
import { MULTIPART, URLENCODED } from '../fastify/content-type.js'
import type { Entry } from './controls.js'
import { CookieJar } from './cookies.js'

export interface Body {
  type: string
  payload: Buffer
}

const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n')

const asTexts = (entries: Entry[]): Array<[string, string]> => {
  return entries.map(([name, value]) => [withCrlf(name), withCrlf(value instanceof File ? value.name : value)])
}

export const urlencoded = (entries: Entry[]): string => String(new URLSearchParams(asTexts(entries)))

/** Node's FormData leaves out the empty file name of an input that was not touched. */
async function multipart (entries: Entry[]): Promise<Body> {
  const boundary = `----formkeeper${randomUUID()}`
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`
  const parts = entries.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrlf(name))}`
    if (typeof value === 'string') return `${head}\r\n\r\n${withCrlf(value)}\r\n`
    const type = value.type || 'application/octet-stream'
    return [`${head}; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n']
  })
  const payload = Buffer.from(await new Blob([...parts, `--${boundary}--\r\n`]).arrayBuffer())
  return { type: `${MULTIPART}; boundary=${boundary}`, payload }
}

export async function bodyOf (entries: Entry[], enctype: string | undefined): Promise<Body> {
  if (enctype === MULTIPART) return multipart(entries)
  if (enctype !== 'text/plain') return { type: URLENCODED, payload: Buffer.from(urlencoded(entries)) }
  return { type: enctype, payload: Buffer.from(asTexts(entries).map(pair => `${pair.join('=')}\r\n`).join('')) }
}

const REDIRECTS = [301, 302, 303, 307, 308]
const MOST_REDIRECTS = 20

export class Browser {
  readonly #cookies = new CookieJar()

  constructor (
    private readonly app: Pick<FastifyInstance, 'inject'>, private readonly headers: Dictionary<string>,
    private readonly complain: Complain
  ) {}

  /** Follows redirects within the site. `from` is the page that the visitor is on. */
  async load (url: URL, from?: URL, body?: Body, hops = 0): Promise<{ url: URL, response: LightMyRequestResponse }> {
    const cookie = [this.headers.cookie, this.#cookies.headerFor(url)].filter(Boolean).join('; ')
    const headers = {
      accept: 'text/html,*/*;q=0.8',
      host: url.host,
      'sec-fetch-site': from === undefined ? 'none' : 'same-origin',
      ...from && { referer: from.href },
      ...body && { origin: url.origin, 'content-type': body.type },
      ...this.headers,
      ...cookie && { cookie }
    }
    const method = body === undefined ? 'GET' : 'POST'
    const response = await this.app.inject({ method, url: url.pathname + url.search, headers, payload: body?.payload })
    this.#cookies.take(response, url)
    const { statusCode, headers: { location } } = response
    const next = REDIRECTS.includes(statusCode) && location !== undefined ? new URL(location, url) : undefined
    if (next?.origin !== url.origin) return { url, response }
    if (hops === MOST_REDIRECTS) this.complain(`${url.pathname} redirects without end`)
    return this.load(next, from, statusCode >= 307 ? body : undefined, hops + 1)
  }
}

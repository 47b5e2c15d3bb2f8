// The cookies of one browser, for one site.
import type { LightMyRequestResponse } from 'fastify'

interface Cookie {
  name: string
  path: string
  /** As it is sent. */
  pair: string
  expiry: number
}

function covers (path: string, { pathname }: URL): boolean {
  return pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`)
}

export class CookieJar {
  #cookies: Cookie[] = []

  headerFor (url: URL): string {
    const sent = this.#cookies.filter(({ path, expiry }) => expiry > Date.now() && covers(path, url))
    return sent.sort((a, b) => b.path.length - a.path.length).map(({ pair }) => pair).join('; ')
  }

  take ({ cookies, headers }: LightMyRequestResponse, url: URL): void {
    const lines = [headers['set-cookie'] ?? []].flat()
    for (const { name, maxAge, expires, path: stated } of cookies) {
      const path = String(stated).startsWith('/') ? String(stated) : url.pathname.replace(/\/[^/]*$/, '') || '/'
      // The parsed value has been decoded.
      const [pair = ''] = lines.splice(lines.findIndex(line => line.startsWith(`${name}=`)), 1).join().split(';')
      const expiry = maxAge === undefined ? expires?.getTime() ?? Infinity : Date.now() + maxAge * 1000
      this.#cookies = this.#cookies.filter(one => one.name !== name || one.path !== path)
      this.#cookies.push({ name, path, pair, expiry })
    }
  }
}

import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import Fastify from 'fastify'
import formkeeper from 'fastify-formkeeper'

export async function appWith (t, options = {}, fastifyOptions = {}) {
  const app = Fastify(fastifyOptions)
  t.teardown(() => app.close())
  await app.register(formkeeper, options)
  return app
}

/** A handler that answers with what the form made of the request. */
export async function report ({ form }) {
  async function plain (value) {
    if (value instanceof File) return { name: value.name, type: value.type, size: (await value.arrayBuffer()).byteLength }
    if (Array.isArray(value)) return Promise.all(value.map(plain))
    if (value?.constructor !== Object) return value
    return Object.fromEntries(await Promise.all(Object.entries(value).map(async ([key, item]) => [key, await plain(item)])))
  }
  return { values: await plain(form.values), errors: form.errors.map(({ field, code }) => `${field}:${code}`) }
}

/** An app with one route, `/`, that declares this form. */
export async function formApp (t, form, options, handler = report) {
  const app = await appWith(t, options)
  app.route({ method: ['GET', 'POST'], url: '/', config: { formkeeper: form }, handler })
  return app
}

export const urlencoded = (payload, { url = '/', charset, ...headers } = {}) => ({
  method: 'POST', url, payload, headers: { 'content-type': `application/x-www-form-urlencoded${charset ? `; charset=${charset}` : ''}`, ...headers }
})

export const json = (body, url = '/') => ({ method: 'POST', url, payload: JSON.stringify(body), headers: { 'content-type': 'application/json' } })

export const BOUNDARY = 'b0undary7MA4YWxkTrZu0gW'

export function partHead (name, filename, type = 'application/octet-stream') {
  const quoted = text => text.replace(/["\r\n]/g, encodeURIComponent)
  const file = filename === undefined ? '' : `; filename="${quoted(filename)}"\r\nContent-Type: ${type}`
  return `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${quoted(name)}"${file}\r\n\r\n`
}

/** A multipart post as a browser writes it, from rows of [name, content, filename?, type?]. */
export function multipart (parts, { url = '/', ...headers } = {}) {
  const pieces = [...parts.flatMap(([name, content, filename, type]) => [partHead(name, filename, type), content, '\r\n']), `--${BOUNDARY}--\r\n`]
  return { method: 'POST', url, payload: Buffer.concat(pieces.map(piece => Buffer.from(piece))), headers: { 'content-type': `multipart/form-data; boundary=${BOUNDARY}`, ...headers } }
}

/** A one-pixel PNG. */
export const PNG = Buffer.from('iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==', 'base64')

export function scratch (t) {
  const folder = mkdtempSync(join(tmpdir(), 'formkeeper-test-'))
  t.teardown(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Points the system's temporary folder at an empty one for this test, and gives a function that lists it. */
export function privateTmp (t, folder = scratch(t)) {
  const before = process.env.TMPDIR
  process.env.TMPDIR = folder
  t.teardown(() => before === undefined ? delete process.env.TMPDIR : (process.env.TMPDIR = before))
  return () => readdirSync(folder)
}

/** Waits for something that happens after a response, such as a file's removal. */
export async function eventually (condition) {
  for (let tries = 0; tries < 500 && !await condition(); tries++) await sleep(20)
  return condition()
}

/** Fastify options that collect the log in an array. */
export const loggingTo = lines => ({ logger: { stream: { write: line => lines.push(JSON.parse(line)) } } })

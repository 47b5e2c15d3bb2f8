import { readFileSync } from 'node:fs'
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify'
import htmx from './htmx/app.js'
import live from './live/app.js'
import order from './order/app.js'
import redirect from './redirect/app.js'
import signup from './signup/app.js'
import staticPage from './static/app.js'
import steps from './steps/app.js'
import themes from './themes/app.js'
import turbo from './turbo/app.js'

/** Postgres takes seconds to start, so the shop is an app of its own that starts with its first request. */
async function shop (app: FastifyInstance): Promise<void> {
  let started: Promise<FastifyInstance> | undefined
  async function start (): Promise<FastifyInstance> {
    const own = Fastify({ loggerInstance: app.log })
    await own.register(import('./shop/app.js'), { prefix: app.prefix }).ready()
    return own
  }
  async function onRequest (request: FastifyRequest, reply: FastifyReply): Promise<void> {
    started ??= start()
    const own = await started
    reply.hijack()
    own.routing(request.raw, reply.raw)
  }
  for (const url of ['/', '/*']) app.all(url, { onRequest }, () => {})
  app.addHook('onClose', async () => (await started)?.close())
}

// Each example is a plugin that registers all that it needs, so any one can be copied by itself.
const EXAMPLES: Array<[string, (app: FastifyInstance, options: object) => Promise<void>, string]> = [
  ['signup', signup, 'Sign-up with a template engine, in English, German and Japanese'],
  ['static', staticPage, 'One static HTML file, with an upload that is kept'],
  ['order', order, 'An invoice editor: rows, drafts and CSRF protection, with no JavaScript'],
  ['shop', shop, 'A product editor whose form and fields come from its Postgres tables'],
  ['steps', steps, 'A GOV.UK service of several pages, in English and Welsh'],
  ['redirect', redirect, 'Post, redirect, get'],
  ['live', live, 'Live checks as you leave each field'],
  ['themes', themes, "Errors in Bootstrap's and GOV.UK's own markup"],
  ['htmx', htmx, 'Rows and errors swapped in by htmx'],
  ['turbo', turbo, 'Turbo Drive and Turbo Streams']
]

const css = readFileSync(new URL('style.css', import.meta.url))

const page = `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>fastify-formkeeper examples</title>
  <link rel="stylesheet" href="/style.css">
</head>
<body><main>
  <h1>Examples</h1>
  <dl>${EXAMPLES.map(([name, , about]) => `<dt><a href="/${name}/">examples/${name}</a><dd>${about}`).join('')}</dl>
</main></body>
</html>`

/** Every example under the name of its folder, and a page that links to them. */
export default async function examples (app: FastifyInstance): Promise<void> {
  app.get('/', (_, reply) => reply.type('text/html').send(page))
  app.get('/style.css', (_, reply) => reply.type('text/css').send(css))
  for (const [name, example] of EXAMPLES) await app.register(example, { prefix: `/${name}` })
}

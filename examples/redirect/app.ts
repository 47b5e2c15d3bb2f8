import { randomBytes } from 'node:crypto'
import cookie from '@fastify/cookie'
import session from '@fastify/session'
import type { FastifyInstance } from 'fastify'
import formkeeper, { f, type FormSnapshot } from 'fastify-formkeeper'

declare module 'fastify' {
  interface Session {
    draft?: FormSnapshot
    profile?: { name: string, website: string | null, newsletter: boolean }
  }
}

const page = `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Your profile</title>
  <link rel="stylesheet" href="/style.css">
</head>
<body><main>
  <h1>Your profile</h1>
  <form method="post">
    <label for="name">Name</label> <input id="name" name="name">
    <label for="website">Website (optional)</label> <input id="website" name="website">
    <label class="box"><input type="checkbox" name="newsletter" checked> Send me the newsletter</label>
    <button>Save</button>
  </form>
</main></body>
</html>`

export const profile = f.form({
  filters: ['strip'],
  fields: { name: f.text({ length: { max: 60 } }), website: f.uri({ default: null }), newsletter: f.boolean() }
})

export default async function redirectExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper)
  await app.register(cookie)
  await app.register(session, { secret: randomBytes(32).toString('hex'), cookie: { secure: 'auto' } })

  // Shows the post that failed, once; otherwise the stored profile.
  app.get('/', (request, reply) => {
    const { draft, profile } = request.session
    request.session.draft = undefined
    return reply.fillInForm(page, { form: draft, defaults: profile, errors: 'insert' })
  })

  // Every post ends in a redirect, so that reloading the page never sends it again.
  app.post('/', { config: { formkeeper: profile } }, (request, reply) => {
    if (request.form.failed) request.session.draft = request.form.toJSON()
    else request.session.profile = request.form.values
    return reply.redirect(app.prefix || '/', 303)
  })
}

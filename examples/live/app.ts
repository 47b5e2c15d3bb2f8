import { readFileSync } from 'node:fs'
import type { FastifyInstance } from 'fastify'
import formkeeper, { f } from 'fastify-formkeeper'

const page = readFileSync(new URL('page.html', import.meta.url), 'utf8')
const style = readFileSync(new URL('../style.css', import.meta.url), 'utf8')

const taken = new Set(['admin', 'root'])

const account = f.form({
  live: true,
  filters: ['strip'],
  fields: {
    // Anyone can ask a live check. User names are public; whether an address has an account is not.
    username: f.text({
      length: [3, 16],
      check: async name => !taken.has(name.toLowerCase()) || 'taken',
      messages: { taken: 'That name is taken' }
    }),
    email: f.email(),
    password: f.password({ length: { min: 8 } }),
    confirm: f.password({ label: 'Password again' })
  },
  combinations: { same: f.same(['password', 'confirm'], { messages: { same: 'The two passwords differ' } }) },
  onFailure: (_, reply) => reply.fillInForm(page)
})

export default async function liveExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper, { liveScript: '/live.js', fill: { errors: 'insert' } })

  app.addHook('onRequest', async (_, reply) => {
    reply.header('content-security-policy', "default-src 'self'")
  })

  // The page's addresses are relative, so it needs its trailing slash under a prefix.
  if (app.prefix !== '') app.get('/', { prefixTrailingSlash: 'no-slash' }, (_, reply) => reply.redirect(`${app.prefix}/`))
  app.get('/', { prefixTrailingSlash: 'slash' }, (_, reply) => reply.fillInForm(page, { form: account }))
  app.get('/style.css', (_, reply) => reply.type('text/css').send(style))

  app.post('/', { config: { formkeeper: account } }, request => `Welcome, ${request.form.values.username}.`)
}

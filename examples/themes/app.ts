import { readFileSync } from 'node:fs'
import type { FastifyInstance } from 'fastify'
import formkeeper, { f } from 'fastify-formkeeper'

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8')

const STYLESHEETS = {
  bootstrap: read(import.meta.resolve('bootstrap/dist/css/bootstrap.min.css')),
  // The typeface is licensed for government services only.
  govuk: read(import.meta.resolve('govuk-frontend/dist/govuk/govuk-frontend.min.css')).replace(/@font-face{.*?}/g, '')
}

const permit = f.form({
  fields: {
    name: f.text({ label: 'Full name' }),
    born: f.date({ label: 'Date of birth', parts: true }),
    income: f.decimal({ label: 'Monthly income', currency: 'GBP', gte: 0 }),
    zone: f.choice({ label: 'Parking zone', values: ['north', 'south'] }),
    term: f.choice({ label: 'Length of permit', values: [6, 12] }),
    terms: f.boolean({ label: 'The terms', accepted: true })
  }
})

/** Both pages are plain HTML with no place for an error: the theme writes all of that. */
export default async function themesExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper)

  app.get('/', (_, reply) => reply.redirect(`${app.prefix}/bootstrap`))

  for (const theme of ['bootstrap', 'govuk'] as const) {
    const page = read(`${theme}.html`)

    app.get(`/${theme}.css`, (_, reply) => reply.type('text/css').send(STYLESHEETS[theme]))
    app.get(`/${theme}`, (_, reply) => reply.fillInForm(page))
    app.post(`/${theme}`, { config: { formkeeper: permit } }, (request, reply) => {
      if (request.form.failed) return reply.code(422).fillInForm(page, { theme })
      return `Thank you, ${request.form.values.name}. Your permit lasts ${request.form.values.term} months.`
    })
  }
}

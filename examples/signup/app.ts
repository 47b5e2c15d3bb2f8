import { fileURLToPath } from 'node:url'
import view from '@fastify/view'
import { Eta } from 'eta'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import formkeeper, { f } from 'fastify-formkeeper'
import { wordsFor } from './words.js'

const here = (name: string): URL => new URL(name, import.meta.url)

const account = {
  username: f.text({ length: [4, 16], alnum: true, filters: 'downcase' }),
  email: f.email(),
  age: f.int({ gte: 18, lte: 130 }),
  topics: f.selection({ values: ['news', 'tips', 'events'], count: [1, 2] }),
  password: f.password({ length: { min: 8 } })
}
const terms = f.boolean({ accepted: true })

export const signup = f.form({
  name: 'signup',
  fields: { ...account, confirm: f.password(), terms },
  combinations: { samePassword: f.same(['password', 'confirm']) }
})

export default async function signupExample (app: FastifyInstance): Promise<void> {
  await app.register(view, { engine: { eta: new Eta() }, root: fileURLToPath(here('views')) })
  await app.register(formkeeper, {
    filters: ['strip'],
    messages: here('messages/en.yaml'),
    locales: { de: here('messages/de.yaml'), ja: here('messages/ja.yaml') }
  })

  const usernames = new Set(['admin'])

  // The template knows nothing of values or errors: fillInForm puts them in.
  async function showForm ({ form }: FastifyRequest, reply: FastifyReply): Promise<string> {
    return reply.fillInForm(await reply.viewAsync('signup', { lang: form.locale, words: wordsFor(form.locale) }))
  }

  app.get('/', showForm)

  app.post('/', { config: { formkeeper: signup } }, async (request, reply) => {
    const { form } = request
    if (form.values.username !== undefined && usernames.has(form.values.username)) form.addError('username', 'taken')
    if (form.failed) return showForm(request, reply.code(422))

    const { username } = form.values
    usernames.add(username)
    return reply.viewAsync('welcome', { lang: form.locale, words: wordsFor(form.locale), username })
  })

  // The same fields as a JSON API. A failure is a 400 with `errors`, and the handler never sees it.
  app.post('/api/accounts', {
    config: {
      formkeeper: {
        name: 'signup',
        fields: { ...account, terms },
        check: ({ username }, { fail }) => { if (usernames.has(String(username))) fail('username', 'taken') },
        onFailure: 'reject'
      }
    }
  }, async (request, reply) => {
    const { username, email, age, topics } = request.form.values
    usernames.add(username)
    return reply.code(201).send({ username, email, age, topics })
  })
}

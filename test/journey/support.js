import cookie from '@fastify/cookie'
import session from '@fastify/session'
import { appWith } from '../support/server.js'

/** Keeps JSON, as a real store does. */
export class JsonSessions {
  all = new Map()

  get (id, done) {
    done(null, JSON.parse(this.all.get(id) ?? 'null'))
  }

  set (id, value, done) {
    this.all.set(id, JSON.stringify(value))
    done()
  }

  destroy (id, done) {
    this.all.delete(id)
    done()
  }
}

export function uploadsInMemory () {
  const files = new Map()
  return {
    files,
    put: async (key, file) => files.set(key, new File([await file.arrayBuffer()], file.name, { type: file.type })),
    get: async key => files.get(key),
    delete: async key => files.delete(key)
  }
}

export const page = ({ step, back }) => `${back ? `<a id=back href="${back}">Back</a>` : ''}<form method=post>
  ${step === 'check' ? '<dl data-answers></dl>' : '<div data-fields-for="*"></div>'}<button>Go</button></form>`

export const withSessions = (app, store) => app.register(cookie).register(session, { secret: 's'.repeat(32), cookie: { secure: false }, store })

/** An app with the journey under /apply. `sent` collects what `done` is given. */
export async function journeyApp (t, journey, routes = {}, { sessions = new JsonSessions(), ...options } = {}) {
  const uploadStore = uploadsInMemory()
  const app = await appWith(t, { uploadStore, ...options })
  await withSessions(app, sessions)
  const sent = []
  const done = (values, _, reply) => reply.redirect(`/thanks/${sent.push(values)}`, 303)
  app.register(journey.routes({ page, done, ...routes }), { prefix: '/apply' })
  app.get('/thanks/:number', () => 'Thanks')
  return { app, sent, sessions, files: uploadStore.files }
}

/** Submits one page after another. */
export async function through (start, ...posts) {
  let current = await start
  for (const values of posts) current = await current.submit(values)
  return current
}

export const answersOn = ({ html }) => [...html.matchAll(/<dt>(.*?)<\/dt><dd>(.*?)<\/dd>/g)].map(([, label, text]) => `${label}: ${text}`)
export const backOn = ({ html }) => /id=back href="(.*?)"/.exec(html)?.[1]

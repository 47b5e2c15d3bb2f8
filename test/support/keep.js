import { f } from 'fastify-formkeeper'
import { appWith, multipart, report } from './server.js'

const PAGE = `<form method=post><input name=title><input type=file name=doc required><input type=file name=other>
  <input type=file name="many[]" multiple><input type=file name="rows[0][doc]"></form>`

/** An app with two routes that keep files. The title "taken" fails in the handler. */
export async function keepingApp (t, options, fastifyOptions) {
  const app = await appWith(t, options, fastifyOptions)
  const kept = more => f.file({ keep: true, ...more })
  const formkeeper = { fields: { title: f.text(), doc: kept({ accept: '.txt' }), other: kept({ optional: true }), many: f.selection({ of: kept() }), rows: f.list(f.group({ doc: kept() }, { optional: true })) } }
  for (const url of ['/', '/second']) {
    app.post(url, { config: { formkeeper } }, async (request, reply) => {
      if (request.form.values.title === 'taken') request.form.addError('title', 'taken')
      if (request.form.values.title === 'virus') request.form.addError('doc', 'virus')
      if (request.form.values.title === 'crash') throw new Error('crash')
      const page = reply.fillInForm(PAGE, { constraints: true })
      return reply.type('application/json').send({ ...await report(request), page, content: await request.form.values.doc?.text() })
    })
  }
  return app
}

/** Posts as a browser would: with an untouched file input, and the tokens of the page before. */
export async function send (app, title, { tokens = [], files = [], url = '/' } = {}) {
  const parts = [['title', title], ...files.some(([name]) => name === 'doc') ? [] : [['doc', '', '']], ...files, ...tokens.map(token => ['_formkeeper_kept', token])]
  const answer = (await app.inject(multipart(parts, { url }))).json()
  return { ...answer, tokens: [...answer.page?.matchAll(/name="_formkeeper_kept" value="([^"]*)"/g) ?? []].map(([, token]) => token) }
}

export const doc = (content = 'content', name = 'a.txt') => ['doc', content, name, 'text/plain']

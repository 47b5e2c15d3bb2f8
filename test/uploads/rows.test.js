import { readdirSync } from 'node:fs'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { formApp, multipart, scratch } from '../support/server.js'

const row = () => f.group({ note: f.text(), doc: f.file({ keep: true, optional: true }) })
const pageOf = name => `<form method=post><div data-row=${name}><input name="${name}[0][note]"><input type=file name="${name}[0][doc]"></div></form>`

/** Gives a function that posts, with the tokens of the page before, and tells where the files are. */
async function editor (t, rows) {
  const directory = scratch(t)
  const app = await formApp(t, { fields: { rows }, ignore: 'preview' }, { uploadStore: { directory } }, async (request, reply) => {
    const { form, body } = request
    if (body.preview !== undefined) form.keepOpen()
    const saved = form.failed ? undefined : await Promise.all(Object.entries(form.values.rows).map(async ([key, { doc }]) => `${key}=${await doc?.text()}`))
    return JSON.stringify({ saved, page: reply.fillInForm(pageOf('rows')) })
  })
  let tokens = []
  return async parts => {
    const { saved, page } = (await app.inject(multipart([...parts, ...tokens]))).json()
    tokens = [...page.matchAll(/name="(_formkeeper_kept)" value="([^"]*)"/g)].map(([, name, value]) => [name, value])
    const shown = [...page.matchAll(/data-kept-for="([^"]*)"[^>]*>(\S+)/g)].map(([, name, file]) => `${name}=${file}`)
    return { ...saved === undefined ? { shown } : { saved }, stored: readdirSync(directory).length / 2 }
  }
}

const notes = (...keys) => keys.map(key => [`rows[${key}][note]`, 'x'])
const file = (key, name) => [`rows[${key}][doc]`, name, name, 'text/plain']
const press = value => ['_formkeeper', value]

t.test('files are kept through row buttons, and follow their rows', async t => {
  const post = await editor(t, f.list(row()))
  t.strictSame(await post([...notes(0, 1), file(0, 'a'), file(1, 'b'), press('add:rows')]), { shown: ['rows[0][doc]=a', 'rows[1][doc]=b'], stored: 2 })
  t.strictSame(await post([...notes(0, 1, 2), file(2, 'c'), press('up:rows[2]')]), { shown: ['rows[0][doc]=a', 'rows[1][doc]=c', 'rows[2][doc]=b'], stored: 3 })
  t.strictSame(await post([...notes(0, 1, 2), press('down:rows[0]')]), { shown: ['rows[0][doc]=c', 'rows[1][doc]=a', 'rows[2][doc]=b'], stored: 3 })
  t.strictSame(await post([...notes(0, 1, 2), press('remove:rows[2]')]), { shown: ['rows[0][doc]=c', 'rows[1][doc]=a'], stored: 2 })
  t.strictSame(await post(notes(0, 1)), { saved: ['0=c', '1=a'], stored: 0 })
})

t.test('and through keepOpen', async t => {
  const post = await editor(t, f.list(row()))
  for (const files of [[file(0, 'a')], []]) t.strictSame(await post([...notes(0), ...files, ['preview', '']]), { shown: ['rows[0][doc]=a'], stored: 1 })
  t.strictSame(await post(notes(0)), { saved: ['0=a'], stored: 0 })
})

t.test('and in a record, whatever its keys', async t => {
  const post = await editor(t, f.record(row()))
  const failed = await post([...notes('52'), ['rows[a:b][note]', ''], file('52', 'a'), file('a:b', 'b')])
  t.strictSame(failed, { shown: ['rows[52][doc]=a', 'rows[a:b][doc]=b'], stored: 2 })
  t.strictSame(await post([...notes('52', 'a:b'), press('remove:rows[52]')]), { shown: ['rows[a:b][doc]=b'], stored: 1 })
  t.strictSame(await post(notes('a:b')), { saved: ['a:b=b'], stored: 0 })
})

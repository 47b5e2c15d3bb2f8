import t from 'tap'
import { f } from 'fastify-formkeeper'
import { appWith, multipart, report, scratch, urlencoded } from '../support/server.js'
import { all, elementsOf, pairsOf, sent } from './visitor.js'

async function editor (t, row, config, defaults) {
  const app = await appWith(t, { uploadStore: { directory: scratch(t) } })
  const page = `<form method="post">${row}<button name="_formkeeper" value="add:items">Add</button></form>`
  const show = (_, reply) => reply.fillInForm(page, { errors: 'insert', defaults })
  app.get('/', show)
  app.post('/', { config: { formkeeper: { strict: true, ...config, onFailure: show } } }, report)
  return app
}

/** Posts a page as a browser does, with some files chosen by the place of their input. */
function post (app, html, button, files = []) {
  const elements = elementsOf(html)
  const uploads = elements.filter(({ attrs }) => attrs.type === 'file')
    .map(({ attrs }, index) => [attrs.name, files[index] ?? '', files[index] ?? ''])
  return app.inject(multipart([...pairsOf(elements), ...uploads, ...button ? [['_formkeeper', button]] : []]))
}

t.test('files are kept, and follow their rows', async t => {
  const file = f.file({ keep: true })
  const cases = [
    ['<input type="file" name="items[]">', file, row => row.name],
    ['<input type="file" name="items[0][photo]">', f.group({ photo: file }), row => row.photo.name],
    ['<input type="file" name="items.0.all" multiple>', f.group({ all: f.selection({ of: file, present: true }) }), row => row.all[0].name]
  ]
  for (const [input, row, nameOf] of cases) {
    const app = await editor(t, `<p data-row="items">${input}</p>`, { fields: { items: f.list(row) } })
    let html = (await app.inject('/')).body
    const steps = [
      ['add:items', ['a']], ['add:items', [undefined, 'b']], ['up:items[2]', [undefined, undefined, 'c']],
      ['remove:items[0]'], ['add:items'], [undefined], ['down:items[2]']
    ]
    for (const [button, files] of steps) html = (await post(app, html, button, files)).body
    const { values } = (await post(app, html, undefined, [undefined, 'd'])).json()
    t.strictSame(values.items.map(nameOf), ['c', 'd', 'b'], input)
  }
})

t.test('a row that dropIf takes out leaves room for another', async t => {
  const app = await editor(t,
    '<p data-row="items"><input name="items[0][a]"><input type="checkbox" name="items[0][_destroy]"></p>',
    { fields: { items: f.list(f.group({ a: f.text(), _destroy: f.boolean() }), { count: { max: 1 }, dropIf: '_destroy' }) } })
  const rowsAfter = async post => all((await app.inject(urlencoded(`${post}&_formkeeper=add:items`))).body, 'data-row').length
  t.strictSame([await rowsAfter('items[0][a]=1'), await rowsAfter('items[0][a]=1&items[0][_destroy]=on')], [1, 2])
})

t.test('nothing forged reaches the handler or gives a 500', async t => {
  const fields = { items: f.list(f.group({ a: f.int() })) }
  const app = await editor(t, '<p data-row="items"><input name="items[0][a]"></p>', { fields }, { items: [{ a: 9 }] })
  const forged = [
    '_formkeeper=', '_formkeeper=remove:items[5]', '_formkeeper=add:items&_formkeeper=add:items', '_formkeeper=add:__proto__',
    '_formkeeper=up:items[0]&items[x][a]=1', '_formkeeper=add:items&items[999999999999999999][a]=1'
  ]
  for (const more of forged) {
    const { statusCode, body } = await app.inject(urlencoded(`items[0][a]=1&${more}`))
    t.strictSame([statusCode, sent(body)], [422, 'items[0][a]=1'], more)
  }
  const marked = async mark => (await app.inject(urlencoded(`items[0][a]=1&_formkeeper_row=${mark}`))).statusCode
  t.strictSame([await marked('items[1]'), await marked('__proto__[a]'), await marked('items'.padEnd(95, '[0]'))], [422, 400, 413])
})

// Files that are too large, several files, and files that a record has already.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { attr, elements, shown, textOf } from '../fill/support.js'
import { appWith, BOUNDARY, json, multipart, partHead, PNG, privateTmp, report, scratch } from '../support/server.js'

const tmp = scratch(t)
privateTmp(t, tmp)
const png = (name, field = 'photos') => [field, PNG, name, 'image/png']
const named = (html, name) => elements(html).filter(one => attr(one, 'name') === name)
const notes = html => elements(html).filter(one => attr(one, 'data-kept-for')).map(textOf)
const tokens = html => named(html, '_formkeeper_kept').map(one => ['_formkeeper_kept', attr(one, 'value')])
const box = (html, place = 0) => ['_formkeeper_remove', attr(named(html, '_formkeeper_remove')[place], 'value')]

/** Gives a function that posts parts, and answers with the report, the messages, the page and the snapshot's page. */
async function poster (t, config, html, options) {
  const app = await appWith(t)
  app.post('/', { config: { formkeeper: config } }, async (request, reply) => {
    const [page, later] = [{}, { form: JSON.parse(JSON.stringify(request.form)) }].map(more => reply.fillInForm(html, { ...options, ...more }))
    t.equal(later, page, 'through a snapshot')
    t.equal(reply.fillInForm(page, options), page, 'filled twice')
    return reply.type('application/json').send({ ...await report(request), messages: request.form.messages(), page })
  })
  return async parts => (await app.inject(Array.isArray(parts) ? multipart(parts) : json(parts))).json()
}

const PHOTOS = '<form method=post><input name=title><input type=file name=photos multiple></form>'
const photos = (keep, more) => ({ fields: { title: f.text(), photos: f.selection({ of: f.file({ accept: 'image/*', maxSize: 1000, keep }), ...more }) } })

t.test('of several files, an error names the one at fault, and the good ones are kept', async t => {
  const post = await poster(t, photos(true), PHOTOS)
  const failed = await post([['title', 'a'], png('a.png'), ['photos', 'text', '<i>.txt', 'text/plain'], png('c.png'), ['photos', 'x'.repeat(2000), 'big.png']])
  t.strictSame(failed.messages, ['<i>.txt: Photos must be an image', 'big.png: Photos must be 1 kB or smaller'])
  t.match(notes(failed.page), [/^a\.png is attached/, /^c\.png is attached/])
  t.match((await post([['title', 'a'], ...tokens(failed.page), box(failed.page)])).values, { photos: { length: 1, 0: { name: 'c.png' } } })

  const worded = f.form({ fields: { photos: f.selection({ of: f.file({ minSize: 9 }), messages: { minSize: 'Too small: {name}' } }) } })
  t.strictSame(worded.parse({ photos: [new File(['a'], '{label}')] }).messages(), ['Too small: {label}'])
})

t.test("with keep: 'add', new files join the kept ones", async t => {
  const post = await poster(t, photos('add', { count: [1, 2] }), PHOTOS)
  const first = await post([png('a.png')])
  t.strictSame(notes(first.page), ['a.png is attached.'])
  const tooMany = await post([['title', 'a'], ...tokens(first.page), png('b.png'), png('c.png')])
  t.strictSame([tooMany.errors, notes(tooMany.page).length], [['photos:count'], 3])
  const saved = await post([['title', 'a'], ['photos', '', ''], ...tokens(tooMany.page), box(tooMany.page, 1), ['_formkeeper_remove', 'photos']])
  t.strictSame(saved.values.photos.map(({ name }) => name), ['a.png', 'c.png'])
})

const EDIT = '<form method=post><input name=title><input type=file name=photo required></form>'
const untouched = ['photo', '', '']

t.test('a stored file is unchanged, replaced or removed', async t => {
  const config = { strict: true, fields: { title: f.text(), photo: f.file({ stored: true, keep: true }) } }
  const defaults = { photo: { name: 'old.png', url: '/files/1?a&b' } }
  const first = fillInForm(EDIT, null, { form: f.form(config), defaults })
  t.match(first, '<a href="/files/1?a&amp;b">old.png</a> is attached')
  t.notMatch(first, 'required')

  const post = await poster(t, config, EDIT, { defaults })
  t.strictSame((await post([['title', 'a'], untouched])).values, { title: 'a' })
  t.strictSame((await post([['title', 'a'], untouched, box(first)])).values, { title: 'a', photo: null })
  t.strictSame((await post({ title: 'a', photo: null })).values, { title: 'a', photo: null })
  t.equal((await post([['title', 'a'], png('new.png', 'photo'), box(first)])).values.photo.name, 'new.png')
  t.equal(attr(named((await post([['title', ''], untouched, box(first)])).page, '_formkeeper_remove')[0], 'checked'), '', 'the tick survives a failed post')

  const replaced = await post([['title', ''], png('new.png', 'photo')])
  t.match(notes(replaced.page), { length: 1, 0: /^new\.png/ })
  t.match(notes((await post([['title', ''], untouched, ...tokens(replaced.page), box(replaced.page)])).page), [/^old\.png/])
})

t.test('presentIf demands a new file, and what cannot work is refused at start-up', async t => {
  const form = f.form({ fields: { isNew: f.boolean(), photo: f.file({ stored: true, presentIf: 'isNew' }) } })
  t.strictSame(['', 'isNew=1', 'isNew=1&_formkeeper_remove=photo'].map(post => form.parse(post).missing), [[], ['photo'], ['photo']])
  t.strictSame(['', '_formkeeper_remove=photo'].map(post => form.partial().parse(post).values), [{}, { photo: null }])
  const own = f.extend({ constraints: { stored: file => file.size > 0 } })
  t.strictSame([{}, { a: new File([], 'a') }].map(post => own.form({ fields: { a: own.file({ stored: true }) } }).parse(post).errors[0].code), ['present', 'stored'], "an extension's own stored")
  for (const photo of [f.file({ stored: true, present: true }), f.file({ stored: true, default: null }), f.selection({ of: f.file({ stored: true }) }), f.list(f.file({ stored: true }))]) {
    t.throws(() => f.form({ fields: { photo } }), { code: 'FST_FORMKEEPER_DEFINITION', message: 'stored' })
  }
})

t.test('a stored file and its tick follow their row, and a forged box changes nothing', async t => {
  const html = '<form method=post><p data-row=r><input type=hidden name=r[0][id]><input type=file name=r[0][doc]><button name=_formkeeper value=up:r[0]></button></p><button>Save</button></form>'
  const config = { fields: { other: f.file({ optional: true }), r: f.list(f.group({ id: f.int(), doc: f.file({ stored: true }) })) } }
  const post = await poster(t, config, html, { defaults: { r: [{ id: 1, doc: { name: 'one' } }, { id: 2, doc: { name: 'two' } }] } })
  const rows = [['r[0][id]', '1'], ['r[0][doc]', '', ''], ['r[1][id]', '2'], ['r[1][doc]', '', '']]
  const { page } = await post([...rows, ['_formkeeper_remove', 'r[1][doc]'], ['_formkeeper', 'up:r[1]']])
  t.match(notes(page), [/^two/, /^one/])
  t.strictSame(named(page, '_formkeeper_remove').map(one => [attr(one, 'value'), attr(one, 'checked')]), [['r[0][doc]', ''], ['r[1][doc]', undefined]])
  t.strictSame(f.form({ fields: { r: f.record(f.group({ doc: f.file({ stored: true }) })) } }).parse('_formkeeper_row=r[a]').values, { r: { a: { doc: undefined } } }, 'a row that sends nothing')
  const forged = ['other', 'r', 'r[0]', 'r[0][id]', 'r[7][doc]', 'r[*][doc]', 'r[][doc]', 'r[0][doc][x]', '__proto__', ''].map(name => ['_formkeeper_remove', name])
  t.match(await post([...rows, ...forged]), { errors: { length: 0 } })
  t.strictSame((await post([...rows, ...forged])).values, { r: [{ id: 1 }, { id: 2 }] })
})

t.test("a stored file's name is text, and only a web address is a link", async t => {
  const form = f.form({ fields: { photo: f.file({ stored: true }) } })
  const fill = photo => fillInForm(EDIT, null, { form, defaults: { photo } })
  const links = url => elements(fill({ name: 'a', url })).filter(({ tagName }) => tagName === 'a').length
  t.strictSame(['https://example.com/a', 'HTTP://example.com', 'a.png', '../a', new URL('https://example.com')].map(links), [1, 1, 1, 1, 1])
  t.strictSame(['javascript:alert(1)', ' JavaScript:a', 'java\nscript:a', '\x01javascript:a', 'data:text/html,a', 'http://', '', 7].map(links), [0, 0, 0, 0, 0, 0, 0, 0])
  t.match(notes(fill({ name: '<img src=x>{name}$&' })), ['<img src=x>{name}$& is attached'])
  t.strictSame([null, undefined, 'a.png', {}].map(fill), [EDIT, EDIT, EDIT, EDIT])
})

/** Streams a file of so many MiB between two texts. `during` is called after each. */
function hugePost (mebibytes, during = () => {}) {
  async function * body () {
    yield `${partHead('before')}typed\r\n${partHead('film', 'film.mp4')}`
    for (let count = 0; count < mebibytes; count++) {
      yield Buffer.alloc(2 ** 20)
      during()
    }
    yield `\r\n${partHead('after')}too\r\n--${BOUNDARY}--\r\n`
  }
  return { method: 'POST', duplex: 'half', body: Readable.from(body()), headers: { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` } }
}

t.test('a far too large file fails maxSize; past a limit, the error handler has the text that came before it', async t => {
  const app = await appWith(t, {}, { forceCloseConnections: true })
  const html = '<form method=post><input name=before><input type=file name=film><input name=after></form>'
  app.setErrorHandler((error, _, reply) => {
    const page = reply.fillInForm(html, { defaults: { before: 'stored', after: 'stored' } })
    return reply.code(error.statusCode).type('application/json').send({ limit: error.limit, shown: shown(page) })
  })
  const fields = { before: f.text(), film: f.file({ maxSize: 2_000_000 }), after: f.text() }
  for (const [url, limits] of Object.entries({ '/': {}, '/discard': { discard: 5e6 }, '/total': { total: 5e6 } })) app.post(url, { config: { formkeeper: { fields, limits } } }, report)
  const address = await app.listen({ port: 0, host: '127.0.0.1' })
  const send = async (path, post) => (await fetch(address + path, post)).json()

  let mostOnDisk = 0
  const measure = () => { mostOnDisk = Math.max(mostOnDisk, ...readdirSync(tmp).filter(name => /^formkeeper-[\da-f]{32}$/.test(name)).map(name => statSync(join(tmp, name), { throwIfNoEntry: false })?.size ?? 0)) }
  t.strictSame(await send('/', hugePost(60, measure)), { values: { before: 'typed', after: 'too' }, errors: ['film:maxSize'] })
  t.ok(mostOnDisk > 0 && mostOnDisk <= 2_000_000, 'nothing past maxSize is written')
  for (const limit of ['discard', 'total']) {
    t.strictSame(await send(`/${limit}`, hugePost(8)), { limit, shown: ['before=typed', 'film=', 'after=stored'] })
  }
  t.strictSame((await app.inject(multipart([['before', 'a'], ['film', Buffer.alloc(4e7), 'film.mp4'], ['after', 'b']]))).json().errors, ['film:maxSize'], 'in one chunk')
  const announced = await app.inject(multipart([['before', 'typed'], ['film', Buffer.alloc(6e6), 'film.mp4']], { url: '/total' }))
  t.strictSame([announced.statusCode, announced.json().shown[0]], [413, 'before=typed'])
})

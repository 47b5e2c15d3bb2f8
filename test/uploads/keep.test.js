import { createHash } from 'node:crypto'
import { chmodSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { doc, keepingApp, send } from '../support/keep.js'
import { loggingTo, privateTmp, scratch } from '../support/server.js'

async function setUp (t, more = {}, log = []) {
  const directory = scratch(t)
  return { directory, app: await keepingApp(t, { uploadStore: { directory, ...more } }, loggingTo(log)), stored: () => readdirSync(directory).length / 2 }
}

t.test('a valid file is kept while the form fails, and its token ends on success', async t => {
  const { app, stored } = await setUp(t)
  const large = 'x'.repeat(400_000)
  const first = await send(app, '', { files: [doc(large, '<b>"a".txt')] })
  t.match(first.page, '&lt;b&gt;&quot;a&quot;.txt is attached')
  t.notMatch(first.page, /name="doc"[^>]*required/)
  const second = await send(app, '', first)
  t.strictSame([second.errors, second.tokens, stored()], [['title:present'], first.tokens, 1])
  t.equal((await send(app, 'crash', second)).statusCode, 500)
  const third = await send(app, 'Hi', second)
  t.strictSame([third.errors, third.values.doc.name, third.content === large, third.tokens, stored()], [[], '<b>"a".txt', true, [], 0])
  t.strictSame((await send(app, 'Hi', second)).errors, ['doc:expired'])
})

t.test('nothing is kept of a form that passes or of a file that fails', async t => {
  const { app, stored } = await setUp(t)
  t.strictSame([(await send(app, 'Hi', { files: [doc()] })).tokens, (await send(app, '', { files: [doc('x', 'a.exe')] })).tokens, stored()], [[], [], 0])
})

t.test('a file is kept also when the handler adds the error', async t => {
  const { app } = await setUp(t)
  t.equal((await send(app, 'Hi', await send(app, 'taken', { files: [doc()] }))).content, 'content')
})

t.test('a file that the handler refuses is not kept', async t => {
  const { app, stored } = await setUp(t)
  const refused = await send(app, 'virus', await send(app, '', { files: [doc()] }))
  t.strictSame([refused.tokens, (await send(app, 'virus', { files: [doc()] })).tokens, stored()], [[], [], 0])
})

t.test('a new file replaces the kept one', async t => {
  const { app, stored } = await setUp(t)
  const second = await send(app, '', { ...await send(app, '', { files: [doc('old')] }), files: [doc('new')] })
  t.strictSame([second.tokens.length, stored(), (await send(app, 'Hi', second)).content], [1, 1, 'new'])
})

t.test('several files, and files in rows', async t => {
  const { app } = await setUp(t)
  const { values } = await send(app, 'Hi', await send(app, '', { files: [doc(), ['many[]', '1', 'one'], ['many[]', '22', 'two'], ['rows[0][doc]', '333', 'row']] }))
  t.strictSame([values.many.map(({ name }) => name), values.rows[0].doc.size], [['one', 'two'], 3])
})

t.test('a forged, foreign or expired token is a field message, and a store sees only keys', async t => {
  const files = new Map()
  const asked = []
  const uploadStore = { put: async (key, file) => files.set(key, file), get: async key => asked.push(key) && files.get(key), delete: async key => asked.push(key) }
  const app = await keepingApp(t, { uploadStore, keepFor: 60 })
  const { tokens } = await send(app, '', { files: [doc()] })
  const [expiry, secret] = tokens[0].split(/[.:]/)
  for (const [post, error] of [
    [{ tokens: ['../../etc/passwd:doc'] }, 'doc'], [{ tokens: [`${expiry}.${'A'.repeat(32)}:doc`] }, 'doc'], [{ tokens: [`zzzzzz.${secret}:doc`] }, 'doc'],
    [{ tokens, url: '/second' }, 'doc'], [{ tokens: [`${expiry}.${secret}:other`], files: [doc()] }, 'other']
  ]) t.strictSame((await send(app, 'Hi', post)).errors, [`${error}:expired`])
  t.strictSame((await send(app, 'Hi', { tokens: ['junk', `${expiry}.${secret}:title`] })).errors, ['doc:present'])
  t.ok(asked.length > 0 && asked.every(key => /^[\da-f]{64}$/.test(key)))

  t.strictSame((await send(app, '', { tokens })).errors, ['title:present'])
  const later = Date.now() + 62_000
  t.capture(Date, 'now', () => later)
  t.strictSame((await send(app, 'Hi', { tokens })).errors, ['doc:expired'])
})

t.test('a store that is full or down costs the file alone, and is logged', async t => {
  const log = []
  const { app, stored } = await setUp(t, { quota: 100_000 }, log)
  const answers = await Promise.all([1, 2, 3].map(() => send(app, 'taken', { files: [doc()] })))
  t.strictSame([stored(), answers.map(({ errors }) => errors).flat()], [1, ['title:taken', 'title:taken', 'title:taken']])
  const full = await send(app, '', { files: [doc()] })
  t.strictSame([full.tokens, /name="?doc"? required/.test(full.page)], [[], true])
  t.match(log.find(({ level }) => level === 50).err.message, /quota/)

  const down = () => { throw new Error('down') }
  const broken = await keepingApp(t, { uploadStore: { put: down, get: down, delete: down } })
  t.match(await send(broken, 'Hi', answers[0]), { errors: ['doc:expired'], page: /value="Hi"/ })
  t.strictSame((await send(broken, 'Hi', { ...answers[0], files: [doc()] })).errors, [])
})

t.test('the default folder is private, and one that is not is refused', async t => {
  const listTmp = privateTmp(t)
  const app = await keepingApp(t)
  t.equal((await send(app, '', { files: [doc()] })).tokens.length, 1)
  const folder = join(process.env.TMPDIR, listTmp()[0])
  t.strictSame([folder, ...readdirSync(folder).map(name => join(folder, name))].map(path => statSync(path).mode & 0o777), [0o700, 0o600, 0o600])
  chmodSync(folder, 0o777)
  t.equal((await send(app, '', { files: [doc()] })).tokens.length, 0)
})

t.test('a folder of format 1 still opens, and what has expired in it is swept', async t => {
  const { app, directory, stored } = await setUp(t)
  function plant (key, expires) {
    writeFileSync(join(directory, key), 'from before')
    writeFileSync(join(directory, `${key}.json`), '{"version":1,"name":"old.txt","type":"text/plain"}')
    utimesSync(join(directory, key), new Date(), new Date(Date.now() + expires))
  }
  const token = `zzzzzz.${'A'.repeat(32)}`
  plant(createHash('sha256').update(JSON.stringify(['["/",null]', 'doc', token])).digest('hex'), 60_000)
  plant('0'.repeat(64), -120_000)
  await send(app, '', { files: [doc()] })
  t.equal(stored(), 2)
  t.equal((await send(app, 'Hi', { tokens: [`${token}:doc`] })).content, 'from before')
})

import t from 'tap'
import { f } from 'fastify-formkeeper'
import { codes } from '../support/forms.js'
import { appWith } from '../support/server.js'

t.test('a key that no name can hold fails under the name of its record', async t => {
  const form = f.form({ fields: { cart: f.record(f.group({ sizes: f.list(f.int()) })) } })
  for (const key of ['a]b', '[', 'k'.repeat(257)]) {
    const result = form.parse({ cart: { [key]: { sizes: ['x', 'y'] } } })
    t.strictSame([codes(result), result.failedOn('cart'), result.rows('cart')], [['cart:key'], true, []])
  }
  t.notOk(form.parse({ cart: { ['k'.repeat(256)]: { sizes: ['1'] } } }).failed)
})

t.test('what a browser adds to a name is not passed over where no control has that name', async t => {
  const form = f.form({ fields: { points: f.list(f.group({ x: f.int(), dir: f.text() })) } })
  for (const input of ['points.x=1', 'points.dir=ltr']) t.strictSame(codes(form.parse(input)), ['points:list'])
})

t.test('under strict, an empty value stands for a blank row but not for a group', async t => {
  const place = f.group({ city: f.text() })
  const form = f.form({ strict: true, fields: { home: place, trips: f.list(f.group({ place })) } })
  for (const input of ['home=', { home: null }]) t.throws(() => form.parse(input), { code: 'FST_FORMKEEPER_KEY' })
  t.strictSame(codes(form.parse('home[city]=Rome&trips[0]=')), ['trips[0][place][city]:present'])
  t.strictSame(codes(form.partial().parse({ home: null })), ['home[city]:present'])
})

t.test('a snapshot holds no password that was read from the URL', async t => {
  const app = await appWith(t)
  const fields = { pin: f.password(), age: f.int() }
  const routes = { '/first': ['query', 'body'], '/last': ['body', 'query'], '/path/:pin': ['params', 'body'], '/of/:age': ['params', 'body'] }
  for (const [url, source] of Object.entries(routes)) app.post(url, { config: { formkeeper: { source, fields } } }, async ({ form }) => form.toJSON())
  for (const [url, action] of [['/first?pin=s3cret', '/first'], ['/last?pin=s3cret', '/last'], ['/path/s3cret', undefined], ['/of/7?tab=2', '/of/7?tab=2']]) {
    const response = await app.inject({ method: 'POST', url, payload: { age: 'x' } })
    t.notMatch(response.body, 's3cret')
    t.equal(response.json().fill.action, action)
  }
})

t.test('a password under a name that is not well formed stays out of input', async t => {
  const form = f.form({ fields: { users: f.record(f.group({ pin: f.password() })) } })
  t.strictSame(form.parse('users[a[1]][pin]=s3cret&users..pin=s3cret&users[a[1]][age]=7').input, { 'users[a[1]][age]': '7' })
})

t.test('errors that the app reports among many others stand in the order of declaration', async t => {
  const row = f.list(f.int())
  const result = f.form({ fields: { a: row, b: row, c: row } }).parse({ a: ['x', 'x'], b: ['1'], c: ['x', 'x', 'x'] })
  for (const at of ['other', ['b', 0], 'c', 'a']) result.addError(at, 'late')
  t.strictSame(result.invalid, ['a[0]', 'a[1]', 'a', 'b[0]', 'c[0]', 'c[1]', 'c[2]', 'c', 'other'])
})

t.test('each check sees the fields before it, also through a copy of its context', async t => {
  const seen = []
  const field = f.int({ check: (_, context) => seen.push({ ...context }.values) > 0 })
  f.form({ fields: { a: field, b: field, c: field } }).parse('a=1&b=2&c=3')
  t.strictSame(seen, [{}, { a: 1 }, { a: 1, b: 2 }])
})

t.test('a long selection drops repeats as a short one does', async t => {
  const values = Array.from({ length: 40 }, (_, index) => index)
  const form = f.form({ fields: { tag: f.selection({ values }) } })
  for (const sent of [values, [...values, 7]]) t.strictSame(form.parse({ tag: sent.map(String) }).values.tag, values)
})

t.test('an invisible character fails an address of any length', async t => {
  const form = f.form({ fields: { email: f.email(), uri: f.uri() } })
  for (const length of [10, 5000]) {
    const text = `${'a'.repeat(length)}\u200ba`
    t.strictSame(codes(form.parse({ email: `${text}@example.org`, uri: `https://example.org/${text}` })), ['email:email', 'uri:uri'])
  }
})

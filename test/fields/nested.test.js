import t from 'tap'
import { f } from 'fastify-formkeeper'
import { codes } from '../support/forms.js'

const order = f.form({
  fields: {
    address: f.group({ city: f.text(), zip: f.int({ optional: true }) }),
    items: f.list(f.group({ qty: f.int({ gte: 1 }), tags: f.list(f.text()) }))
  }
})

t.test('brackets, dots and objects mean the same', async t => {
  const values = { address: { city: 'Oslo', zip: undefined }, items: [{ qty: 2, tags: ['a', 'b'] }] }
  for (const input of [
    'address[city]=Oslo&items[0][qty]=2&items[0][tags][]=a&items[0][tags][]=b',
    'address.city=Oslo&items.0.qty=2&items[0].tags.0=a&items.0[tags][1]=b',
    { address: { city: 'Oslo' }, items: [{ qty: 2, tags: ['a', 'b'] }] },
    { 'address.city': 'Oslo', items: { 0: { qty: '2', tags: { 0: 'a', 1: 'b' } } } }
  ]) t.strictSame(order.parse(input).values, values)
})

t.test('rows come in index order with gaps closed, and errors keep the posted name', async t => {
  t.strictSame(order.parse('items[10][qty]=3&items[2][qty]=2&items[999999999][qty]=4').values.items.map(({ qty }) => qty), [2, 3, 4])
  const result = order.parse('address.zip=x&items[7][qty]=0&items.9.qty=')
  t.strictSame(codes(result), ['address.city:present', 'address.zip:int', 'items[7][qty]:gte', 'items.9.qty:present'])
  t.strictSame([result.failedOn('items.7.qty', 'int'), result.failedOn('address[city]'), result.failedOn('items'), result.failedOn('items[0]')], [true, true, true, false])
  t.strictSame(codes(order.parse('')), ['address[city]:present'])
})

t.test('22 rows are still an array', async t => {
  const { items } = order.parse(Array.from({ length: 22 }, (_, row) => `items[${row}][qty]=${row + 1}`).join('&')).values
  t.equal(items.length, 22)
  t.equal(items[21].qty, 22)
})

t.test('what has the wrong shape is a field error', async t => {
  for (const [input, code] of [
    ['address=x', 'address:group'], [{ address: ['x'] }, 'address:group'], ['items[x][qty]=1', 'items:list'], ['items[][qty]=1', 'items:list'],
    ['items[0]=x', 'items[0]:group'], ['items[0][qty][a]=1', 'items[0][qty]:single']
  ]) t.ok(codes(order.parse(input)).includes(code), code)
})

t.test('an optional group may be blank as a whole, and blank optional rows are dropped', async t => {
  const row = f.group({ name: f.text(), qty: f.int() }, { optional: true })
  const form = f.form({ fields: { gift: row, rows: f.list(row, { count: 1 }) } })
  t.strictSame(form.parse('gift[name]=+&rows[0][name]=&rows[1][name]=a&rows[1][qty]=1').values, { gift: undefined, rows: [{ name: 'a', qty: 1 }] })
  t.strictSame(codes(form.parse('gift[name]=a&rows[0][name]=')), ['gift[qty]:present', 'rows:count'])
})

t.test("a row is blank despite a checkbox's hidden 0, or text that its filters remove", async t => {
  const form = f.form({ fields: { rows: f.list(f.group({ phone: f.text({ filters: text => text.replace(/\D/g, '') }), done: f.boolean() }, { optional: true })) } })
  t.strictSame(form.parse('rows[0][phone]=(___)&rows[0][done]=0&rows[1][phone]=1&rows[1][done]=0').values.rows, [{ phone: '1', done: false }])
  t.strictSame(codes(form.parse('rows[0][phone]=&rows[0][done]=0&rows[0][done]=1')), ['rows[0][phone]:present'])
})

t.test('a field may be declared under a nested name', async t => {
  const form = f.form({ fields: { 'user[email]': f.email(), 'user[tags]': f.selection({ of: f.text() }) } })
  t.strictSame(form.parse('user[email]=a@example.com&user[tags][]=x').values, { 'user[email]': 'a@example.com', 'user[tags]': ['x'] })
})

t.test('so may a list or a group', async t => {
  const form = f.form({ fields: { 'user[tags]': f.list(f.int()), 'user.home': f.group({ city: f.text() }) } })
  t.strictSame(form.parse('user[tags][0]=1&user[tags][5]=2&user.home.city=Oslo').values, { 'user[tags]': [1, 2], 'user.home': { city: 'Oslo' } })
  t.strictSame(codes(form.parse('user[tags][3]=x')), ['user[tags][3]:int', 'user.home[city]:present'])
})

t.test('definedIf looks at its own row first, then further out', async t => {
  const form = f.form({
    fields: {
      gifts: f.boolean(),
      rows: f.list(f.group({ other: f.boolean(), what: f.text({ definedIf: 'other' }), wrap: f.text({ definedIf: ({ values }) => values.gifts && values.other }) }))
    }
  })
  t.strictSame(codes(form.parse('gifts=1&rows[0][other]=0&rows[1][other]=1')), ['rows[1][what]:present', 'rows[1][wrap]:present'])
})

t.test('async checks in rows report in order', async t => {
  const slow = value => new Promise(resolve => setTimeout(resolve, value, false))
  const form = f.form({ fields: { rows: f.list(f.group({ n: f.int({ check: slow }), m: f.int() })), last: f.text() } })
  t.strictSame(codes(await form.parseAsync('rows[0][n]=20&rows[1][n]=1&rows[1][m]=1')), ['rows[0][n]:invalid', 'rows[0][m]:present', 'rows[1][n]:invalid', 'last:present'])
})

t.test('no name changes a prototype', async t => {
  const result = order.parse('__proto__.x=1&constructor[prototype][x]=1&address[__proto__][x]=1&__proto__=2&items[0][constructor][prototype][x]=1')
  t.strictSame([{}.x, [].x, result.input.x, result.values.x], [undefined, undefined, undefined, undefined])
  t.equal(Object.getPrototypeOf(result.input), Object.prototype)
})

t.test('each limit is a 413 that names it', async t => {
  const form = f.form({ limits: { entries: 5, depth: 3, rows: 2 }, fields: { a: f.list(f.text()) } })
  for (const [limit, within, past] of [
    ['entries', 'x&x&x&x&x', 'x&x&x&x&x&x'], ['entries', { x: [1, 2, 3], y: { a: 1, b: 2 } }, { x: [1, 2, 3], y: { a: 1, b: 2, c: 3 } }],
    ['depth', 'x[a][b]=1', 'x[a][b][c]=1'], ['depth', { x: { a: { b: 1 } } }, { x: { a: { b: { c: 1 } } } }], ['rows', 'a[0]=1&a[9]=1', 'a[0]=1&a[9]=1&a[5]=1']
  ]) {
    t.doesNotThrow(() => form.parse(within))
    t.throws(() => form.parse(past), { code: 'FST_FORMKEEPER_LIMIT', statusCode: 413, limit, message: new RegExp(limit) })
  }
})

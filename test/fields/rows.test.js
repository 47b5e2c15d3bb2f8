import t from 'tap'
import { f } from 'fastify-formkeeper'
import { codes, fails, table } from '../support/forms.js'

const cart = f.form({ limits: { rows: 3 }, fields: { cart: f.record(f.group({ qty: f.int({ gte: 1 }) }, { optional: true }), { keys: f.uint(), count: { max: 2 } }) } })

t.test('a record keeps the keys of its rows', async t => {
  for (const input of ['cart[52][qty]=3&cart[17][qty]=1&cart[9][qty]=', 'cart.52.qty=3&cart.17.qty=1', { cart: { 52: { qty: 3 }, 17: { qty: 1 } } }]) {
    t.strictSame(cart.parse(input).values, { cart: { 52: { qty: 3 }, 17: { qty: 1 } } })
  }
  t.strictSame(cart.parse('').values, { cart: {} })
  t.strictSame(cart.parse('cart[52][qty]=0&cart[17][qty]=').rows('cart'), ['52', '17'])
  t.strictSame(codes(cart.parse('cart[52][qty]=0&cart[1][qty]=1&cart[2][qty]=1')), ['cart[52][qty]:gte', 'cart:count'])
  t.throws(() => cart.parse('cart[1]=&cart[2]=&cart[3]=&cart[4]='), { limit: 'rows' })
})

t.test('a key that is bad, doubled or part of every object fails key', async t => {
  t.strictSame(codes(cart.parse('cart[x][qty]=1')), ['cart[x]:key'])
  t.strictSame(codes(cart.parse('cart[52][qty]=1&cart[052][qty]=2')), ['cart[052]:key'])
  table(t, f.record(f.text()), [
    ...['__proto__', 'constructor', 'toString', '', ' ', 'a]b', 'a\nb'].map(key => [JSON.parse(`{ ${JSON.stringify(key)}: "a" }`), fails('key')]),
    [{ 'a.b "c"': 'a', prototype: 'b' }, { 'a.b "c"': 'a', prototype: 'b' }], ['a', fails('record')], [['a'], fails('record')], [null, {}]
  ])
  t.strictSame(f.form({ filters: 'upcase', fields: { a: f.record(f.text()) } }).parse('a[key]=value').values, { a: { key: 'VALUE' } })
  const known = f.form({ lazy: true, fields: { a: f.record(f.int(), { keys: f.choice({ values: async () => ['x'] }) }) } })
  t.strictSame(codes(await known.parseAsync('a[x]=1&a[y]=1&a[z]=1')), ['a[y]:key'])
})

t.test("unique fails the later row's field, also while other fields fail", async t => {
  const judge = (unique, input) => codes(f.form({ fields: { r: f.list(f.group({ a: f.text({ optional: true }), b: f.int() }), { unique }) } }).parse(input))
  t.strictSame(judge('a', 'r[1][a]=x&r[1][b]=no&r[4][a]=x&r[4][b]=2'), ['r[1][b]:int', 'r[4][a]:unique'])
  t.strictSame(judge('a', 'r[0][a]=x&r[1][a]=x'), ['r[0][b]:present', 'r[1][a]:unique', 'r[1][b]:present'], 'in the order of declaration')
  t.strictSame(judge('a', 'r[0][b]=1&r[1][b]=1'), [], 'blanks are no repeats')
  t.strictSame(judge(['a', 'b'], 'r[0][a]=x&r[0][b]=1&r[1][a]=x&r[1][b]=2&r[2][a]=x&r[2][b]=01'), ['r[2][b]:unique'])
  t.strictSame(judge(true, 'r[0][b]=1&r[1][b]=1'), ['r[1]:unique'])
  t.strictSame(codes(f.form({ fields: { r: f.record(f.int(), { unique: true }) } }).parse('r[a]=1&r[b]=x&r[c]=x&r[d]=1')), ['r[b]:int', 'r[c]:int', 'r[d]:unique'])
})

t.test('a row with dropIf is not judged, counted or returned', async t => {
  const form = f.form({ fields: { r: f.list(f.group({ n: f.int(), _destroy: f.boolean() }), { dropIf: '_destroy', unique: 'n', count: { min: 1 } }) } })
  t.strictSame(codes(form.parse('r[0][n]=x&r[0][_destroy]=0&r[0][_destroy]=1')), ['r:count'])
  const result = form.parse('r[0][n]=1&r[0][_destroy]=1&r[1][n]=1&r[1][_destroy]=0')
  t.strictSame([result.values, result.rows('r')], [{ r: [{ n: 1, _destroy: false }] }, [0, 1]])
})

t.test('a mistake in a list or record throws where it is defined', async t => {
  const row = f.group({ n: f.int() })
  for (const [x, message] of [
    [f.list(row, { unique: 'm' }), /unique: unknown field 'm'/], [f.list(f.int(), { unique: 'n' }), /only if the row is a group/], [f.list(row, { unique: [] }), /at least one/],
    [f.list(row, { dropIf: 'n' }), /must name a boolean/], [f.record(row, { keys: row }), /keys must be a single-value builder/], [f.list(row, { keys: f.int() }), /unknown option "keys"/],
    [f.group({ a: f.int() }, { combinations: { c: f.any(['b']) } }), /combination "x\.c": unknown field 'b'/]
  ]) t.throws(() => f.form({ fields: { x } }), { code: 'FST_FORMKEEPER_DEFINITION', message })
})

t.test("a group's combinations run in every row", async t => {
  const combinations = { differ: f.diff(['from', 'to'], { filters: 'downcase' }), at: f.timeParts(['h', 'm']) }
  const form = f.form({ fields: { legs: f.list(f.group({ from: f.text(), to: f.text(), h: f.int({ default: 9 }), m: f.int({ default: 5 }) }, { combinations })) } })
  t.strictSame(form.parse('legs[0][from]=A&legs[0][to]=B').values.legs, [{ from: 'A', to: 'B', h: 9, m: 5, at: '09:05:00' }])
  const result = form.parse('legs[0][from]=A&legs.3.from=A&legs.3.to=a', { messages: { DEFAULT: { 'legs.*.differ': 'Leg {row} goes nowhere' } } })
  t.strictSame([codes(result), result.messagesOn('legs[3]')], [['legs[0][to]:present', 'legs.3.differ:diff'], ['Leg 2 goes nowhere']])
  t.strictSame(result.toJSON().fill.combinations, { 'legs.3.differ': ['legs.3.from', 'legs.3.to'] })
})

t.test('a path into values is reported under the name that was posted', async t => {
  const row = f.group({ n: f.int(), gone: f.boolean() }, { optional: true })
  const fields = { r: f.list(row, { dropIf: 'gone' }), by: f.record(f.list(f.int()), { keys: f.int() }), tags: f.selection() }
  const form = f.form({ fields, check: (_, { fail }) => fail(['r', 2, 'n'], 'unique') })
  const result = form.parse('r[1][n]=1&r[2][n]=&r[3][gone]=1&r[4][n]=2&r.7.n=1&by[05][8]=1&tags=a')
  for (const path of [['by', 5, 0], ['tags', 0], ['r', 0], ['r', 9, 'n'], ['other', 1]]) result.addError(path, 'invalid')
  t.strictSame(result.invalid, ['r.7.n', 'r[1]', 'r[9][n]', 'by[05][8]', 'tags', 'other[1]'])
  t.notOk('r' in result.values)
})

t.test("{row} is the row's place, and the summary tells rows apart", async t => {
  const parts = f.list(f.int({ label: 'Part' }))
  const form = f.form({ fields: { items: f.list(f.group({ qty: f.int({ gte: 1, label: 'Quantity' }), name: f.text({ label: 'Name {row}' }), parts })) } })
  const input = 'items[7][qty]=0&items[7][parts][4]=x&items[3][qty]=1&items[3][name]=a'
  t.strictSame(form.parse(input).toJSON().fill.summaries, ['Row 2: Quantity must be 1 or more', 'Name 2 must be filled in', 'Row 2.1: Part must be a whole number'])
  t.strictSame(form.parse(input).messagesOn('items[7][qty]'), ['Quantity must be 1 or more'])
  t.match(form.parse(input, { messages: { DEFAULT: { DEFAULT: { row: '{message} (line {row})' } } } }).toJSON().fill.summaries[0], /more \(line 2\)$/)
  const result = form.parse('items[0][qty]=1&items[0][name]=a', { messages: { DEFAULT: { DEFAULT: { taken: '{typed} in {row}' } } } })
  result.addError('items[0][name]', 'taken', { typed: '{row}' })
  t.strictSame(result.messages(), ['{row} in 1'])
})

t.test('a row button, even a forged one, holds the form open and runs no check', async t => {
  const never = () => t.fail('a check ran')
  const form = f.form({ strict: true, lazy: true, fields: { title: f.text({ check: never }), r: f.list(f.group({ n: f.int() })) }, check: never })
  for (const [button, rows] of [['add:r', [0, 2, 3]], ['remove:r[0]', [2]], ['add:title', [0, 2]], ['', [0, 2]]]) {
    const result = form.parse({ title: 'a', 'r[0][n]': '1', 'r[2][n]': 'x', _formkeeper: button })
    t.strictSame([result.failed, result.errors, result.rows('r'), '_formkeeper' in result.input], [true, [], rows, false], button)
  }
})

t.test('keepOpen makes the form fail with no errors', async t => {
  for (const input of ['n=1', 'n=x']) {
    const result = f.form({ fields: { n: f.int() } }).parse(input)
    result.keepOpen()
    t.strictSame([result.failed, result.errors, result.input], [true, [], { n: input[2] }])
  }
})

t.test('unique pays no heed to the order of keys', async t => {
  const form = f.form({ fields: { l: f.list(f.record(f.int()), { unique: true }), g: f.list(f.group({ r: f.record(f.int()) }), { unique: 'r' }) } })
  const rows = [{ a: 1, b: 2 }, { b: 2, a: 1 }, { a: 2, b: 1 }]
  t.strictSame(form.parse({ l: rows, g: rows.map(r => ({ r })) }).errors.map(({ field, code }) => `${field}:${code}`), ['l[1]:unique', 'g[1][r]:unique'])

  const pair = rule => f.form({ fields: { a: f.record(f.int()), b: f.record(f.int()) }, combinations: { both: rule(['a', 'b']) } }).parse({ a: rows[0], b: rows[1] }).failed
  t.strictSame([pair(f.same), pair(f.diff)], [false, true], 'nor do same and diff')
})

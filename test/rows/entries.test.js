import fc from 'fast-check'
import t from 'tap'
import { f } from '../../dist/index.js'
import { DEFAULT_LIMITS } from '../../dist/entries/limits.js'
import { Definition } from '../../dist/form/definition.js'
import { pressRowButton } from '../../dist/rows/entries.js'
import { withEmptiedRows, withMarkedRows } from '../../dist/rows/marks.js'
import { runs } from '../support/forms.js'

const { fields } = Definition.planOf(f.form({
  fields: {
    title: f.text(),
    items: f.list(f.group({ qty: f.int(), photo: f.file(), parts: f.list(f.text()) }), { count: { max: 3 } }),
    tags: f.list(f.text()),
    'user[tags]': f.list(f.text())
  }
}), 'test')

function press (button, sent, limits) {
  const { entries, focus } = pressRowButton(fields, { ...DEFAULT_LIMITS, ...limits }, { ...sent, _formkeeper: button })
  const { _formkeeper, ...rest } = entries
  return [rest, focus?.text]
}

const photo = new File(['x'], 'x.png')

t.test('row buttons change entries in the shape that they came in', async t => {
  const two = { 'items[0][qty]': 'a', 'items[2][qty]': 'b' }
  const cases = [
    ['add:items', {}, { 'items[0]': '' }, 'items[0]'],
    ['add:items', two, { ...two, 'items[3]': '' }, 'items[3]'],
    ['add:items', { 'items.0.qty': 'a' }, { 'items.0.qty': 'a', 'items.1': '' }, 'items.1'],
    ['add:items', { items: [{ qty: 1 }] }, { items: [{ qty: 1 }, ''] }, 'items[1]'],
    ['add:items', { items: { 30: { qty: 1 } } }, { items: { 30: { qty: 1 }, 31: '' } }, 'items[31]'],
    ['add:tags', { 'tags[]': '' }, { 'tags[]': ['', ''] }, 'tags[1]'],
    ['add:tags', { tags: 'a' }, { tags: ['a', ''] }, 'tags[1]'],
    ['add:user[tags]', { 'user[tags][]': 'a' }, { 'user[tags][]': ['a', ''] }, 'user[tags][1]'],
    ['add:items[2][parts]', two, { ...two, 'items[2][parts][0]': '' }, 'items[2][parts][0]'],
    ['remove:items[0]', two, { 'items[2][qty]': 'b' }, 'items[2]'],
    ['remove:items.2', two, { 'items[0][qty]': 'a' }, 'items.0'],
    ['remove:items[0]', { 'items[0][qty]': 'a' }, {}, 'items'],
    ['remove:tags[1]', { 'tags[]': ['a', 'b', 'c'] }, { 'tags[]': ['a', 'c'] }, 'tags[1]'],
    ['remove:user[tags][0]', { 'user[tags]': ['a', 'b'] }, { 'user[tags]': ['b'] }, 'user[tags][0]'],
    ['remove:items[0][parts][0]', { 'items[0][parts][0]': 'a' }, { 'items[0]': '' }, 'items[0][parts]'],
    ['remove:items[0]', { items: [{ qty: 1 }, { qty: 2 }], 'items[1][photo]': photo },
      { items: [{ qty: 2 }], 'items[0][photo]': photo }, 'items[0]'],
    ['up:items[2]', { ...two, 'items[2][photo]': photo },
      { 'items[0][qty]': 'b', 'items[0][photo]': photo, 'items[2][qty]': 'a' }, 'items[0]'],
    ['down:items[0]', two, { 'items[0][qty]': 'b', 'items[2][qty]': 'a' }, 'items[2]'],
    ['up:items[0]', two, two, 'items[0]'],
    ['down:items[1][parts][0]', { items: [{ parts: ['a', 'b'] }, { parts: ['c', 'd'] }] },
      { items: [{ parts: ['a', 'b'] }, { parts: ['d', 'c'] }] }, 'items[1][parts][1]']
  ]
  for (const [button, sent, entries, focus] of cases) {
    const before = JSON.stringify(sent)
    t.strictSame(press(button, sent), [entries, focus], `${button} on ${before}`)
    t.equal(JSON.stringify(sent), before, 'the entries that were given stay as they were')
  }
})

t.test('a forged button changes nothing', async t => {
  const sent = { title: 'T', 'items[0][qty]': 'a', 'items[1][qty]': 'b' }
  const forged = [
    '', 'add', 'add:', 'drop:items[0]', 'add:title', 'add:nothing', 'add:items[0]', 'add:items[7][parts]',
    'add:items[*][parts]', 'add:items[][parts]', 'remove:items', 'remove:items[7]', 'remove:items[]', 'remove:title[0]',
    'remove:items[0][qty]', 'remove:items[-1]', 'up:items[__proto__]', 'add:__proto__', 'add:constructor[prototype]',
    `add:items${'[0]'.repeat(10_000)}`, ['add:items', 'add:items'], { a: 'add:items' }, 1, null, photo
  ]
  for (const button of forged) t.strictSame(press(button, sent), [sent, undefined], String(button).slice(0, 40))
})

t.test('add stops at count and at the limits', async t => {
  const cases = [
    ['add:items', { items: [{}, {}, {}] }],
    ['add:tags', { tags: ['a', 'b'] }, { rows: 2 }],
    ['add:tags', { tags: ['a', 'b'] }, { entries: 3 }],
    ['add:items[0][parts]', { 'items[0][qty]': '' }, { depth: 3 }],
    ['add:tags', { 'tags[999999999999999]': 'a' }]
  ]
  for (const [button, sent, limits] of cases) t.strictSame(press(button, sent, limits), [sent, undefined])
  t.throws(() => press('add:tags', { tags: ['a', 'b'] }, { entries: 2 }), { code: 'FST_FORMKEEPER_LIMIT' })
})

t.test('any button on any entries gives entries, and reaches no prototype', async t => {
  const key = fc.constantFrom('items', 'tags', 'parts', 'qty', '0', '1', '07', '', '__proto__', 'length')
  const name = fc.tuple(fc.constantFrom('items', 'tags', '__proto__'), fc.array(key, { maxLength: 3 }))
    .map(([top, keys]) => top + keys.map(key => `[${key}]`).join(''))
  const value = fc.anything({ key, maxDepth: 2, maxKeys: 3, values: [fc.constantFrom('', 'a', 1, null, photo)] })
  const action = fc.constantFrom('add', 'remove', 'up', 'down')
  fc.assert(fc.property(action, name, fc.dictionary(name, value, { maxKeys: 4 }), (action, name, sent) => {
    return press(`${action}:${name}`, { ...sent, title: 'T' })[0].title === 'T'
  }), runs(2000))
  t.strictSame([Object.keys(Object.prototype), Object.keys(Array.prototype)], [[], []])
})

t.test('rows gives the keys in the order posted', async t => {
  const list = f.list(f.text())
  const form = f.form({ fields: { cart: f.record(f.group({ qty: f.int() })), items: f.list(f.group({ parts: list })), tags: list } })
  const rowKeys = (entries, name) => form.parse(entries).rows(name).map(String)
  t.strictSame(rowKeys({ 'cart[52][qty]': '', 'cart.17.qty': '', 'carts[1]': '' }, 'cart'), ['52', '17'])
  t.strictSame(rowKeys({ items: [{}, { parts: ['a', 'b'] }] }, 'items[1].parts'), ['0', '1'])
  t.strictSame(rowKeys({ 'tags[]': ['', ''] }, 'tags'), ['0', '1'])
  t.strictSame(rowKeys({ tags: '' }, 'tags'), [])
})

t.test('a mark stands in for a row that sent nothing', async t => {
  const entries = withMarkedRows({ 'seen[b][ok]': 'on', _formkeeper_row: ['seen[c]', 'seen[b]', 'x'] }, DEFAULT_LIMITS)
  t.strictSame(Object.entries(entries), [['seen[c]', ''], ['seen[b][ok]', 'on']])
})

t.test('a row that had only a file is still a row in a snapshot', async t => {
  const input = { 'items[1][qty]': '2' }
  const entries = { ...input, 'items[0][photo]': photo, 'items[1][photo]': photo, other: photo }
  t.strictSame(withEmptiedRows(fields, entries, input), { ...input, 'items[0]': '' })
})

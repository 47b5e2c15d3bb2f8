import t from 'tap'
import { f } from 'fastify-formkeeper'

t.test('texts are looked up from the most exact to the most general', async t => {
  const places = [['signup', 'age', 'gte'], ['signup', 'age', 'int'], ['signup', 'age', 'DEFAULT'], ['DEFAULT', 'age', 'gte'], ['DEFAULT', 'age', 'DEFAULT'], ['signup', 'DEFAULT', 'gte'], ['DEFAULT', 'DEFAULT', 'gte']]
  const say = (from, own) => {
    const messages = { signup: { age: {}, DEFAULT: {} }, DEFAULT: { age: {}, DEFAULT: {} } }
    for (const [action, field, code] of places.slice(from)) messages[action][field][code] = [action, field, code].join()
    return f.form({ name: 'signup', fields: { age: f.int({ gte: 18, messages: own }) } }).parse('age=1', { messages }).messages()[0]
  }
  t.equal(say(0, { int: 'own' }), 'own')
  places.forEach((place, index) => t.equal(say(index), place.join()))
  t.equal(say(places.length), 'Age must be 18 or more')
})

t.test("a file written for Ruby's FormKeeper fits", async t => {
  const messages = { login: { name: { alpha_space: 'Letters', present: 'Needed' }, same_pw: { same_pw: 'Not the same' } }, other: { name: { DEFAULT: 'Other' } } }
  const result = f.form({ fields: { name: f.text({ alphaSpace: true }), a: f.text(), b: f.text() }, combinations: { same_pw: f.same(['a', 'b']) } }).parse('name=1&a=1&b=2', { messages })
  t.strictSame([result.messages('login'), result.messages('other', 'name')], [['Letters', 'Not the same'], ['Other']])
})

t.test('rows are found with a star, and repeats are dropped', async t => {
  const form = f.form({ fields: { items: f.list(f.group({ qty: f.int(), unitPrice: f.float() })) } })
  const messages = { DEFAULT: { 'items.*.qty': { int: '{label}?' } }, LABELS: { 'items.*.qty': 'Quantity' } }
  t.strictSame(form.parse('items[0][qty]=x&items[5][qty]=y', { messages }).messages(), ['Quantity?', 'Unit price must be filled in'])
})

t.test('labels', async t => {
  const fields = { first_name: f.text(), lastName: f.text(), homeURL: f.text(), own: f.text({ label: 'Own' }), listed: f.text(), 'user[e-mail]': f.text() }
  const messages = { LABELS: { listed: 'Listed', own: 'Not used' }, DEFAULT: { DEFAULT: { present: '{label}' } } }
  t.strictSame(f.form({ fields }).parse('', { messages }).messages(), ['First name', 'Last name', 'Home URL', 'Own', 'Listed', 'E mail'])
})

t.test('numbers, sizes and plurals follow the locale', async t => {
  const say = (x, input, locale) => f.form({ fields: { x } }).parse({ x: input }, { locale }).messages()[0]
  const big = new File([Buffer.alloc(3_000_000)], 'a')
  t.equal(say(f.text({ length: { max: 1 } }), 'ab'), 'X must be at most 1 character')
  t.equal(say(f.text({ length: [4, 8] }), 'ab'), 'X must be 4 to 8 characters')
  t.equal(say(f.int({ gte: 1900 }), '1'), 'X must be 1900 or more')
  t.equal(say(f.int({ between: [1000, 2000] }), '1'), 'X must be between 1000 and 2000')
  t.equal(say(f.text({ messages: { DEFAULT: '{min} to {max}' } }), ''), 'X must be filled in', 'a text that cannot be completed is passed over')
  t.match(say(f.float({ gte: 12345.5 }), '1', 'de'), /12\.345,5/)
  t.match(say(f.date({ gte: '2024-07-01' }), '2020-01-01', 'ja'), /2024年7月1日/)
  t.equal(say(f.file({ maxSize: 2 * 1024 * 1024 }), big), 'X must be 2 MB or smaller')
  t.match(say(f.file({ maxSize: 2_500_000 }), big, 'fr'), /2,5\sMo/)
  t.strictSame([1, 2, 5].map(length => /\d (\S+)/.exec(say(f.text({ length }), 'abcdefg', 'pl'))[1]), ['znak', 'znaki', 'znaków'])
  t.equal(say(f.text(), '', 'tlh'), 'X must be filled in', 'a language with no texts gets English')
})

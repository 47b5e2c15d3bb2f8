import { createHook } from 'node:async_hooks'
import { inspect } from 'node:util'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { codes, fails, read, readAsync } from '../support/forms.js'

t.test('parse takes an object, a query string, URLSearchParams and FormData', async t => {
  const form = f.form({ fields: { a: f.text(), n: f.selection({ of: f.int() }) } })
  const data = new FormData()
  for (const [name, value] of new URLSearchParams('a=é b&n=1&n=2')) data.append(name, value)
  for (const input of [{ a: 'é b', n: [1, '2'], other: 1 }, '?a=%C3%A9+b&n=1&n=2', new URLSearchParams(data), data]) {
    t.strictSame(form.parse(input).values, { a: 'é b', n: [1, 2] })
  }
  t.strictSame(form.parse(undefined).missing, ['a'])
  t.throws(() => form.parse([]), { code: 'FST_FORMKEEPER_BODY', statusCode: 400 })
})

t.test('the members of a result', async t => {
  const form = f.form({ filters: 'strip', fields: { first_name: f.text(), age: f.int({ gte: 18 }), city: f.text(), pw: f.password() } })
  const result = form.parse({ age: ' 17', city: ' Oslo ', pw: 'hunter2' })
  t.equal(result.failed, true)
  t.strictSame(result.values, { city: 'Oslo', pw: 'hunter2' })
  t.strictSame(result.input, { age: ' 17', city: ' Oslo ' })
  t.strictSame(result.errors, [
    { field: 'first_name', code: 'present', params: {}, message: 'First name must be filled in' },
    { field: 'age', code: 'gte', params: { min: 18 }, message: 'Age must be 18 or more' }
  ])
  t.strictSame([result.missing, result.invalid], [['first_name'], ['first_name', 'age']])
  t.strictSame([result.errorsOn('age').length, result.messagesOn('age'), result.messagesOn('city')], [1, ['Age must be 18 or more'], []])
})

t.test('a password is in nothing that is serialised or logged, however it was posted', async t => {
  const form = f.form({ fields: { pw: f.password({ length: 1 }), rows: f.list(f.group({ pin: f.password(), name: f.text() })), keys: f.selection({ of: f.password() }), more: f.list(f.password()) } })
  for (const input of ['pw=hunter2&pw[]=hunter2&pw.x=hunter2&rows[0][pin]=hunter2&rows.1.pin=hunter2&keys[]=hunter2&more[0]=hunter2&rows[new][pin]=hunter2&more[x]=hunter2', { rows: { a: { pin: 'hunter2' } } }, { pw: { a: 'hunter2' }, rows: [{ pin: 'hunter2', name: 'a' }], 'rows[1]': { pin: 'hunter2' }, more: ['hunter2'] }]) {
    const result = form.parse(input)
    t.notMatch(JSON.stringify([result, result.input, result.errors, { ...result }]) + inspect(result, { depth: 9 }), /hunter2/)
  }
})

t.test('a handler cannot change a rule through its params', async t => {
  const form = f.form({ fields: { a: f.uri() } })
  t.throws(() => form.parse('a=x').errors[0].params.schemes.pop(), TypeError)
  t.notOk(form.parse('a=https://example.com').failed)
})

t.test('addError makes the form fail, in the order of declaration', async t => {
  const form = f.form({ fields: { email: f.text({ messages: { taken: '{email} is taken' } }), age: f.int({ optional: true }) } })
  const passed = form.parse('email=a')
  passed.addError('email', 'taken', { email: '{label}$&' })
  t.strictSame([passed.failed, passed.messages()], [true, ['{label}$& is taken']])
  const failed = form.parse('email=a&age=x')
  failed.addError('other', 'length')
  failed.addError('email', 'taken')
  t.strictSame(codes(failed), ['email:taken', 'age:int', 'other:length'])
  t.equal(failed.messagesOn('other')[0], 'Other was not accepted: check it and try again')
})

t.test("a field's check runs only on a value that passed the rest", async t => {
  const seen = []
  const field = f.int({ gte: 1, optional: true, check: (n, { request }) => seen.push([n, request]) && (n === 1 || (n === 2 ? 'even' : false)) })
  t.strictSame(['', '0', '1', '2', '3'].map(text => read(field, text, { request: 'r' })), [undefined, fails('gte'), 1, fails('even'), fails('invalid')])
  t.strictSame(seen, [[1, 'r'], [2, 'r'], [3, 'r']])
  t.strictSame(await readAsync(f.text({ check: async () => 'taken' }), 'a'), fails('taken'))
  t.strictSame(await readAsync(f.text({ check: () => ({ then: resolve => resolve(false) }) }), 'a'), fails('invalid'), 'a thenable is awaited')
  t.throws(() => read(f.text({ check: () => Promise.reject(new Error('late')) }), 'a'), { code: 'FST_FORMKEEPER_ASYNC' })
})

t.test("the form's check sees what passed, and may fail any field", async t => {
  const form = f.form({
    fields: { from: f.int(), to: f.int(), name: f.text() },
    check: async (values, { fail }) => values.from > values.to && fail('to', 'gte', { min: values.from })
  })
  const result = await form.parseAsync('from=5&to=4')
  t.strictSame([result.values, result.messages()], [{ from: 5 }, ['To must be 5 or more', 'Name must be filled in']])
})

t.test('a form with no async check makes no promise', async t => {
  const form = f.form({ fields: { a: f.text({ check: () => true }), rows: f.list(f.group({ n: f.int() })), s: f.selection({ values: ['a'] }) }, check: () => {} })
  let promises = 0
  const hook = createHook({ init: (_, type) => { if (type === 'PROMISE') promises++ } }).enable()
  form.parse('a=1&rows[0][n]=x&s=a').messages()
  const during = promises
  form.parseAsync('')
  hook.disable()
  t.strictSame([during, promises > 0], [0, true])
})

t.test('an undefined field is not read', async t => {
  const form = f.form({
    fields: { business: f.boolean(), vat: f.text({ definedIf: 'business' }), born: f.date({ definedUnless: 'business' }), note: f.text({ definedIf: ({ request }) => request === 'admin' }) }
  })
  t.strictSame(form.parse('business=on&vat=1&born=x&note=x').values, { business: true, vat: '1', born: undefined, note: undefined })
  t.strictSame(form.parse('vat=1', { request: 'admin' }).missing, ['born', 'note'])
})

t.test('a field that failed, or that comes later, defines nothing', async t => {
  const seen = []
  const form = f.form({ fields: { a: f.int(), ok: f.int(), b: f.text({ definedIf: 'a' }), c: f.text({ definedIf: ({ values }) => !seen.push(values) }), d: f.int() } })
  t.strictSame([codes(form.parse('a=x&ok=1&d=1')), seen], [['a:int'], [{ ok: 1, b: undefined }]])
})

t.test('any text can be the name of a field, in a small form and a large one', async t => {
  const odd = ['a"]; throw 1; //', "\\'`${", '\n\u2028', '0', 'é']
  for (const names of [odd, [...odd, ...Array.from({ length: 200 }, (_, index) => `n${index}`)]]) {
    const form = f.form({ fields: Object.fromEntries(names.map(name => [name, f.int({ check: async () => true })])) })
    const result = await form.parseAsync(Object.fromEntries(names.map(name => [name, name === 'é' ? 'x' : '1'])))
    t.strictSame([result.values, result.invalid], [Object.fromEntries(names.filter(name => name !== 'é').map(name => [name, 1])), ['é']])
  }
})

t.test('lazy stops at the first failure', async t => {
  const never = () => t.fail('a later check ran')
  const form = f.form({ lazy: true, fields: { a: f.text({ length: 5, alpha: true }), b: f.text({ check: never }) }, combinations: { c: f.same(['a', 'b']) }, check: never })
  t.strictSame(codes(form.parse('a=1&b=2')), ['a:length'])
})

t.test('strict refuses what the form cannot have produced', async t => {
  const form = f.form({
    strict: true,
    ignore: ['commit'],
    fields: { name: f.text(), nick: f.text({ optional: true }), box: f.boolean(), radio: f.choice({ values: ['a'] }), tags: f.selection({ of: f.text() }), g: f.group({ a: f.int() }) }
  })
  const good = 'name=&g[a]=1'
  t.strictSame(form.parse(`${good}&_csrf=1&_method=put&_charset_=UTF-8&commit=Go&box=0&box=1&tags[]=a`).missing, ['name', 'radio'])
  for (const [input, code] of [[`${good}&admin=1`, 'KEY'], [`${good}&g[b]=1`, 'KEY'], ['g[a]=1', 'KEY'], ['name=a', 'KEY'], [`${good}&name=b`, 'VALUE']]) {
    t.throws(() => form.parse(input), { code: `FST_FORMKEEPER_${code}`, statusCode: 400 }, input)
  }
  t.throws(() => form.parse({ [`a\n${'x'.repeat(9999)}`]: '' }), { message: /^The key "a\\nx{58}…" is not/ }, "a visitor's key is quoted and cut")
})

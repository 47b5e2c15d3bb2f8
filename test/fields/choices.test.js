import t from 'tap'
import { f } from 'fastify-formkeeper'
import { codes, fails, readAsync, table } from '../support/forms.js'

t.test('boolean', async t => {
  table(t, f.boolean(), [
    ...['on', 'TRUE', 'Yes', '1', true, 1, ['0', '1']].map(input => [input, true]),
    ...['off', 'false', 'NO', '0', false, 0, undefined, '', ['1', '0']].map(input => [input, false]),
    ['maybe', fails('boolean')], [{}, fails('single')]
  ])
  table(t, f.boolean({ accepted: true }), [['on', true], [undefined, fails('accepted')], ['0', fails('accepted')]])
  table(t, f.boolean({ value: 'Subscribe', filters: 'downcase' }), [['Subscribe', true], ['on', true], ['other', fails('boolean')]])
  table(t, f.boolean({ optional: true }), [[undefined, undefined], ['0', false]])
})

t.test('choice gives the listed value, and nothing else', async t => {
  table(t, f.choice({ values: ['new', 'old'] }), [['new', 'new'], ['foo', fails('values')], ['constructor', fails('values')], [['new', 'foo'], fails('single')], ['', fails('present')]])
  table(t, f.choice({ values: [0, 1.5] }), [['0', 0], [1.5, 1.5], ['2', fails('values')]])
  table(t, f.choice({ values: ['DE'], filters: 'downcase' }), [['DE', 'DE']])
  table(t, f.choice({ values: ['M', 'm'], filters: 'downcase' }), [['M', 'M'], ['m', 'm']])
  t.ok(f.form({ fields: { x: f.choice({ values: ['a'] }) } }).parse('x=b').failedOn('x', 'choice'))
})

t.test('values may come from the request, and are asked for once', async t => {
  let calls = 0
  const values = async ({ request }) => ++calls && request.allowed
  t.strictSame(await readAsync(f.selection({ values }), ['1', '2'], { request: { allowed: [1, 2] } }), [1, 2])
  t.equal(calls, 1)
  table(t, f.choice({ values: ({ request }) => request.allowed }), [['1', 1], ['3', fails('values')]], { request: { allowed: [1, 2] } })
})

t.test('selection is always an array', async t => {
  const form = f.form({ fields: { tag: f.selection({ of: f.text() }) } })
  for (const [input, tag] of [['tag=a', ['a']], ['tag=a&tag=b', ['a', 'b']], ['', []], ['tag[]=a&tag[]=&tag[]=a', ['a', 'a']], ['tag[0]=a&tag[1]=b', ['a', 'b']]]) {
    t.strictSame(form.parse(input).values, { tag }, input)
  }
})

t.test('selection counts what is left', async t => {
  table(t, f.selection({ values: ['a', 'b', 'c'], count: 2 }), [
    [['a', '', 'b'], ['a', 'b']], [undefined, fails('count')], [['a', 'a'], fails('count')], [['x', 'y'], fails('values')], [['a', 'b', 'x'], fails('values', 'count')]
  ])
  table(t, f.selection({ of: f.int({ gte: 1 }), optional: true, count: { min: 2 } }), [[undefined, undefined], [['1', '2'], [1, 2]], [['0', 'x', '0'], fails('gte', 'int')]])
})

t.test("a default is each request's own", async t => {
  const form = f.form({ fields: { x: f.selection({ values: ['a'], default: ['a'] }) } })
  form.parse({}).values.x.push('b')
  t.strictSame(form.parse({}).values.x, ['a'])
})

t.test("an item's failure uses the selection's label", async t => {
  const result = f.form({ fields: { x: f.selection({ of: f.email(), label: 'Guests' }) } }).parse('x[]=nope')
  t.strictSame(codes(result), ['x:email'])
  t.match(result.messages(), [/^Guests must/])
})

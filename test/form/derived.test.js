import t from 'tap'
import { f } from 'fastify-formkeeper'
import { codes } from '../support/forms.js'

const account = f.form({
  filters: 'strip',
  fields: {
    email: f.email(),
    again: f.email(),
    business: f.boolean(),
    vat: f.text({ definedIf: 'business' }),
    plan: f.choice({ values: ['free', 'paid'], default: 'free' }),
    address: f.group({ city: f.text(), zip: f.text({ optional: true }) }, { optional: true }),
    phones: f.list(f.group({ kind: f.text(), number: f.text() })),
    photo: f.file({ optional: true })
  },
  combinations: { same: f.same(['email', 'again'], { filters: 'downcase' }) },
  check: ({ email }, { fail }) => email === 'root@example.com' && fail('email', 'reserved')
})

t.test("a combination's filters compare copies", async t => {
  t.match(account.parse('email=Ada@example.com&again=ada@EXAMPLE.com'), { failed: false, values: { email: 'Ada@example.com', again: 'ada@EXAMPLE.com' } })
})

t.test('extend merges fields and combinations, runs both checks, and replaces the rest', async t => {
  const more = account.pick(['email', 'again']).extend({
    filters: [],
    fields: { again: f.text(), name: f.text() },
    combinations: { differ: f.diff(['email', 'name']) },
    check: async (_, { fail, failedOn }) => failedOn('email', 'reserved') && fail('name', 'second')
  })
  t.strictSame(codes(await more.parseAsync('email=root@example.com&again=x&name=root@example.com')), ['email:reserved', 'name:second', 'same:same', 'differ:diff'])
  t.equal((await more.parseAsync('name=+a')).values.name, ' a')
  t.strictSame(account.parse('').invalid, ['email', 'again'], 'the first definition stays as it was')
  t.throws(() => account.extend({ feilds: {} }), { code: 'FST_FORMKEEPER_DEFINITION', message: /extend\(\): unknown option/ })
})

t.test('pick and omit drop a combination that loses a field, and keep the check', async t => {
  t.strictSame(account.pick(['email']).parse('email=+a@example.com&again=b').values, { email: 'a@example.com' })
  t.strictSame(codes(account.omit(['again']).parse('email=root@example.com')), ['email:reserved'])
  t.throws(() => account.omit(['business']), { code: 'FST_FORMKEEPER_DEFINITION', message: /field "vat": definedIf must name an earlier field/ })
  t.throws(() => account.pick(['emial']), { code: 'FST_FORMKEEPER_DEFINITION', message: /pick\(\): unknown field 'emial'/ })
})

t.test('partial tells "cleared" from "not sent"', async t => {
  const patch = account.partial().extend({ strict: true })
  for (const [input, expected] of [
    [{}, {}], [{ photo: new File([], '') }, {}], [{ business: false }, { business: false }], [{ plan: '' }, { plan: 'free' }], [{ vat: '1' }, {}], [{ phones: [] }, { phones: [] }],
    ['address[city]=Oslo', { address: { city: 'Oslo' } }], [{ address: { zip: null } }, { address: { zip: undefined } }], [{ address: null }, { address: undefined }], ['address[city]=&address[zip]=', { address: undefined }]
  ]) t.strictSame({ ...patch.parse(input).values, errors: patch.parse(input).errors }, { ...expected, errors: [] }, JSON.stringify(input))
  for (const [input, expected] of [
    [{ email: null }, ['email:present']], ['email=a@example.com', ['same:same']], ['address[city]=', ['address[city]:present']], ['phones[0][kind]=a&phones[0][number]=', ['phones[0][number]:present']]
  ]) t.strictSame(codes(patch.parse(input)), expected, JSON.stringify(input))
  t.strictSame(codes(account.partial().pick(['plan']).extend({ fields: { id: f.int() } }).parse('')), ['id:present'])
})

t.test("a field's check sees the earlier fields that passed", async t => {
  const seen = []
  const check = (_, { values }) => seen.push(values) > 0
  f.form({ fields: { a: f.int(), b: f.int(), c: f.int({ check }), g: f.group({ a: f.text(), d: f.int({ check }) }), e: f.int() } }).parse('a=1&b=x&c=3&g[a]=own&g[d]=4&e=5')
  t.strictSame(seen, [{ a: 1 }, { a: 'own', c: 3 }])
})

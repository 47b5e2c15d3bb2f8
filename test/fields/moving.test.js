// Bounds that move, matching conditions, and the small options.
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { checkPage } from 'fastify-formkeeper/check'
import { attr, elements } from '../fill/support.js'

const NOW = '2028-02-29T23:30:20Z'

function at (t, time = NOW) {
  t.capture(Date, 'now', () => Date.parse(time))
}

const codes = (form, input, options) => form.parse(input, options).errors.map(({ field, code }) => `${field}:${code}`)
const passes = (field, value) => !f.form({ fields: { v: field } }).parse({ v: value }).failed

t.test('bounds that go by the clock', async t => {
  at(t)
  for (const [builder, options, last, first] of [
    ['date', { lte: 'today' }, '2028-02-29', '2028-03-01'],
    ['date', { lte: 'now', timeZone: 'Europe/Berlin' }, '2028-03-01', '2028-03-02'],
    ['date', { lte: 'today', timeZone: () => 'Pacific/Kiritimati' }, '2028-03-01', '2028-03-02'],
    ['date', { lte: { years: -18 } }, '2010-02-28', '2010-03-01'],
    ['date', { gt: { months: -1, days: 1 } }, '2028-01-31', '2028-01-30'],
    ['date', { between: ['today', { weeks: 2 }] }, '2028-03-14', '2028-03-15'],
    ['date', { between: ['2020-01-01', 'today'] }, '2020-01-01', '2019-12-31'],
    ['date', { lt: () => 'today' }, '2028-02-28', '2028-02-29'],
    ['month', { gte: 'today' }, '2028-02', '2028-01'],
    ['month', { lte: { months: 11 } }, '2029-01', '2029-02'],
    ['week', { gte: 'today' }, '2028-W09', '2028-W08'],
    ['datetime', { lte: 'now' }, NOW, '2028-02-29T23:30:21Z'],
    ['datetime', { gte: { hours: 1, minutes: -30 } }, '2028-03-01T00:00:20Z', '2028-03-01T00:00:19Z'],
    ['datetime', { lte: 'today', timeZone: 'Europe/Berlin' }, '2028-03-01T23:59:59', '2028-03-02T00:00'],
    ['datetime', { gt: 'today' }, '2028-03-01T00:00', '2028-02-29T23:59:59'],
    ['datetime', { gte: 'today' }, '2028-02-29T00:00', '2028-02-28T23:59'],
    // Summer time has begun by then, and the time of day stays.
    ['datetime', { lte: { days: 40 }, timeZone: 'Europe/Berlin' }, '2028-04-10T00:30', '2028-04-10T00:31']
  ]) t.strictSame([last, first].map(value => passes(f[builder](options), value)), [true, false], `${builder} ${last}`)
})

t.test('today is not that of start-up, and the message gives the date', async t => {
  const form = f.form({ fields: { day: f.date({ lte: 'today' }) } })
  at(t)
  t.match(form.parse({ day: '2028-03-01' }).errors, [{ code: 'lte', params: { max: '2028-02-29' }, message: /February 29, 2028/ }])
  t.ok(form.parse({ day: '2028-03-01' }).failedOn('day', 'date'))
  at(t, '2028-03-01T00:00Z')
  t.notOk(form.parse({ day: '2028-03-01' }).failed)
  t.match(form.parse({ day: '2028-03-02' }).messages(), [/March 1, 2028/])
})

t.test('a bound by an earlier field, or by a function', async t => {
  const form = f.form({
    fields: {
      start: f.date({ optional: true }),
      end: f.date({ gt: { field: 'start' } }),
      budget: f.decimal({ optional: true }),
      rows: f.list(f.group({ least: f.int({ optional: true }), cost: f.float({ between: [{ field: 'least' }, { field: 'budget' }] }) })),
      seats: f.int({ optional: true, lte: ({ request, values }) => values.budget && request.seats })
    }
  })
  const request = { seats: 2 }
  for (const [input, expected] of [
    ['start=2024-07-02&end=2024-07-02', ['end:gt']],
    ['start=2024-07-01&end=2024-07-02', []],
    ['start=soon&end=2024-07-02', ['start:date']],
    ['end=2024-07-02&seats=9', []],
    ['end=2024-07-02&budget=1&seats=3', ['seats:lte']],
    ['end=2024-07-02&budget=9.5&rows[0][cost]=9.5&rows[1][cost]=9.6&rows[2][least]=3&rows[2][cost]=2', ['rows[1][cost]:between', 'rows[2][cost]:between']]
  ]) t.strictSame(codes(form, input, { request }), expected, input)
  t.strictSame(form.parse({ end: '2024-07-02', budget: 5, rows: [{ cost: 6 }] }).messages(), ['Cost must be 5 or less'])

  const shadowed = f.form({ fields: { a: f.int(), g: f.group({ a: f.int(), b: f.int({ gt: { field: 'a' } }) }) } })
  t.strictSame(codes(shadowed, 'a=9&g.a=x&g.b=1'), ['g.a:int'], 'a failed field does not give way to one further out')
  const parts = f.form({ fields: { y: f.int(), m: f.int(), d: f.int() }, combinations: { born: f.dateParts(['y', 'm', 'd'], { lte: 'today' }) } })
  t.strictSame(codes(parts, 'y=2999&m=1&d=1'), ['born:lte'])
})

t.test('constraints write a moving bound only where the visitor cannot change it', async t => {
  at(t)
  const form = f.form({
    fields: {
      a: f.date({ between: [{ years: -1 }, 'today'] }),
      b: f.date({ between: [{ field: 'a' }, '2030-01-01'] }),
      c: f.date({ gt: () => '2024-01-01', lt: ({ values }) => values.a.toString() }),
      d: f.datetime({ between: [{ hours: -2 }, { hours: 2 }] })
    }
  })
  const page = '<input type=date name=a><input type=date name=b><input type=date name=c><input type=datetime-local name=d>'
  const inputs = elements(fillInForm(page, null, { form, constraints: true })).filter(({ tagName }) => tagName === 'input')
  t.strictSame(inputs.map(input => [attr(input, 'min'), attr(input, 'max')]), [
    ['2027-02-28', '2028-02-29'], [undefined, '2030-01-01'], ['2024-01-02', undefined], ['2028-02-29T21:30', '2028-03-01T23:59']
  ])
})

t.test('matching conditions', async t => {
  const form = f.form({
    fields: {
      by: f.choice({ values: ['email', 'post', 'never'] }),
      extras: f.selection({ values: [1, 2] }),
      gift: f.boolean(),
      email: f.email({ definedIf: { by: 'email' } }),
      name: f.text({ presentUnless: { by: 'never' } }),
      size: f.int({ presentIf: { extras: 2 } }),
      card: f.group({ note: f.text({ definedIf: { by: ['email', 'post'], gift: true } }) })
    }
  })
  for (const [input, expected] of [
    ['by=email', ['email', 'name']], ['by=post&email=x&gift=on', ['name', 'card[note]']], ['by=never&gift=on', []],
    ['by=fax', ['name']], ['by=never&extras=1&extras=2', ['size']]
  ]) t.strictSame(form.parse(input).missing, expected, input)
})

t.test('step is exact', async t => {
  for (const [field, good, bad] of [
    [f.float({ step: 0.1 }), ['0.3', '-0.7', '1e3', 0, 2.2], ['0.35', 0.1 + 0.2, '1e-7']],
    [f.int({ step: 5, gte: 1 }), ['5', 10], ['6', '1']],
    [f.decimal({ step: '0.05' }), ['12345678901234567890.15', '0.050'], ['12345678901234567890.16']],
    [f.decimal({ step: 100, scale: 2 }), ['200'], ['200.01', '50']]
  ]) t.strictSame([...good, ...bad].map(value => passes(field, value)), [...good.map(() => true), ...bad.map(() => false)])
  const form = f.form({ fields: { a: f.float({ step: 0.25 }), b: f.int({ step: 5, gte: 1 }) } })
  t.strictSame(form.parse({ a: '0.3', b: 5 }, { locale: 'de' }).messages(), ['Der Wert im Feld „A“ muss ein Vielfaches von 0,25 sein'])
  t.match(fillInForm('<input type=number name=a><input type=number name=b>', null, { form, constraints: true }), /step="0.25".*min="1" step="any"/)
})

t.test('defaultScheme completes only what begins with a host', async t => {
  const form = f.form({ fields: { v: f.uri({ defaultScheme: 'https' }) } })
  for (const [typed, value] of [
    [' example.com ', 'https://example.com'], ['www.example.com/a?b=c:d', 'https://www.example.com/a?b=c:d'],
    ['example.com:8080', 'https://example.com:8080'], ['//example.com', 'https://example.com'], ['localhost:3000/', 'https://localhost:3000/'],
    ['http://example.com', 'http://example.com'], ['ada@example.com'], ['a.b@example.com'], ['javascript:alert(1)'], ['none'],
    ['ftp://example.com'], ['https//example.com'], ['/path.html'], ['two words.com']
  ]) t.equal(form.parse({ v: typed }).values.v, value, typed)
})

t.test('asciiDigits knows the digits of every script', async t => {
  const form = f.form({ fields: { v: f.text({ filters: 'asciiDigits' }) } })
  for (const numberingSystem of Intl.supportedValuesOf('numberingSystem').filter(name => name !== 'hanidec')) {
    const typed = new Intl.NumberFormat('en', { numberingSystem, useGrouping: false }).format(9876543210)
    t.equal(form.parse({ v: `a${typed}²` }).values.v, 'a9876543210²', numberingSystem)
  }
})

t.test('labels by language', async t => {
  const form = f.form({ fields: { a: f.text({ label: { en: 'Town', de: 'Ort', 'de-CH': 'Gemeinde' } }), b: f.text({ label: { fr: 'Rue' } }) } })
  const firstWords = locale => form.parse({}, { locale }).messages().map(text => /Town|Ort|Gemeinde|Rue/.exec(text)[0])
  t.strictSame(['de-AT', 'de-CH', 'it'].map(firstWords), [['Ort', 'Rue'], ['Gemeinde', 'Rue'], ['Town', 'Rue']])
})

t.test('a function for values runs again only where what it read differs', async t => {
  const calls = []
  const sizes = async ({ values }) => {
    await null
    calls.push(values.kind)
    return values.kind === 'shoe' ? [{ value: 42, label: 'Large' }] : ['S']
  }
  const form = f.form({ fields: { rows: f.list(f.group({ note: f.text(), kind: f.text(), size: f.choice({ values: sizes }) })) } })
  const rows = [['shoe', '42'], ['hat', 'S'], ['shoe', 'S'], ['hat', 'S']].map(([kind, size], note) => ({ note, kind, size }))
  t.strictSame((await form.parseAsync({ rows })).invalid, ['rows[2][size]'])
  t.strictSame(calls, ['shoe', 'hat'])

  const spreads = ({ values }) => ['kind' in { ...values } ? 'some' : 'none']
  const other = f.form({ fields: { rows: f.list(f.group({ kind: f.int(), size: f.choice({ values: spreads }) })) } })
  t.strictSame(other.parse({ rows: [{ kind: 'x', size: 'none' }, { kind: 1, size: 'some' }] }).invalid, ['rows[0][kind]'])
})

t.test('the API description has them, as text', async t => {
  const form = f.form({
    fields: {
      by: f.choice({ label: { de: 'Art', en: '<b>By</b>' }, hint: '# See <img src=x> [it](javascript:x)', values: [{ value: 'a', label: '*Air*' }] }),
      born: f.date({ lte: { years: -18 }, definedIf: { by: 'a' } }),
      low: f.int({ step: 5 }),
      high: f.float({ gt: { field: 'low' }, step: 0.1 })
    }
  })
  const { by, born, low, high } = form['~standard'].jsonSchema.input({ target: 'draft-07' }).properties
  t.match(by, { title: '<b>By</b>', enum: ['a'] })
  t.equal(by.description, String.raw`\# See \<img src=x\> \[it\](javascript:x) a: \*Air\*.`)
  t.match(born.description, 'Up to now minus 18 years. Read only if `by` is a.')
  t.strictSame([low.multipleOf, high.multipleOf, high.description], [5, undefined, 'Above the value of `low`. A multiple of 0.1.'])
})

t.test("a developer's mistakes", async t => {
  const by = f.choice({ values: ['a', 1] })
  for (const [fields, message] of [
    [{ a: f.date({ gt: { field: 'b' } }), b: f.date() }, /a bound must name an earlier field, not "b"/],
    [{ a: f.datetime(), b: f.date({ gt: { field: 'a' } }) }, /"a" is f.datetime\(\), which cannot bound f.date\(\)/],
    [{ a: f.date({ gt: { yaers: 1 } }) }, /gt must be a date/],
    [{ a: f.date({ between: ['soon', 'today'] }) }, /each end of between must be a date/],
    [{ a: f.int({ gt: 'today' }) }, /gt must be a finite number/],
    [{ a: f.time({ gt: 'now' }) }, /gt must be a time/],
    [{ a: f.int({ step: 0 }) }, /step must be a number above 0/],
    [{ a: f.uri({ defaultScheme: 'ftp' }) }, /defaultScheme must be one of schemes/],
    [{ by, a: f.text({ definedIf: { by: ['a', '1'] } }) }, /definedIf: "by" can never be '1'/],
    [{ by: f.boolean(), a: f.text({ presentIf: { by: 'yes' } }) }, /can never be 'yes'/],
    [{ by, a: f.text({ definedIf: { bye: 'a' } }) }, /definedIf must name an earlier field, not "bye"/],
    [{ a: f.text({ definedIf: {} }) }, /must name at least one field/],
    [{ a: f.choice({ values: [{ label: 'A' }] }) }, /values must be a list of strings or numbers/],
    [{ a: f.int({ control: 'radios' }) }, /control: 'radios' cannot stand for this f.int\(\)/]
  ]) t.throws(() => f.form({ fields }), { code: 'FST_FORMKEEPER_DEFINITION', message })
  t.throws(() => passes(f.int({ gt: async () => 1 }), 2), /gt must not be async/)
  t.throws(() => passes(f.int({ gt: () => 'many' }), 2), /gt must be a finite number, not 'many'/)
})

t.test('an extension that has one of the new names keeps it', async t => {
  const never = (value, _) => false
  const own = f.extend({ constraints: { step: never, hint: never, control: never, autocomplete: never, defaultScheme: never }, combinations: { from: never }, filters: { asciiDigits: () => 'x' } })
  const form = own.form({
    fields: { a: own.int({ step: 'x', hint: 1, control: 2, autocomplete: 3 }), b: own.uri({ defaultScheme: 1 }), c: own.text({ filters: 'asciiDigits' }) },
    combinations: { d: own.from(['c']) }
  })
  t.strictSame(codes(form, 'a=1&b=https://example.com&c=1'), ['a:step', 'a:hint', 'a:control', 'a:autocomplete', 'b:defaultScheme', 'd:from'])
  t.strictSame(form.parse('c=1').values, { c: 'x' })
  t.strictSame(checkPage('<form><div data-fields-for=*></div></form>', form), [])
})

t.test('changed compares with a record as a database spells it', async t => {
  const stored = { note: 'a\r\nb', none: null, price: 12.5, count: '3', on: 1, off: null, day: new Date('2024-07-31'), at: '2024-07-31T12:00:00Z', time: '14:30', tags: new Set([2, 1]), place: { city: 'York' }, rows: [{ id: 7, qty: 1 }], pass: 'hash', file: { name: 'a' } }
  const form = f.form({
    fields: {
      note: f.text({ multiline: true }),
      none: f.text({ optional: true }),
      price: f.decimal({ scale: 2 }),
      count: f.int(),
      on: f.boolean(),
      off: f.boolean(),
      day: f.date(),
      at: f.datetime(),
      time: f.time(),
      tags: f.selection({ values: [1, 2] }),
      place: f.group({ city: f.text() }),
      rows: f.list(f.group({ qty: f.int() })),
      pass: f.password({ optional: true }),
      file: f.file({ stored: true })
    }
  })
  const same = { note: 'a\nb', price: '12.5', count: 3, on: true, day: '2024-07-31', at: '2024-07-31 12:00', time: '14:30', tags: [1, 2], place: { city: 'York' }, rows: [{ qty: 1 }] }
  t.strictSame(form.parse(same).changed(stored), [])
  const others = { note: 'a b', none: 'x', price: '125', count: 'x', on: false, off: true, day: '2024-07-30', at: '2024-07-31 12:01', time: '14:30:01', tags: [1], place: { city: 'Hull' }, rows: [{ qty: 1 }, { qty: 1 }], pass: 'hash', file: null }
  for (const [name, value] of Object.entries(others)) t.strictSame(form.parse({ ...same, [name]: value }).changed(stored), [name])
  t.strictSame(form.partial().parse({ count: 30, price: 'x', place: {} }).changed(stored), ['price', 'count'])
})

t.test('extend takes another definition', async t => {
  const own = f.extend({ filters: { loud: text => `${text}!` } })
  const other = own.form({ filters: 'loud', fields: { b: f.text() }, check: (_, { fail }) => fail('b', 'second') })
  const both = f.form({ fields: { a: f.text() }, check: (_, { fail }) => fail('a', 'first') }).extend(other)
  t.strictSame(codes(both, 'a=1&b=2'), ['a:first', 'b:second'])
  t.strictSame(f.form({ fields: { a: f.text() } }).extend(own.form({ filters: 'loud', fields: {} })).parse('a=1').values, { a: '1!' })
})

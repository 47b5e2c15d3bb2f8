import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as pg from 'drizzle-orm/pg-core'
import { createInsertSchema, createUpdateSchema } from 'drizzle-zod'
import t from 'tap'
import * as v from 'valibot'
import { z } from 'zod'
import { f, fillInForm } from 'fastify-formkeeper'
import { checkPage } from 'fastify-formkeeper/check'
import { shown } from '../fill/support.js'
import { appWith, formApp, urlencoded } from '../support/server.js'

const ALL = '<form method=post><div data-fields-for="*"></div></form>'
const codes = ({ errors }) => errors.map(({ field, code }) => `${field}:${code}`)

const SAME = {
  zod: z.object({
    name: z.string().min(2).max(5),
    email: z.email(),
    age: z.int().min(18).lt(100),
    at: z.date(),
    size: z.enum(['s', 'l']),
    tags: z.array(z.enum(['a', 'b'])).min(1),
    nick: z.string().optional(),
    note: z.string().nullable(),
    ok: z.boolean(),
    place: z.object({ city: z.string() }),
    rows: z.array(z.object({ qty: z.number().multipleOf(2) }))
  }),
  arktype: type({
    name: '2 <= string <= 5',
    email: 'string.email',
    age: '18 <= number.integer < 100',
    at: 'Date',
    size: "'s' | 'l'",
    tags: "('a' | 'b')[] > 0",
    'nick?': 'string',
    note: 'string | null',
    ok: 'boolean',
    place: { city: 'string' },
    rows: type({ qty: 'number % 2' }).array()
  }),
  valibot: toStandardJsonSchema(v.object({
    name: v.pipe(v.string(), v.trim(), v.minLength(2), v.maxLength(5)),
    email: v.pipe(v.string(), v.email()),
    age: v.pipe(v.number(), v.integer(), v.minValue(18), v.ltValue(100)),
    at: v.date(),
    size: v.picklist(['s', 'l']),
    tags: v.pipe(v.array(v.picklist(['a', 'b'])), v.minLength(1)),
    nick: v.optional(v.string()),
    note: v.nullable(v.string()),
    ok: v.boolean(),
    place: v.object({ city: v.string() }),
    rows: v.array(v.object({ qty: v.pipe(v.number(), v.multipleOf(2)) }))
  }))
}

for (const [library, schema] of Object.entries(SAME)) {
  t.test(`${library}: each property becomes the builder that fits`, async t => {
    const form = f.from(schema)
    const good = 'name=Ada&email=a@example.com&age=٣٦&at=2024-07-31 14:30&size=s&tags=b&nick=&note=&place[city]=York&rows[0][qty]=&rows[1][qty]=4'
    t.same(form.parse(good).values, {
      name: 'Ada', email: 'a@example.com', age: 36, at: new Date('2024-07-31T14:30Z'), size: 's', tags: ['b'], note: null, ok: false, place: { city: 'York' }, rows: [{ qty: 4 }]
    })
    t.notOk('nick' in form.parse(good).values)
    const bad = form.parse('name=A&email=a&age=100&at=x&size=m&rows[0][qty]=3')
    t.strictSame(codes(bad).sort(), ['age:lt', 'at:datetime', 'email:email', 'name:length', 'place[city]:present', 'rows[0][qty]:step', 'size:values', 'tags:count'])
    t.strictSame(checkPage(ALL, form), [])
    t.match(fillInForm(ALL, null, { form, constraints: true }), /name="age" required min="18" max="99" step="1"/)
  })
}

t.test('what else Zod can say', async t => {
  const address = z.object({ city: z.string() }).meta({ id: 'Address' })
  for (const [schema, input, value] of [
    [z.iso.date(), '31 July 2024', '2024-07-31'],
    [z.iso.time(), '2:30 pm', '14:30:00'],
    [z.iso.datetime(), '2024-07-31 14:30', '2024-07-31T14:30:00.000Z'],
    [z.coerce.date().nullable(), '', null],
    [z.bigint(), '12345678901234567890', 12345678901234567890n],
    [z.union([z.literal(1), z.literal(2)]), '2', 2],
    [z.enum(['a', 'b']).nullish(), '', null],
    [z.email().or(z.literal('')), '', ''],
    [z.int().default(3), '', 3],
    [z.boolean().default(true), undefined, false],
    [z.boolean().nullable(), undefined, false],
    [z.literal(true), 'on', true],
    [z.array(z.enum(['a'])).default(['a']), undefined, []],
    [z.array(z.string()).nullable(), undefined, null],
    [z.array(z.int()), ['1', '', '3'], [1, 3]],
    [z.record(z.string(), z.int().nullable()), { a: '1', b: '' }, { a: 1, b: null }],
    [z.record(z.enum(['a']), z.int()), { a: '1' }, { a: 1 }],
    [z.string().regex(/^abc$/i), 'ABC', 'ABC'],
    [z.string().transform(text => text.split(',')), 'a,b', ['a', 'b']],
    [z.string(), 'a\r\nb', 'a\nb'],
    [address.nullable(), { city: '' }, null],
    [z.strictObject({ a: z.string().optional(), b: z.int().nullable() }), {}, { b: null }]
  ]) t.strictSame(f.from(z.object({ v: schema, other: address.optional() })).parse({ v: input }).values, { v: value }, JSON.stringify(input))
  const file = new File(['x'], 'a.txt')
  const upload = f.from(z.object({ one: z.file().max(1), many: z.array(z.file()) }))
  t.strictSame(upload.parse({ one: file, many: [file, file] }).values, { one: file, many: [file, file] })
  t.strictSame(codes(upload.parse({ one: new File(['xx'], 'b.txt') })), ['one:maxSize'])
})

t.test('titles, descriptions and defaults are drawn', async t => {
  const form = f.from(z.object({
    a: z.string().default('x').meta({ title: 'Town', description: 'Or village' }),
    b: z.boolean().default(true),
    c: z.union([z.literal('s').meta({ title: 'Small' }), z.literal('l').meta({ title: 'Large' })]).default('l'),
    d: z.string().max(300),
    e: z.string()
  }))
  const page = fillInForm(ALL, null, { form })
  t.strictSame(shown(page), ['a=x', 'b=on', 'c=l', 'd=', 'e='])
  t.match(page, /Town.*Or village.*<legend>C<.*Small.*Large.*<textarea[^>]*name="d".*<input[^>]*name="e"/)
  t.match(fillInForm(ALL, null, { form, defaults: { e: 'two\nlines' } }), /<textarea[^>]*name="e"[^>]*>two\nlines</, 'an input would lose the line break')
  t.match(fillInForm(ALL, null, { form: f.from(z.object({ e: z.string().optional() })).partial() }), /<input[^>]*name="e"/, 'a partial form looks the same')
})

t.test("the schema's issues keep their paths, and come with those of the fields", async t => {
  const row = z.object({ code: z.string().regex(/^A/, 'Start with A') })
  const refinements = []
  const form = f.from(z.object({ age: z.int().optional(), rows: z.array(row), size: z.string().transform(Number) }).superRefine((values, context) => {
    refinements.push(values)
    context.addIssue({ code: 'custom', message: 'Not today' })
  }))
  const failed = form.parse('age=x&rows[2][code]=&rows[5][code]=B&size=1')
  t.strictSame(failed.errors.map(({ field, message }) => [field, message]), [['age', 'Age must be a whole number'], ['rows[5][code]', 'Start with A']])
  t.strictSame(refinements, [], 'no refinement sees half of its input')
  t.match(form.parse('age=1&size=2').errors, [{ field: '', code: 'schema', message: 'Not today' }])
  t.strictSame(form.parse('age=1&size=2').values, { age: 1, rows: [] }, 'a value that the schema would have changed is not given')
  t.equal(f.from(z.object({ a: z.string().regex(/x/), b: z.string().regex(/x/) }), { lazy: true }).parse('a=1&b=1').errors.length, 1)
})

t.test('a password stays secret', async t => {
  const quoting = z.string().refine(() => false, { error: ({ input }) => `${input} is weak` })
  const form = f.from(z.object({ newPassword: quoting, pin: quoting }), { fields: { pin: f.password() } })
  const result = form.parse('newPassword=hunter2&pin=98765')
  t.strictSame(codes(result), ['newPassword:schema', 'pin:schema'])
  t.notMatch(JSON.stringify(result) + fillInForm(ALL, null, { form: result }), /hunter2|98765/)
})

const table = pg.pgTable('things', {
  id: pg.serial().primaryKey(),
  name: pg.varchar({ length: 10 }).notNull(),
  price: pg.numeric(),
  weight: pg.real(),
  stock: pg.smallint().notNull().default(0),
  image: pg.text(),
  extra: pg.jsonb()
})

t.test('fields replace and add', async t => {
  const seen = []
  const form = f.from(createInsertSchema(table).omit({ id: true, extra: true }).strict(), {
    fields: { again: f.text(), price: f.decimal({ scale: 2, optional: true }), weight: f.decimal(), image: f.file({ stored: true }) },
    combinations: { twice: f.same(['name', 'again']) },
    check: values => seen.push(values)
  })
  const image = new File(['x'], 'a.png')
  const values = { name: 'a', price: null, weight: 1.5, image, again: 'a' }
  t.strictSame(form.parse({ name: 'a', again: 'a', weight: '1,5', image }).values, values)
  t.strictSame(seen, [values])
  t.strictSame(codes(form.parse({ name: 'a', again: 'b', weight: 1, stock: 40000 })), ['stock:lte', 'twice:same'])
  const output = form['~standard'].jsonSchema.output({ target: 'draft-07' })
  t.match(output, { properties: { price: { type: ['string', 'null'] }, again: { type: 'string' } } })
})

t.test('one form from another', async t => {
  const person = f.from(z.object({ name: z.string().toUpperCase(), role: z.string().default('guest') }))
  const thing = f.from(createUpdateSchema(table).pick({ price: true, stock: true }))
  t.strictSame(person.extend({ fields: { n: f.int() } }).parse('name=a&n=1').values, { name: 'A', role: 'guest', n: 1 })
  t.strictSame(person.extend(thing).parse('name=a').values, { price: null, name: 'A', role: 'guest' })
  t.strictSame(codes(person.extend(thing).parse('stock=x')), ['name:present', 'stock:int'])
  t.strictSame(person.omit(['role']).parse('name=a').values, { name: 'A' })
  t.strictSame(thing.partial().parse('stock=1').values, { stock: 1 })
  t.strictSame(thing.partial().parse('price=').values, { price: null })
  for (const derive of [() => person.omit(['name']), () => person.partial()]) t.throws(derive, /the schema demands "name"/)
})

t.test('on a route: an async schema, a live check and a row button', async t => {
  const schema = z.object({ name: z.string().refine(async name => name !== 'root', 'Taken'), tags: z.array(z.string()) })
  const app = await formApp(t, f.from(schema, { live: true }), { filters: 'strip' })
  t.strictSame((await app.inject(urlencoded('name=+ada'))).json(), { values: { name: 'ada', tags: [] }, errors: [] })
  const live = await app.inject(urlencoded('name=root', { precognition: 'true', 'precognition-validate-only': 'name' }))
  t.strictSame(live.json().errors, { name: ['Taken'] })
  t.strictSame((await app.inject(urlencoded('name=root&_formkeeper=add:tags'))).json().errors, [])
})

t.test('what cannot be a form throws at start-up', async t => {
  const tree = z.object({ get children () { return z.array(tree) } })
  for (const [schema, message] of [
    [createInsertSchema(table), /no builder fits the property "extra": give "extra" a field/],
    [z.object({ a: z.array(z.object({ b: z.tuple([z.int()]) })) }), /the property "a\.\*\.b"/],
    [z.object({ a: z.union([z.string(), z.int()]) }), /the property "a"/],
    [z.object({ a: z.set(z.string()) }), /the property "a"/],
    [z.object({ tree }), /the property "tree\.children\.\*"/],
    [z.string(), /that of one object/],
    [z.union([z.object({ a: z.int() }), z.object({ b: z.int() })]), /that of one object/],
    [v.object({}), /toStandardJsonSchema/],
    [{ type: 'object' }, /must be a Standard Schema/]
  ]) t.throws(() => f.from(schema), { code: 'FST_FORMKEEPER_DEFINITION', message })
  t.throws(() => f.from(z.object({ a: z.string() }), { fields: { a: f.file() } }), /the schema demands "a"/)
  const app = await appWith(t)
  for (const formkeeper of Object.values(SAME)) {
    t.throws(() => app.post('/', { config: { formkeeper } }, () => ''), /POST \/: this is a schema of \w+.*f\.from\(schema\)/)
  }
})

import t from 'tap'
import * as v from 'valibot'
import { z } from 'zod'
import { f } from 'fastify-formkeeper'
import { schemaOf, TARGETS, validatorOf } from './validators.js'

const formOf = (field, options) => f.form({ ...options, fields: { flag: f.boolean(), x: field } })
const propertyOf = (field, side = 'input', target = undefined) => schemaOf(formOf(field), side, target).properties.x

t.test('an ordinary form has an ordinary schema', async t => {
  const signup = f.form({
    fields: {
      name: f.text({ length: [4, 8], regexp: /^[a-z]+$/, label: 'User name' }),
      password: f.password({ length: { min: 8 } }),
      age: f.int({ gte: 18, lt: 130 }),
      seats: f.uint({ default: 1 }),
      size: f.choice({ values: ['s', 'm'] }),
      terms: f.boolean({ accepted: true }),
      news: f.boolean(),
      items: f.list(f.group({ qty: f.float({ gt: 0 }) }), { count: [1, 3] })
    }
  })
  t.strictSame(schemaOf(signup, 'input', 'draft-2020-12'), {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      name: { type: 'string', minLength: 4, maxLength: 8, pattern: '^[a-z]+$', title: 'User name' },
      password: { type: 'string', minLength: 8, writeOnly: true },
      age: { type: 'integer', minimum: 18, exclusiveMaximum: 130 },
      seats: { type: ['integer', 'null'], minimum: 0, default: 1 },
      size: { type: 'string', enum: ['s', 'm'] },
      terms: { type: 'boolean', enum: [true] },
      news: { type: ['boolean', 'null'] },
      items: {
        type: 'array',
        items: { type: 'object', properties: { qty: { type: 'number', exclusiveMinimum: 0 } }, required: ['qty'] },
        minItems: 1,
        maxItems: 3
      }
    },
    required: ['name', 'password', 'age', 'size', 'terms', 'items']
  })
  t.equal(schemaOf(signup, 'input', 'draft-07').$schema, 'http://json-schema.org/draft-07/schema#')

  const { $schema, properties } = schemaOf(signup, 'input', 'openapi-3.0')
  t.equal($schema, undefined)
  t.strictSame(properties.age, { type: 'integer', minimum: 18, maximum: 130, exclusiveMaximum: true })
  t.strictSame(properties.news, { type: 'boolean', nullable: true })
  t.equal(schemaOf(signup.partial(), 'input').required, undefined)
  t.strictSame(Object.keys(schemaOf(signup.pick(['age']), 'input').properties), ['age'])
})

const line = options => f.group({ sku: f.text(), gone: f.boolean() }, options)

/** A field, what both the form and the schema take, and what both refuse. `undefined` leaves the field out. */
const VERDICTS = {
  'a filter that shortens': [f.text({ length: [2, 3], filters: 'strip' }), ['ab', '  abc  '], ['a', 'abcd', '', null]],
  'a filter that lengthens': [f.text({ length: 2, filters: 'upcase' }), ['ß', 'AB'], ['ABC', '']],
  'an own filter': [f.text({ length: 4, filters: text => text.padEnd(4, '0') }), ['', '1'], [null, undefined]],
  'a filtered choice': [f.choice({ values: ['Red'], filters: 'downcase' }), ['Red', 'RED', 'red'], ['blue', '']],
  'an optional choice': [f.choice({ values: ['a'], optional: true }), ['a', '', ' ', null, undefined], ['b']],
  'an optional text': [f.text({ length: 2, optional: true }), ['ab', '', '    ', '\u200b', null], ['a', 'abc']],
  'line ends': [f.text({ length: 3, multiline: true }), ['a\nb', 'a\r\nb'], ['abcd']],
  'an expression that counts code units': [f.text({ regexp: /^..$/ }), ['ab', '😀'], ['abc']],
  'an address': [f.email(), [' a@b.co ', 'a..b.@example.jp', 'a@bücher.example'], ['ab', '']],
  'a URL': [f.uri({ schemes: 'https' }), ['HTTPS://a.co/ü', ' https://a.co'], ['http://a.co', 'a.co']],
  'a date': [f.date(), ['2024-07-31', '31 July 2024'], ['', null]],
  'a date in boxes': [f.date({ parts: true }), ['2024-07-31', { day: 31, month: 'July', year: '2024' }], [null]],
  'an exact number': [f.decimal({ scale: 2, gt: 0 }), ['12.5', 12.5], [0, '']],
  'a question': [f.boolean({ present: true }), [true, false], [null, undefined]],
  'a draft': [f.int({ gte: 1, presentIf: 'flag' }), [1, null, undefined], [0]],
  'a field that is not read': [f.int({ gte: 1, definedIf: 'flag' }), [0, null, undefined], []],
  'repeated and blank options': [
    f.selection({ values: ['a', 'b', 'c'], count: [1, 2] }), [['a', 'a', 'b'], ['a', '', null]], [[], ['a', 'b', 'c'], ['d']]
  ],
  'an optional selection': [f.selection({ count: 2, optional: true }), [[], [''], ['a', 'b']], [['a']]],
  'a blank group': [line({ optional: true }), [{}, { sku: ' ', gone: false }, null], [{ gone: true }]],
  'blank rows': [
    f.list(line({ optional: true }), { count: 1 }), [[{ sku: 'a' }, { sku: '' }, null]], [[], [{ sku: 'a' }, { sku: 'b' }]]
  ],
  'rows that are taken out': [
    f.list(line(), { count: 1, dropIf: 'gone' }), [[{ sku: 'a' }, { sku: '', gone: true }]], [[{ sku: '', gone: false }]]
  ],
  'a record': [f.record(f.uint(), { count: 1 }), [{ 52: 3 }], [{}, { 52: -1 }, { 1: 1, 2: 2 }]]
}

for (const [name, [field, taken, refused]] of Object.entries(VERDICTS)) {
  t.test(name, async t => {
    const form = formOf(field)
    const values = [...taken, ...refused]
    const expected = values.map((_, index) => index < taken.length)
    t.strictSame(values.map(x => !form.parse({ x }).failed), expected, 'the form')
    for (const target of TARGETS) {
      const validate = validatorOf(form, 'input', target)
      t.strictSame(values.map(x => validate({ x })), expected, target)
    }
  })
}

t.test('strict closes every object, but for the keys that it ignores', async t => {
  const validate = validatorOf(formOf(line(), { strict: true, ignore: 'go' }), 'input', 'draft-07')
  t.ok(validate({ x: { sku: 'a' }, go: 'Save', _csrf: 'token' }))
  t.notOk(validate({ x: { sku: 'a' }, other: 1 }))
  t.notOk(validate({ x: { sku: 'a', other: 1 } }))

  const nested = formOf(line(), { strict: true, ignore: 'x[other]' })
  const body = { x: { sku: 'a', other: 1 } }
  t.notOk(nested.parse(body).failed)
  t.ok(validatorOf(nested, 'input', 'draft-07')(body))
})

t.test('what has no keyword is said in words', async t => {
  t.equal(propertyOf(f.date({ gte: '2024-01-01' })).description, 'A date, such as 2024-07-31. From 2024-01-01.')
  t.match(propertyOf(f.month({ lt: '2025-01' })).description, /Before 2025-01\.$/)
  t.strictSame(propertyOf(f.date()).examples, ['2024-07-31'])
  t.equal(propertyOf(f.text({ presentIf: 'flag' })).description, 'Required only if `flag` has a value.')
  t.strictSame(propertyOf(f.file({ accept: 'image/*', maxSize: 1000 }), 'input', 'openapi-3.0'), {
    type: 'string', format: 'binary', description: 'A file of at most 1000 bytes. Accepts `image/*`.'
  })
})

t.test('the default of a password is in no schema', async t => {
  const form = formOf(f.password({ length: 4, default: 'hunter2' }))
  for (const side of ['input', 'output']) t.notMatch(JSON.stringify(schemaOf(form, side)), 'hunter2')
  t.ok(validatorOf(form, 'output', 'draft-07')(form.parse({}).values))
})

t.test('the output schema describes the values', async t => {
  const form = f.form({
    fields: {
      y: f.int(),
      m: f.int(),
      d: f.int({ optional: true }),
      at: f.datetime({ default: null }),
      size: f.choice({ values: ['s', 'm'], default: 's' }),
      rank: f.int({ gte: 1, default: 0 }),
      tags: f.selection({ values: [1, 2], count: { max: 1 } })
    },
    combinations: { day: f.dateParts(['y', 'm', 'd']), apart: f.diff(['y', 'm']) }
  })
  t.strictSame(schemaOf(form, 'output', 'openapi-3.0'), {
    type: 'object',
    properties: {
      y: { type: 'integer' },
      m: { type: 'integer' },
      d: { type: 'integer' },
      at: { type: 'string', format: 'date-time', nullable: true },
      size: { type: 'string', enum: ['s', 'm'] },
      rank: { anyOf: [{ type: 'integer', minimum: 1 }, { enum: [0] }] },
      tags: { type: 'array', items: { type: 'integer', enum: [1, 2] }, maxItems: 1, uniqueItems: true },
      day: { type: 'string', format: 'date' }
    },
    required: ['y', 'm', 'at', 'size', 'rank', 'tags', 'day'],
    additionalProperties: false
  })
})

t.test("a field's schema gives the output, if it can say what that is", async t => {
  const Tree = z.object({ get children () { return z.array(Tree) } })
  const outputOf = schema => propertyOf(f.text({ schema }), 'output')
  t.strictSame(outputOf(z.enum(['a', 'b'])), { type: 'string', enum: ['a', 'b'] })
  t.strictSame(outputOf(z.string().transform(Number)), {}, 'a transform')
  t.strictSame(outputOf(Tree), {}, 'one that refers to itself')
  t.strictSame(outputOf(v.string()), {}, 'a library with no JSON Schema')
  t.strictSame(propertyOf(f.text({ schema: z.string().transform(Number) })), { type: 'string', minLength: 1 })
})

t.test('an unknown target is refused, and each call gives a new schema', async t => {
  const form = formOf(f.date())
  const known = 'target must be one of "draft-2020-12", "draft-07", "openapi-3.0"'
  t.throws(() => schemaOf(form, 'input', 'draft-04'), { code: 'FST_FORMKEEPER_OPTION', message: known })
  t.throws(() => schemaOf(form, 'output', 'constructor'), { code: 'FST_FORMKEEPER_OPTION' })
  t.throws(() => form['~standard'].jsonSchema.input(), { code: 'FST_FORMKEEPER_OPTION' })
  schemaOf(form, 'output').properties.x.format = 'changed'
  t.equal(schemaOf(form, 'output').properties.x.format, 'date')
})

import { expectTypeOf } from 'expect-type'
import { f, type InferValues } from 'fastify-formkeeper'
import { japanese } from 'fastify-formkeeper/japanese'
import * as v from 'valibot'
import { z } from 'zod'

export const everything = f.form({
  fields: {
    text: f.text({ length: [4, 8], filters: ['strip', text => text.toLowerCase()] }),
    password: f.password(),
    email: f.email({ optional: true }),
    uri: f.uri({ schemes: 'https', default: null }),
    int: f.int({ gte: 18, default: 18 }),
    float: f.float({ between: [0, 1], localized: true }),
    boolean: f.boolean({ accepted: true }),
    choice: f.choice({ values: ['a', 'b'], default: 'a' }),
    numbers: f.choice({ values: [1, 2] }),
    asked: f.choice({ values: ({ request }) => [request.url] }),
    selection: f.selection({ values: ['red', 'blue'], count: [1, 2] }),
    texts: f.selection(),
    counted: f.selection({ count: [1, 3] }),
    ints: f.selection({ of: f.int(), default: [] }),
    date: f.date({ gte: '2024-01-01' }),
    at: f.datetime({ timeZone: ({ request }) => request.hostname }),
    file: f.file({ accept: 'image/*', keep: true }),
    files: f.selection({ of: f.file() }),
    company: f.text({ definedIf: 'boolean' }),
    vat: f.text({ definedUnless: ({ values }) => values.company === undefined }),
    address: f.group({ city: f.text(), zip: f.uint({ optional: true }) }),
    items: f.list(f.group({ qty: f.int(), tags: f.list(f.text()) }, { optional: true }), { count: { min: 1 } }),
    zod: f.text({ schema: z.string().transform(text => text.length) }),
    valibot: f.int({ schema: v.pipe(v.number(), v.transform(String)), optional: true })
  }
})

expectTypeOf<InferValues<typeof everything>>().toEqualTypeOf<{
  text: string
  password: string
  email: string | undefined
  uri: string | null
  int: number
  float: number
  boolean: boolean
  choice: 'a' | 'b'
  numbers: 1 | 2
  asked: string
  selection: Array<'red' | 'blue'>
  texts: string[]
  counted: string[]
  ints: number[]
  date: string
  at: Date
  file: File
  files: File[]
  company: string | undefined
  vat: string | undefined
  address: { city: string, zip: number | undefined }
  items: Array<{ qty: number, tags: string[] }>
  zod: number
  valibot: string | undefined
}>()

// Callbacks are typed with no annotation.
f.int({ check: value => expectTypeOf(value).toEqualTypeOf<number>() })
f.text({ optional: true, check: async value => expectTypeOf(value).toEqualTypeOf<string>() })
f.text({ schema: z.string().transform(Number), check: value => expectTypeOf(value).toEqualTypeOf<number>() })
f.choice({ values: ['a', 'b'], check: value => expectTypeOf(value).toEqualTypeOf<'a' | 'b'>() })
f.selection({ of: f.date(), check: value => expectTypeOf(value).toEqualTypeOf<string[]>() })
f.group({ n: f.int() }, { check: value => expectTypeOf(value).toEqualTypeOf<{ n: number }>() })

// @ts-expect-error a misspelt option
f.text({ lenght: 4 })
// @ts-expect-error a misspelt option beside a right one
f.text({ length: 4, optinal: true })
// @ts-expect-error another builder's option
f.int({ length: 4 })
// @ts-expect-error a misspelt filter
f.text({ filters: ['stirp'] })
// @ts-expect-error a default of another type
f.int({ default: '18' })
// @ts-expect-error a default that is no option
f.choice({ values: ['a'], default: 'b' })
// @ts-expect-error a choice needs values
f.choice({})
// @ts-expect-error values and of exclude each other
f.selection({ values: ['a'], of: f.text() })
// @ts-expect-error the items of a selection are single values
f.selection({ of: f.group({ a: f.text() }) })

const extended = f.extend({
  filters: { digits: text => text.replace(/\D/g, '') },
  constraints: { prefix: (value, prefix: string) => value.startsWith(prefix), even: (value: number) => value % 2 === 0 },
  combinations: { sum: (values: number[], total: number) => values.reduce((a, b) => a + b) === total }
}).extend(japanese)

const order = extended.form({
  filters: ['digits', 'zenkakuToHankaku'],
  fields: { code: extended.text({ prefix: 'A-', kana: false }), a: extended.int({ even: true }), b: f.int() },
  combinations: { total: extended.sum(['a', 'b'], 100) }
})
expectTypeOf<InferValues<typeof order>>().toEqualTypeOf<{ code: string, a: number, b: number }>()
order.parse({}).failedOn('code', 'prefix')
order.parse({}).failedOn('total', 'sum')

// @ts-expect-error the argument has the wrong type
extended.text({ prefix: 1 })
// @ts-expect-error a constraint on numbers is no option of text
extended.text({ even: true })
// @ts-expect-error the first f has not changed
f.text({ prefix: 'A-' })
// @ts-expect-error nor have its filters
f.text({ filters: 'digits' })
// @ts-expect-error a misspelt part of an extension
f.extend({ filter: {} })

// Conditions, exact numbers and dates, sizes of files, and options that may be undefined.
import { expectTypeOf } from 'expect-type'
import Fastify from 'fastify'
import { f, type InferValues } from 'fastify-formkeeper'

declare const flag: boolean

const post = f.form({
  source: ['params', 'query', 'body'],
  live: true,
  fields: {
    publish: f.boolean({ present: true }),
    title: f.text({ presentIf: 'publish' }),
    reason: f.text({ presentUnless: ({ values }) => values.publish === true }),
    rank: f.int({ presentIf: 'publish', default: 0 }),
    topics: f.selection({ present: true }),
    price: f.decimal({ currency: 'EUR', gt: 0, lte: '999.99' }),
    rate: f.decimal({ scale: 3, unit: '%', default: '0.000' }),
    weight: f.float({ unit: ['kg', 'kilo'] }),
    month: f.month({ gte: '2024-01' }),
    week: f.week({ between: ['2024-W01', '2024-W52'], optional: true }),
    born: f.date({ parts: true }),
    scans: f.selection({ of: f.file({ minSize: 1 }), totalSize: 1e6 }),
    again: f.text({ check: (value, { values }) => value === values.title || 'differs' }),
    late: f.text({ check: async value => value === 'now' ? true : 'late' })
  }
})

expectTypeOf<InferValues<typeof post>>().toEqualTypeOf<{
  publish: boolean
  title: string | undefined
  reason: string | undefined
  rank: number
  topics: string[]
  price: string
  rate: string
  weight: number
  month: string
  week: string | undefined
  born: string
  scans: File[]
  again: string
  late: string
}>()

const form = post.parse({})
form.failedOn('publish', 'present')
form.failedOn('topics', 'multiline')
form.failedOn('price', 'decimal')
form.failedOn('price', 'scale')
form.failedOn('month', 'month')
form.failedOn('week', 'week')
form.failedOn('scans', 'minSize')
form.failedOn('scans', 'totalSize')
form.failedOn('again', 'differs')
form.failedOn('late', 'late')
// @ts-expect-error a condition is no code
form.failedOn('title', 'presentIf')
// @ts-expect-error nor is parts
form.failedOn('born', 'parts')
// @ts-expect-error a code that this check does not return
form.failedOn('late', 'early')
// @ts-expect-error a float has no scale
form.failedOn('weight', 'scale')

// @ts-expect-error a misspelt field in presentIf
f.form({ fields: { a: f.boolean(), b: f.text({ presentIf: 'c' }) } })
// @ts-expect-error a misspelt field in presentUnless, inside a row
f.form({ fields: { a: f.boolean(), rows: f.list(f.group({ b: f.text({ presentUnless: 'c' }) })) } })
// @ts-expect-error a misspelt part of the request
f.form({ fields: {}, source: ['params', 'bdoy'] })
// @ts-expect-error a decimal's default is a string too
f.decimal({ default: 0 })
// @ts-expect-error only a date comes in parts
f.time({ parts: true })
// @ts-expect-error a text has no unit
f.text({ unit: '%' })

// An option that is undefined is one that was not given.
const unsure = f.form({
  fields: {
    none: f.int({ default: undefined, definedIf: undefined, optional: undefined }),
    some: f.int({ default: flag ? 1 : undefined }),
    nullable: f.int({ default: flag ? null : undefined }),
    optional: f.int({ optional: flag }),
    either: f.int(flag ? { optional: true } : { gte: 1 }),
    draft: f.int({ presentIf: 'none', default: flag ? 1 : undefined })
  },
  onFailure: flag ? 'reject' : undefined
})
expectTypeOf<InferValues<typeof unsure>>().toEqualTypeOf<{
  none: number
  some: number
  nullable: number | null
  optional: number | undefined
  either: number | undefined
  draft: number | undefined
}>()

const app = Fastify()
app.post('/', { config: { formkeeper: unsure } }, ({ form }) => {
  expectTypeOf(form.values.none).toEqualTypeOf<number | undefined>()
})
app.post('/', { config: { formkeeper: { fields: { n: f.int() }, onFailure: flag ? 'reject' : undefined } } }, request => {
  expectTypeOf(request.form.values.n).toEqualTypeOf<number | undefined>()
})
app.post('/:id', { config: { formkeeper: { source: 'params', live: true, fields: { id: f.uint() } } } }, ({ form }) => {
  if (!form.failed) expectTypeOf(form.values).toEqualTypeOf<{ id: number }>()
})

// Definitions made from others: extend, pick, omit and partial.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { expectTypeOf } from 'expect-type'
import Fastify from 'fastify'
import { f, fillInForm, type FormDefinition, type InferValues } from 'fastify-formkeeper'
import { z } from 'zod'

const app = Fastify()

const account = f.form({
  fields: { name: f.text(), password: f.password(), confirm: f.password(), y: f.int(), m: f.int(), d: f.int() },
  combinations: { twice: f.same(['password', 'confirm']), born: f.dateParts(['y', 'm', 'd']) }
})

const named = account.pick(['name'])
expectTypeOf<InferValues<typeof named>>().toEqualTypeOf<{ name: string }>()
named.parse({}).failedOn('name', 'length')
// @ts-expect-error the field is gone
named.parse({}).failedOn('password')
// @ts-expect-error and so is the combination that needs it
named.parse({}).failedOn('twice')
// @ts-expect-error a misspelt name
account.pick(['nmae'])
// @ts-expect-error a misspelt name beside a right one
account.omit(['name', 'pasword'])
// @ts-expect-error a combination is no field
account.pick(['born'])
// @ts-expect-error the field was left behind
named.pick(['password'])

const birthday = account.pick(['y', 'm', 'd'])
expectTypeOf<InferValues<typeof birthday>>().toEqualTypeOf<{ y: number, m: number, d: number, born: string }>()

const undated = account.omit(['d', 'name'])
expectTypeOf<InferValues<typeof undated>>().toEqualTypeOf<{ password: string, confirm: string, y: number, m: number }>()
undated.parse({}).failedOn('twice', 'same')
// @ts-expect-error the combination has lost a field
undated.parse({}).failedOn('born')

const staff = account.omit(['y', 'm', 'd']).extend({
  fields: { name: f.int({ gte: 1 }), desk: f.text({ definedIf: 'confirm' }) },
  combinations: { apart: f.diff(['desk', 'password']) }
})
expectTypeOf<InferValues<typeof staff>>()
  .toEqualTypeOf<{ name: number, password: string, confirm: string, desk: string | undefined }>()
staff.parse({}).failedOn('name', 'gte')
staff.parse({}).failedOn('twice', 'same')
staff.parse({}).failedOn('apart', 'diff')
// @ts-expect-error the code went with the field that was replaced
staff.parse({}).failedOn('name', 'length')
// @ts-expect-error a combination that was added goes like any other
staff.omit(['desk']).parse({}).failedOn('apart')
// @ts-expect-error a misspelt field in a new combination
account.extend({ combinations: { apart: f.diff(['name', 'pasword']) } })
// @ts-expect-error a misspelt field in a new condition
account.extend({ fields: { desk: f.text({ presentIf: 'nmae' }) } })
// @ts-expect-error a misspelt option
account.extend({ stric: true })

// New fields change what an old combination gives.
export const vague = birthday.extend({
  fields: { y: f.int({ optional: true }), m: f.int({ optional: true }), d: f.int({ optional: true }) }
})
expectTypeOf<InferValues<typeof vague>['born']>().toEqualTypeOf<string | undefined>()

const checked = named.extend({
  fields: { age: f.int() },
  check (values, { fail, failedOn }) {
    expectTypeOf(values).toEqualTypeOf<{ name?: string, age?: number }>()
    if (!failedOn('age', 'int')) fail('name', 'young')
    // @ts-expect-error a misspelt field
    failedOn('aeg')
  },
  onFailure: request => expectTypeOf(request.form.values.age).toEqualTypeOf<number | undefined>()
})
checked.pick(['name']).parse({}).failedOn('name', 'young')
// @ts-expect-error the check stays, but not the field
checked.pick(['name']).parse({}).failedOn('age')

// The filters of an extension stay known.
const shop = f.extend({ filters: { digits: text => text.replace(/\D/g, '') } })
shop.form({ fields: { a: f.text() } }).partial().extend({ filters: ['digits', 'strip'] })
// @ts-expect-error the first f has no such filter
account.extend({ filters: 'digits' })

const profile = f.form({
  fields: {
    news: f.boolean(),
    size: f.int({ default: 1 }),
    at: f.datetime(),
    photo: f.file(),
    address: f.group({ city: f.text(), geo: f.group({ lat: f.float() }, { optional: true }), at: f.datetime() }),
    items: f.list(f.group({ qty: f.int() })),
    cart: f.record(f.group({ qty: f.int() })),
    sizes: f.record(f.group({ qty: f.int() }), { keys: f.choice({ values: ['s'] }) }),
    point: f.text({ schema: z.string().transform(text => ({ x: text.length })) })
  }
})
const patch = profile.partial()
expectTypeOf<InferValues<typeof patch>>().toEqualTypeOf<{
  news?: boolean
  size?: number
  at?: Date
  photo?: File
  address?: { city?: string, geo?: { lat?: number } | undefined, at?: Date }
  items?: Array<{ qty: number }>
  cart?: Record<string, { qty: number }>
  sizes?: { s?: { qty: number } }
  point?: { x: number }
}>()

const chained = patch.pick(['news', 'size']).extend({ fields: { id: f.int() }, onFailure: 'reject' }).omit(['size'])
app.patch('/', { config: { formkeeper: chained } }, request => {
  expectTypeOf(request.form.values).toEqualTypeOf<{ news?: boolean, id: number }>()
})
app.post('/', { config: { formkeeper: account.pick(['name']) } }, ({ form }) => {
  if (!form.failed) expectTypeOf(form.values).toEqualTypeOf<{ name: string }>()
})
app.post('/', { config: { formkeeper: named.extend({ onFailure: (_, reply) => reply.send() }) } }, ({ form }) => {
  expectTypeOf(form.values).toEqualTypeOf<{ name: string }>()
})

// onFailure stays until it is replaced.
app.post('/', { config: { formkeeper: chained.extend({ lazy: true }) } }, ({ form }) => {
  expectTypeOf(form.values.id).toEqualTypeOf<number>()
})
app.post('/', { config: { formkeeper: chained.extend({ onFailure: 'continue' }) } }, ({ form }) => {
  expectTypeOf(form.values.id).toEqualTypeOf<number | undefined>()
})

// One route for each of several definitions.
for (const step of [named, birthday]) {
  app.post('/', { config: { formkeeper: step } }, ({ form }) => form.failed ? fillInForm('', {}, { form }) : form.values)
}

fillInForm('', {}, { form: patch })
expectTypeOf(staff).toExtend<StandardSchemaV1>()
expectTypeOf(staff).toExtend<StandardJSONSchemaV1>()
expectTypeOf<StandardJSONSchemaV1.InferOutput<typeof named>>().toEqualTypeOf<{ name: string }>()
expectTypeOf(named['~standard'].jsonSchema.input({ target: 'draft-07' })).toEqualTypeOf<Record<string, unknown>>()

// Of a definition whose fields are not known, any can be asked for.
const unknown: FormDefinition = staff
const narrowed = unknown.pick(['name']).omit(['other']).extend({ fields: { age: f.int() } })
expectTypeOf<InferValues<typeof narrowed>['age']>().toEqualTypeOf<number>()
expectTypeOf<InferValues<typeof narrowed>['name']>().toBeUnknown()
narrowed.parse({}).failedOn('name', 'anything')

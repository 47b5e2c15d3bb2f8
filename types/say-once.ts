// Labelled choices, bounds that move, conditions that narrow, and forms from schemas.
import { type } from 'arktype'
import { integer, numeric, pgTable, text, varchar } from 'drizzle-orm/pg-core'
import { createInsertSchema } from 'drizzle-zod'
import { expectTypeOf } from 'expect-type'
import Fastify from 'fastify'
import { f, type FieldContext, type FormDefinition, type InferValues } from 'fastify-formkeeper'
import { z } from 'zod'

declare function categories (parent?: number): Promise<Array<{ value: number, label: string | null, parent: number }>>

const shop = f.form({
  fields: {
    size: f.choice({ values: [{ value: 's', label: 'Small' }, { value: 'l', label: { en: 'Large' }, group: 'Big' }, 'xl'] }),
    tags: f.selection({ values: [{ value: 1, label: 'One' }, { value: 2, label: 'Two' }], control: 'select' }),
    category: f.choice({ values: () => categories(), label: { en: 'Category', de: 'Kategorie' }, hint: 'One' }),
    sub: f.choice({ values: ({ values }: FieldContext<{ category: number }>) => categories(values.category) }),
    start: f.date({ gte: 'today', lte: { years: 1 }, timeZone: 'Europe/Berlin' }),
    end: f.date({ between: [{ field: 'start' }, ({ request }) => request.url] }),
    price: f.decimal({ step: '0.05', lte: ({ values }) => values.size === 's' ? 10 : undefined }),
    again: f.int({ step: 5, check: (value, { values }: FieldContext<{ category: number }>) => value !== values.category }),
    site: f.uri({ defaultScheme: 'https', filters: 'asciiDigits', autocomplete: 'url' })
  }
})
expectTypeOf<InferValues<typeof shop>>().toEqualTypeOf<{
  size: 's' | 'l' | 'xl'
  tags: Array<1 | 2>
  category: number
  sub: number
  start: string
  end: string
  price: string
  again: number
  site: string
}>()
shop.parse({}).failedOn('price', 'step')
expectTypeOf(shop.parse({}).changed({})).toEqualTypeOf<string[]>()
// @ts-expect-error a hint is no code
shop.parse({}).failedOn('category', 'hint')
// @ts-expect-error a misspelt field in a bound
f.form({ fields: { start: f.date(), end: f.date({ gt: { field: 'strat' } }) } })
// @ts-expect-error and in a range
f.form({ fields: { start: f.date(), end: f.date({ between: { min: { field: 'strat' } } }) } })
// @ts-expect-error a number does not move with the clock
f.int({ gte: { years: 1 } })
// @ts-expect-error a misspelt unit
f.date({ gte: { yaers: 1 } })
// @ts-expect-error it would throw at start-up
f.text({ optional: true, default: null })
// @ts-expect-error so would this
f.int({ present: true, default: 1, check: value => value > 0 })

const contact = f.form({
  fields: {
    by: f.choice({ values: ['email', 'post', 'never'] }),
    email: f.email({ definedIf: { by: 'email' } }),
    name: f.text({ presentIf: { by: ['email', 'post'] } }),
    reason: f.text({ definedUnless: { by: ['email', 'post'] }, optional: true }),
    gift: f.boolean(),
    note: f.text({ definedIf: { by: 'post', gift: true }, check: value => value !== '' })
  }
})
declare const values: InferValues<typeof contact>
expectTypeOf(values.email).toEqualTypeOf<string | undefined>()
if (values.by === 'email') {
  expectTypeOf(values).toExtend<{ email: string, name: string, reason: undefined, note: undefined }>()
} else if (values.by === 'post') {
  expectTypeOf(values.email).toBeUndefined()
  if (values.gift) expectTypeOf(values.note).toBeString()
} else {
  expectTypeOf(values.name).toEqualTypeOf<string | undefined>()
  expectTypeOf(values.reason).toEqualTypeOf<string | undefined>()
}
export const annotated: FormDefinition = contact

const app = Fastify()
const derived = contact.omit(['note']).extend({ fields: { copy: f.boolean({ definedIf: { by: 'email' } }) } })
app.post('/', { config: { formkeeper: derived } }, ({ form }) => {
  if (!form.failed && form.values.by === 'email') expectTypeOf(form.values).toExtend<{ email: string, copy: boolean }>()
})
app.post('/', { config: { formkeeper: { fields: { paid: f.boolean(), sum: f.int({ definedIf: { paid: true } }) } } } }, ({ form }) => {
  if (!form.failed && form.values.paid) expectTypeOf(form.values.sum).toBeNumber()
})
app.get('/', request => contact.parse(request.query).failed)

export const rows = f.form({
  fields: {
    abroad: f.boolean(),
    people: f.list(f.group({
      kind: f.choice({ values: ['adult', 'child'] }),
      age: f.int({ definedIf: { kind: 'child' } }),
      passport: f.text({ definedIf: { abroad: true } })
    }))
  }
})
declare const person: InferValues<typeof rows>['people'][number]
if (person.kind === 'child') expectTypeOf(person.age).toBeNumber()
expectTypeOf(person.passport).toEqualTypeOf<string | undefined>()

// @ts-expect-error a misspelt value
f.form({ fields: { by: f.choice({ values: ['email', 'post'] }), email: f.email({ definedIf: { by: 'emial' } }) } })
// @ts-expect-error a misspelt name
f.form({ fields: { by: f.choice({ values: ['email', 'post'] }), email: f.email({ definedIf: { bye: 'email' } }) } })
// @ts-expect-error a value of a field further out
f.form({ fields: { on: f.boolean(), rows: f.list(f.group({ a: f.text({ presentIf: { on: 'yes' } }) })) } })
// @ts-expect-error a value that the base does not have
contact.extend({ fields: { fax: f.text({ definedIf: { by: 'fax' } }) } })

const both = f.form({ fields: { id: f.int(), email: f.int() } }).extend(contact)
declare const joined: InferValues<typeof both>
if (joined.by === 'email') expectTypeOf(joined).toExtend<{ id: number, email: string }>()
both.parse({}).failedOn('id', 'int')

const products = pgTable('products', {
  name: varchar({ length: 40 }).notNull(), price: numeric().notNull(), stock: integer(), image: text()
})
export const product = f.from(createInsertSchema(products), {
  fields: { price: f.decimal({ currency: 'EUR' }), image: f.file({ stored: true }), confirm: f.text() },
  combinations: { twice: f.same(['name', 'confirm']) },
  check ({ stock }, { fail }) {
    if (stock === 0) fail('stock', 'none')
  }
})
expectTypeOf<InferValues<typeof product>>().toEqualTypeOf<{
  name: string, price: string, stock?: number | null | undefined, image: File | null | undefined, confirm: string
}>()

const nested = f.from(z.object({ length: z.string().transform(text => text.length), rows: z.array(z.object({ at: z.date() })) }))
expectTypeOf<InferValues<typeof nested>>().toEqualTypeOf<{ length: number, rows: Array<{ at: Date }> }>()
nested.parse({}).failedOn('rows[0][at]', 'datetime')
// @ts-expect-error a misspelt property
nested.parse({}).failedOn('rows[0][ta]')
export const ark = f.from(type({ age: 'number.integer >= 18', 'nick?': 'string' }))
expectTypeOf<InferValues<typeof ark>>().toEqualTypeOf<{ age: number, nick?: string }>()
// @ts-expect-error no object
f.from(z.string())
// @ts-expect-error a schema is no form
app.post('/', { config: { formkeeper: z.object({ a: z.string() }) } }, () => '')

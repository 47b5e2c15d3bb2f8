// Lists, records and groups: their values, their options, and the names and paths inside them.
import { expectTypeOf } from 'expect-type'
import { f, type FormResult, type InferValues } from 'fastify-formkeeper'
import { z } from 'zod'

const line = f.group({ sku: f.text(), size: f.text(), qty: f.int({ gte: 1 }), _destroy: f.boolean() })

const invoice = f.form({
  fields: {
    title: f.text(),
    'user.name': f.text(),
    items: f.list(line, { unique: 'sku', dropIf: '_destroy', count: { min: 1 } }),
    pairs: f.list(line, { unique: ['sku', 'size'], present: true }),
    tags: f.list(f.text(), { unique: true }),
    cart: f.record(f.group({ qty: f.int(), parts: f.list(f.text()) }), { keys: f.uint(), count: { max: 9 } }),
    notes: f.record(f.text({ optional: true })),
    sizes: f.record(f.uint(), { keys: f.choice({ values: ['s', 'm'] }) }),
    days: f.record(line, { keys: f.date(), unique: 'sku', dropIf: '_destroy', default: {} }),
    address: f.group({ city: f.text(), phones: f.list(f.text()) })
  }
})

type Invoice = InferValues<typeof invoice>
type Line = { sku: string, size: string, qty: number, _destroy: boolean }
expectTypeOf<Invoice['items']>().toEqualTypeOf<Line[]>()
expectTypeOf<Invoice['cart']>().toEqualTypeOf<Record<number, { qty: number, parts: string[] }>>()
expectTypeOf<Invoice['notes']>().toEqualTypeOf<Record<string, string>>()
expectTypeOf<Invoice['sizes']>().toEqualTypeOf<{ s?: number, m?: number }>()
expectTypeOf<Invoice['days']>().toEqualTypeOf<Record<string, Line>>()

f.record(f.int(), { keys: f.int(), check: value => expectTypeOf(value).toEqualTypeOf<Record<number, number>>() })
f.list(line, { unique: 'sku', check: rows => expectTypeOf(rows).toEqualTypeOf<Line[]>() })

// @ts-expect-error a misspelt field in unique
f.list(line, { unique: 'suk' })
// @ts-expect-error a misspelt field among those of unique
f.record(line, { unique: ['sku', 'szie'] })
// @ts-expect-error a row that is one value has no fields
f.list(f.text(), { unique: 'length' })
// @ts-expect-error a misspelt field in dropIf
f.list(line, { dropIf: '_destory' })
// @ts-expect-error dropIf names a boolean
f.list(line, { dropIf: 'qty' })
// @ts-expect-error a key is a single value
f.record(f.int(), { keys: f.selection() })
// @ts-expect-error a list has no keys
f.list(f.int(), { keys: f.int() })

const form = invoice.parse({})
declare const index: number
declare const key: string

expectTypeOf(form.rows('items')).toEqualTypeOf<number[]>()
expectTypeOf(form.rows('address.phones')).toEqualTypeOf<number[]>()
expectTypeOf(form.rows('cart')).toEqualTypeOf<string[]>()
expectTypeOf(form.rows('cart[52][parts]')).toEqualTypeOf<number[]>()
expectTypeOf(form.rows(`cart[${key}][parts]`)).toEqualTypeOf<number[]>()
expectTypeOf(form.rows(key)).toEqualTypeOf<Array<number | string>>()
expectTypeOf((form as FormResult).rows('any')).toEqualTypeOf<Array<number | string>>()
// @ts-expect-error a misspelt list
form.rows('itmes')
// @ts-expect-error a text has no rows
form.rows('title')
// @ts-expect-error nor has a group
form.rows('address')

form.failedOn('items[1][sku]', 'unique')
form.failedOn(`items[${index}].qty`, 'gte')
form.failedOn('items', 'unique')
form.failedOn('pairs.1.size', 'unique')
form.failedOn('tags[1]', 'unique')
form.failedOn('cart', 'record')
form.failedOn('cart', 'count')
form.failedOn('cart[abc]', 'key')
form.failedOn('cart.52.qty', 'int')
form.failedOn('notes[a.b]', 'length')
form.failedOn('user.name', 'present')
// @ts-expect-error this field need not be unique
form.failedOn('items[1][qty]', 'unique')
// @ts-expect-error a list has no keys
form.failedOn('items', 'key')
// @ts-expect-error a list's rows have numbers
form.failedOn('items[first][qty]')
// @ts-expect-error a misspelt field in a record's row
form.failedOn('cart[52][qyt]')

form.addError(['items', 2, 'qty'], 'soldOut')
form.addError(['items', index], 'soldOut', { left: 0 })
form.addError(['items', index, key], 'soldOut')
form.addError(['cart', 52, 'parts', 0], 'soldOut')
form.addError(['cart', key, 'qty'], 'soldOut')
form.addError(['user.name'], 'taken')
form.addError([key, index] as Array<string | number>, 'anything')
// @ts-expect-error a misspelt field in a path
form.addError(['items', 2, 'qyt'], 'soldOut')
// @ts-expect-error a path that leaves out the row
form.addError(['items', 'qty'], 'soldOut')
// @ts-expect-error a path that goes on past a single value
form.addError(['title', 0], 'soldOut')
// @ts-expect-error an empty path
form.addError([], 'soldOut')

expectTypeOf(form.keepOpen()).toBeVoid()

// A form's check hides no name, and no row.
const checked = invoice.extend({
  check ({ items = [] }, { fail }) {
    items.forEach((_, row) => fail(['items', row, 'qty'], 'soldOut'))
    // @ts-expect-error a misspelt field in a path
    fail(['itmes', 0], 'soldOut')
  }
})
expectTypeOf(checked.parse({}).rows('items')).toEqualTypeOf<number[]>()
expectTypeOf(checked.parse({}).rows('cart')).toEqualTypeOf<string[]>()

const stays = f.form({
  fields: {
    stays: f.list(f.group({ y: f.int(), m: f.int(), d: f.int(), a: f.text(), b: f.text() }, {
      combinations: { day: f.dateParts(['y', 'm', 'd']), twice: f.same(['a', 'b'], { filters: 'downcase' }) },
      check: stay => expectTypeOf(stay.day).toEqualTypeOf<string>()
    }), { unique: 'day' }),
    length: f.group({ text: f.text() }, { schema: z.object({ text: z.string() }).transform(({ text }) => text.length) })
  }
})
expectTypeOf<InferValues<typeof stays>>().toEqualTypeOf<{
  stays: Array<{ y: number, m: number, d: number, a: string, b: string, day: string }>
  length: number
}>()
stays.parse({}).failedOn('stays[0][twice]', 'same')
// @ts-expect-error another combination's code
stays.parse({}).failedOn('stays[0][twice]', 'date')
// @ts-expect-error a misspelt field in a group's combination
f.group({ a: f.text(), b: f.text() }, { combinations: { twice: f.same(['a', 'c']) } })
// @ts-expect-error a misspelt filter of a combination
f.same(['a', 'b'], { filters: 'downcsae' })

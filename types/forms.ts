import type { StandardSchemaV1 } from '@standard-schema/spec'
import { expectTypeOf } from 'expect-type'
import { f, fillInForm, type FormResult, type InferValues } from 'fastify-formkeeper'

const booking = f.form({
  fields: {
    name: f.text({ length: 4, check: name => name === 'root' ? 'reserved' : true, messages: { taken: 'That name is taken' } }),
    age: f.int({ gte: 18 }),
    y: f.int(),
    m: f.int(),
    d: f.int(),
    hour: f.int({ optional: true }),
    minute: f.int({ optional: true }),
    items: f.list(f.group({ qty: f.int({ gte: 1 }) }))
  },
  combinations: { day: f.dateParts(['y', 'm', 'd'], { gte: '2024-01-01' }), time: f.timeParts(['hour', 'minute']), other: f.diff(['m', 'd']) }
})

type Booking = InferValues<typeof booking>
expectTypeOf<Booking['day']>().toEqualTypeOf<string>()
expectTypeOf<Booking['time']>().toEqualTypeOf<string | undefined>()
expectTypeOf<Booking>().not.toHaveProperty('other')
expectTypeOf<StandardSchemaV1.InferOutput<typeof booking>>().toEqualTypeOf<Booking>()

const result = booking.parse('age=1', { locale: 'de' })
if (result.failed) expectTypeOf(result.values.age).toEqualTypeOf<number | undefined>()
else expectTypeOf(result.values.age).toEqualTypeOf<number>()
expectTypeOf(result).toExtend<FormResult>()

result.failedOn('age', 'gte')
result.failedOn('age', 'int')
result.failedOn('name', 'reserved')
result.failedOn('name', 'taken')
result.failedOn('other', 'diff')
result.failedOn('items[0][qty]', 'gte')
result.failedOn('items.0.qty')
result.failedOn('items', 'gte')
result.failedOn(String(Math.random()), 'anything')
result.addError('name', 'anything')
// @ts-expect-error a misspelt field
result.failedOn('aeg')
// @ts-expect-error a misspelt field in a row
result.errorsOn('items[0][qyt]')
// @ts-expect-error a misspelt code
result.failedOn('age', 'gtee')
// @ts-expect-error a code that this field cannot fail with
result.failedOn('age', 'length')

fillInForm('', {}, { form: result })
fillInForm('', null, { form: result.toJSON() })
fillInForm('', new URLSearchParams(), { form: booking, constraints: true })
// @ts-expect-error a misspelt option
fillInForm('', {}, { taget: 'a' })

const checked = f.form({
  fields: { from: f.date(), to: f.date() },
  check (values, { fail }) {
    expectTypeOf(values).toEqualTypeOf<{ from?: string, to?: string }>()
    fail('to', 'order', { from: values.from })
    // @ts-expect-error a misspelt field
    fail('too', 'order')
  },
  onFailure: (request, reply) => {
    expectTypeOf(request.form.values.from).toEqualTypeOf<string | undefined>()
    return reply.fillInForm('')
  }
})
checked.parse({}).failedOn('to', 'order')

// @ts-expect-error a misspelt field in a combination
f.form({ fields: { a: f.text(), b: f.text() }, combinations: { same: f.same(['a', 'c']) } })
// @ts-expect-error a misspelt field in definedIf
f.form({ fields: { a: f.boolean(), b: f.text({ definedIf: 'c' }) } })
// @ts-expect-error a misspelt field in definedIf, inside a group
f.form({ fields: { g: f.group({ a: f.boolean(), b: f.text({ definedIf: 'c' }) }) } })
// @ts-expect-error a misspelt option
f.form({ fields: {}, stric: true })
// @ts-expect-error a misspelt filter
f.form({ fields: {}, filters: ['stirp'] })
// @ts-expect-error a date has three parts
f.dateParts(['y', 'm'])

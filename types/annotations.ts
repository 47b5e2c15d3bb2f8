// Programs that name the exported types, give type arguments, or wrap the builders in functions of their own.
import { expectTypeOf } from 'expect-type'
import Fastify, { type FastifyRequest } from 'fastify'
import {
  f, type Builders, type Fault, type FormCombination, type FormConfig, type FormDefinition, type FormField,
  type FormResult, type InferValues
} from 'fastify-formkeeper'
import { z } from 'zod'

type Common = 'present' | 'single' | 'encoding' | 'text' | 'invalid' | 'schema'

export const anyField: FormField = f.list(f.group({ n: f.int() }))
export const text: FormField<string> = f.text()
export const spelt: FormField<number, Fault<'', Common | 'int' | 'ambiguous' | 'gte'>, never> = f.int({ gte: 1 })
export const nested: FormField<{ n: number }, Fault<'' | '[n]' | '.n'>, never> = f.group({ n: f.int() })
export const needy: FormField<string | undefined, Fault, 'a'> = f.text({ definedIf: 'a' })
export const same: FormCombination<'a' | 'b', 'same', never> = f.same(['a', 'b'])
// @ts-expect-error an annotation does not decide what a builder gives
export const wrong: FormField<number> = f.text()

const signup = f.form({
  fields: { name: f.text(), again: f.text(), rows: f.list(f.group({ n: f.int() })) },
  combinations: { twice: f.same(['name', 'again']) }
})
interface Signup { name: string, again: string, rows: Array<{ n: number }> }

export const anyForm: FormDefinition = signup
export const forms: FormDefinition[] = [signup, f.form({ fields: {}, onFailure: 'reject', check () {} })]
export const withValues: FormDefinition<Signup> = signup
export const withAll: FormDefinition<Signup, Fault, false> = signup
export const withFaults: FormDefinition<{ a: string }, Fault<'a', Common | 'multiline' | 'length'>, false> =
  f.form({ fields: { a: f.text() } })
export const anyResult: FormResult = signup.parse({})
export const result: FormResult<Signup> = signup.parse({})
// @ts-expect-error other values
export const other: FormDefinition<{ name: number }> = signup

declare const dotted: FormResult<Signup, Fault<`rows.${number}.n` | `rows[${number}][n]`, 'int'> | Fault<'name', 'x'>>
dotted.failedOn('rows.0.n', 'int')
dotted.failedOn('name', 'x')
// @ts-expect-error another field's code
dotted.failedOn('name', 'int')

function valuesOf<Values, Faults extends Fault> (form: FormDefinition<Values, Faults>): Values | undefined {
  const parsed = form.parse({})
  return parsed.failed ? undefined : parsed.values
}
expectTypeOf(valuesOf(signup)).toEqualTypeOf<Signup | undefined>()

function parseAny<Values> (form: FormDefinition<Values>): FormResult<Values> {
  return form.parse({})
}
expectTypeOf(parseAny(signup)).toEqualTypeOf<FormResult<Signup>>()

function report<Values> (form: FormResult<Values>, name: string): string[] {
  form.addError('any', 'thing')
  return form.failedOn(name, 'present') ? form.messagesOn(name) : []
}
report(signup.parse({}), 'name')

export function textsOf<Values, Faults extends Fault> (form: FormResult<Values, Faults>): string[] {
  return form.errors.flatMap(({ field }) => form.messagesOn(field))
}

export const textFrom = <Filter extends string, Tests, More>(own: Builders<Filter, Tests, More>): unknown => own.text()

// Inside a field whose type says nothing of its names, any name may stand.
declare const table: Record<string, FormField>
const vague = f.form({ fields: { group: f.group(table), any: anyField, n: f.int() } }).parse({})
vague.failedOn('group[a]', 'anything')
vague.failedOn('group.a[0].b')
vague.failedOn('any[0][n]', 'anything')
vague.addError(['any', 0, 'n'], 'anything')
expectTypeOf(vague.rows('any')).toEqualTypeOf<Array<number | string>>()
// @ts-expect-error the other names are still checked
vague.failedOn('n[0]')

const config: FormConfig = { fields: { a: f.text() }, source: 'query', check: (_, { fail }) => fail('a', 'b') }
const loose = f.form(config)
expectTypeOf(loose.parse({}).values.a).toBeUnknown()

const fields = { n: f.int() }
const typed: FormConfig<typeof fields, {}> = { fields, check: values => values.n }
expectTypeOf(f.form(typed).parse({}).values.n).toEqualTypeOf<number | undefined>()
expectTypeOf<InferValues<typeof typed>>().toEqualTypeOf<{ n: number }>()

const app = Fastify()
const plain = (request: FastifyRequest): unknown => request.form.errors
app.post('/', { config: { formkeeper: config } }, plain)
app.post('/', { config: { formkeeper: anyForm } }, request => expectTypeOf(request.form.values.a).toBeUnknown())
app.post('/', { config: { formkeeper: signup } }, request => plain(request))

export const base: Builders = f
export const extended: Builders = f.extend({ filters: { digits: text => text } })
export const named: Builders<'digits' | 'strip'> = f.extend({ filters: { digits: text => text } })
export const constrained: Builders<'strip', { even: (value: number) => boolean }> =
  f.extend({ constraints: { even: (value: number) => value % 2 === 0 } })
named.text({ filters: ['digits', 'strip'] })
constrained.int({ even: true })

type Size = 's' | 'm'
declare const sizes: Size[]
const oneOf = <Choice extends string>(values: readonly Choice[]) => f.choice({ values, label: 'One' })
const someOf = <Choice extends string>(values: readonly Choice[]) => f.selection({ values })
const rowsOf = <Row extends FormField>(row: Row) => f.list(row, { count: { max: 9 } })
const groupOf = <Fields extends Record<string, FormField>>(members: Fields) => f.group(members, { optional: true })
const maybe = <Optional extends boolean>(optional: Optional) => f.text({ optional })
const shared = { length: 4, optional: true } as const

export const wrapped = f.form({
  fields: {
    explicit: f.choice<Size>({ values: sizes }),
    several: f.selection<Size>({ values: sizes }),
    one: oneOf(sizes),
    some: someOf(sizes),
    rows: rowsOf(f.int()),
    group: groupOf({ n: f.int() }),
    maybe: maybe(true),
    surely: maybe(false),
    shared: f.text(shared),
    spread: f.text({ ...shared, label: 'Code' }),
    filled: f.list(f.group({ tags: f.list(f.text()) }), { default: [{ tags: ['a'] }] })
  }
})
expectTypeOf<InferValues<typeof wrapped>>().toEqualTypeOf<{
  explicit: Size
  several: Size[]
  one: Size
  some: Size[]
  rows: number[]
  group: { n: number } | undefined
  maybe: string | undefined
  surely: string
  shared: string | undefined
  spread: string | undefined
  filled: Array<{ tags: string[] }>
}>()

// @ts-expect-error with a type argument nothing is inferred, so the field could not be typed as optional
f.choice<Size>({ values: sizes, optional: true })
f.choice({ values: sizes, optional: true, check: size => expectTypeOf(size).toEqualTypeOf<Size>() })
const picky = f.selection({ values: sizes, default: null, check: chosen => chosen.length > 1 || 'few' })
expectTypeOf(picky).toExtend<FormField<Size[] | null, Fault<'', Common | 'choice' | 'values' | 'few'>>>()

// An extension may have taken a name that is built in too. Then the name is the extension's.
const older = f.extend({
  constraints: {
    unit: (value: number, step: number) => value % step === 0,
    unique: (values: unknown[]) => new Set(values).size === values.length,
    presentIf: (value, word: string) => value.includes(word)
  },
  combinations: { month: (values: number[]) => values.length === 2 }
})
const overruled = older.form({
  fields: {
    n: older.int({ unit: 5, schema: z.number().transform(String) }),
    tags: older.selection({ of: older.text(), unique: true }),
    word: older.text({ presentIf: 'please' })
  },
  combinations: { both: older.month(['n', 'word']) }
})
expectTypeOf<InferValues<typeof overruled>>().toEqualTypeOf<{ n: string, tags: string[], word: string }>()
overruled.parse({}).failedOn('n', 'unit')
overruled.parse({}).failedOn('tags', 'unique')
overruled.parse({}).failedOn('both', 'month')

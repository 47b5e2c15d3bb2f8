import { expectTypeOf } from 'expect-type'
import Fastify, { type FastifyRequest } from 'fastify'
import formkeeper, { f } from 'fastify-formkeeper'

const app = Fastify()
await app.register(formkeeper, { messages: 'messages.yaml', locales: { de: {} }, filters: 'strip', onFailure: (request, reply) => reply.send(request.form.errors) })
// @ts-expect-error a misspelt option
await app.register(formkeeper, { mesages: 'messages.yaml' })

async function plainHook (request: FastifyRequest): Promise<void> {
  expectTypeOf(request.form.values.anything).toBeUnknown()
}

app.post('/inline', {
  preHandler: plainHook,
  config: {
    formkeeper: {
      name: 'signup',
      filters: ['strip'],
      fields: {
        username: f.text({ length: [4, 8], check: name => name !== 'root' }),
        age: f.int({ gte: 18 }),
        colors: f.selection({ count: [1, 3], values: ['red', 'green', 'blue'] }),
        password: f.password({ length: { min: 8 } }),
        confirm: f.password()
      },
      combinations: { samePassword: f.same(['password', 'confirm']) }
    }
  }
}, async (request, reply) => {
  await plainHook(request)
  request.form.failedOn('samePassword', 'same')
  // @ts-expect-error a misspelt field
  request.form.failedOn('usrname')
  if (request.form.failed) {
    expectTypeOf(request.form.values.age).toEqualTypeOf<number | undefined>()
    return reply.code(422).fillInForm('')
  }
  expectTypeOf(request.form.values).toEqualTypeOf<{ username: string, age: number, colors: Array<'red' | 'green' | 'blue'>, password: string, confirm: string }>()
})

app.route({
  method: 'POST',
  url: '/reject',
  config: { formkeeper: { fields: { n: f.int() }, onFailure: 'reject' } },
  handler: request => expectTypeOf(request.form.values).toEqualTypeOf<{ n: number }>()
})

const defined = f.form({ fields: { n: f.int() } })
const answered = f.form({ fields: { n: f.int() }, onFailure: (_, reply) => reply.fillInForm('') })
const continued = f.form({ fields: { n: f.int() }, onFailure: 'continue' })

app.post('/defined', { config: { formkeeper: defined } }, request => expectTypeOf(request.form.values.n).toEqualTypeOf<number | undefined>())
app.post('/answered', { config: { formkeeper: answered } }, request => expectTypeOf(request.form.values.n).toEqualTypeOf<number>())
app.post('/continued', { config: { formkeeper: continued } }, request => expectTypeOf(request.form.values.n).toEqualTypeOf<number | undefined>())
app.get('/none', request => expectTypeOf(request.form.values.n).toBeUnknown())

app.post<{ Params: { id: string } }, { formkeeper: typeof answered }>('/:id', { config: { formkeeper: answered } }, request => {
  return expectTypeOf([request.params.id, request.form.values.n] as const).toEqualTypeOf<readonly [string, number]>()
})

// An explicit route generic switches inference off: that must give unknown, never any.
app.post<{ Params: { id: string } }>('/:id', { config: { formkeeper: answered } }, request => expectTypeOf(request.form.values.n).toBeUnknown())

app.post('/callback', {
  config: { formkeeper: { fields: { n: f.int() }, onFailure: (request, reply) => reply.fillInForm(request.url) } }
}, request => expectTypeOf(request.form.values.n).toEqualTypeOf<number>())

app.post('/check', {
  config: { formkeeper: { fields: { n: f.int() }, check: (values, { fail }) => { if (values.n === 1) fail('n', 'one') } } }
}, request => expectTypeOf(request.form.values.n).toEqualTypeOf<number | undefined>())

// @ts-expect-error a misspelt filter
app.post('/filter', { config: { formkeeper: { filters: ['stirp'], fields: {} } } }, () => '')
// @ts-expect-error a misspelt option
app.post('/option', { config: { formkeeper: { fields: { n: f.int() }, stric: true } } }, request => request.form.failed)
// @ts-expect-error a misspelt field in a combination
app.post('/field', { config: { formkeeper: { fields: { a: f.int(), b: f.int() }, combinations: { c: f.same(['a', 'd']) } } } }, request => request.form.failed)

// Hooks that know nothing of the form take nothing away from it.
app.route({
  method: 'POST',
  url: '/hooked',
  onRequest: [plainHook],
  config: { formkeeper: answered },
  handler: request => expectTypeOf(request.form.values).toEqualTypeOf<{ n: number }>()
})
app.put('/hooked', { preHandler: plainHook, config: { formkeeper: answered }, handler: request => expectTypeOf(request.form.values).toEqualTypeOf<{ n: number }>() })

// Routes with no form are typed as they were.
app.get<{ Querystring: { q: string } }>('/plain', { config: {}, preHandler: async request => expectTypeOf(request.query.q).toBeString() }, request => expectTypeOf(request.query.q).toBeString())
app.get('/other', { config: { mine: 1 } }, request => expectTypeOf(request.routeOptions.config.mine).toBeNumber())

// Literal messages, stored files, and posts that come late or twice.
import { expectTypeOf } from 'expect-type'
import Fastify from 'fastify'
import formkeeper, { f, type InferValues, type OnceStore } from 'fastify-formkeeper'

export const form = f.form({
  once: true,
  fields: {
    slug: f.text({ check: slug => slug !== 'a' || { message: 'Taken', code: 'taken' } }),
    photo: f.file({ stored: true }),
    plain: f.file({ stored: false }),
    photos: f.selection({ of: f.file({ keep: 'add' }) })
  },
  check (_, { fail }) {
    fail('', { message: 'Someone else saved this' })
  }
})
type Values = InferValues<typeof form>
expectTypeOf<Values['photo']>().toEqualTypeOf<File | null | undefined>()
expectTypeOf<Values['plain']>().toEqualTypeOf<File>()

const own = f.extend({ constraints: { stored: (file: File) => file.size > 0 } })
expectTypeOf(own.form({ fields: { a: own.file({ stored: true }) } }).parse({}).values.a).toEqualTypeOf<File | undefined>()

const result = f.form({ fields: { slug: f.text({ check: () => ({ message: 'Taken', code: 'taken' as const }) }) } }).parse({})
result.failedOn('slug', 'taken')
result.errorsOn('')
result.messagesOn('')
result.addError('', { message: 'No', code: 'no', params: { n: 1 } })
// @ts-expect-error no check gives this code
result.failedOn('slug', 'other')
// @ts-expect-error it needs a message
result.addError('slug', { code: 'no' })
// @ts-expect-error there is no such field
result.addError('slgu', { message: 'No' })

declare const onceStore: OnceStore
Fastify().register(formkeeper, { onceStore, fill: { focus: true, addOptions: false, elements: { 'my-*': { type: 'text' } } } })
  .post('/', async request => expectTypeOf(await request.rescueForm()).toEqualTypeOf<boolean>())

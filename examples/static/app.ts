import { readFileSync } from 'node:fs'
import type { FastifyInstance } from 'fastify'
import formkeeper, { f, type UploadStore } from 'fastify-formkeeper'

const page = readFileSync(new URL('page.html', import.meta.url), 'utf8')

export const claim = f.form({
  fields: {
    email: f.email(),
    date: f.date({ gte: '2020-01-01' }),
    amount: f.float({ gt: 0, lte: 5000 }),
    kind: f.choice({ values: ['travel', 'meals', 'other'] }),
    receipt: f.file({ accept: 'image/*,.pdf', maxSize: 5_000_000, keep: true })
  },
  onFailure: (_, reply) => reply.fillInForm(page, { errors: 'insert', constraints: true })
})

interface Options {
  /** On several machines, give it a shared store, such as the one in ../redis. */
  uploadStore?: UploadStore
}

export default async function staticExample (app: FastifyInstance, options: Options): Promise<void> {
  await app.register(formkeeper, { uploadStore: options.uploadStore })

  app.get('/', (_, reply) => reply.fillInForm(page, { form: claim, constraints: true }))

  app.post('/', { config: { formkeeper: claim } }, request => {
    const { amount, date, receipt } = request.form.values
    return `Thank you. We have your claim for ${amount} on ${date}, with ${receipt.name} (${receipt.size} bytes).`
  })
}

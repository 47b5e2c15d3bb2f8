import { readFileSync } from 'node:fs'
import type { FastifyInstance } from 'fastify'
import formkeeper, { f, type UploadStore } from 'fastify-formkeeper'

const page = readFileSync(new URL('page.html', import.meta.url), 'utf8')

const claim = f.form({
  fields: {
    email: f.email(),
    date: f.date({ gte: '2020-01-01' }),
    amount: f.float({ gt: 0, lte: 5000 }),
    kind: f.choice({ values: ['travel', 'meals', 'other'] }),
    receipt: f.file({ accept: 'image/*,.pdf', maxSize: 5_000_000, keep: true })
  },
  onFailure: (_, reply) => reply.fillInForm(page, { errors: 'insert', constraints: true })
})

/** On several machines, give it a shared `uploadStore`, such as the one in ../redis. */
export default async function staticExample (app: FastifyInstance, { uploadStore }: { uploadStore?: UploadStore }): Promise<void> {
  await app.register(formkeeper, { uploadStore })

  app.get('/', (_, reply) => reply.fillInForm(page, { form: claim, constraints: true }))

  app.post('/', { config: { formkeeper: claim } }, request => {
    const { amount, date, receipt } = request.form.values
    return `Thank you. We have your claim for ${amount} on ${date}, with ${receipt.name} (${receipt.size} bytes).`
  })
}

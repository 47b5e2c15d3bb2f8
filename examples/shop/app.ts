import { readFileSync } from 'node:fs'
import { Eta } from 'eta'
import type { FastifyInstance, FastifyReply } from 'fastify'
import formkeeper, { type FillOptions } from 'fastify-formkeeper'
import { formsFor } from './forms.js'
import { openStore } from './store.js'

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8')
const page = read('edit.html')
const list = read('list.eta')
const css = read(import.meta.resolve('bootstrap/dist/css/bootstrap.min.css'))

export default async function shopExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper, { fill: { theme: 'bootstrap' } })
  const store = await openStore()
  app.addHook('onClose', store.close)
  const { product, filter, productId } = formsFor(store)

  async function find (params: unknown) {
    const { failed, values } = productId.parse(params)
    const stored = failed ? undefined : await store.find(values.id)
    return stored && { ...stored, image: stored.image && { ...stored.image, url: `${app.prefix}/${stored.id}/image` } }
  }

  const show = (reply: FastifyReply, options?: FillOptions) => reply.fillInFormAsync(page, { form: product, ...options })

  // The button that lists subcategories only shows the page again.
  const refreshes = (body: unknown): boolean => 'refresh' in Object(body)

  app.get('/bootstrap.css', (_, reply) => reply.type('text/css').send(css))

  app.get('/', { config: { formkeeper: filter } }, async ({ form }, reply) => {
    const products = await store.list(form.values)
    return reply.fillInFormAsync(new Eta().renderString(list, { products, base: app.prefix }))
  })

  app.get('/new', (_, reply) => show(reply))

  app.post('/new', { config: { formkeeper: product } }, async ({ form, body }, reply) => {
    if (refreshes(body)) form.keepOpen()
    if (form.failed) return show(reply.code(422))
    await store.save(undefined, form.values)
    return reply.redirect(`${app.prefix}/`, 303)
  })

  app.get('/:id', async ({ params }, reply) => {
    const stored = await find(params)
    return stored ? show(reply, { defaults: stored }) : reply.callNotFound()
  })

  app.post('/:id', { config: { formkeeper: product } }, async ({ form, body, params }, reply) => {
    const stored = await find(params)
    if (stored === undefined) return reply.callNotFound()
    if (refreshes(body)) form.keepOpen()
    if (form.failed) return show(reply.code(422), { defaults: stored })
    if (await store.save(stored.id, form.values)) return reply.redirect(`${app.prefix}/`, 303)

    // The page comes back with the newer version, so that a second Save is a decision.
    const differing = form.changed(stored).filter(name => name !== 'version').join(', ') || 'nothing'
    form.addError('', { message: `Someone else has saved this product. Yours differs in: ${differing}. Save again to replace theirs.` })
    return show(reply.code(409), { defaults: stored, values: { version: stored.version } })
  })

  app.get('/:id/image', { config: { formkeeper: productId } }, async ({ form }, reply) => {
    const image = form.failed ? undefined : await store.image(form.values.id)
    return image ? reply.type(image.type).header('x-content-type-options', 'nosniff').send(Buffer.from(image.content)) : reply.callNotFound()
  })
}

import { readFileSync } from 'node:fs'
import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import type { FastifyInstance, FastifyReply } from 'fastify'
import formkeeper, { f } from 'fastify-formkeeper'

const css = readFileSync(new URL('../style.css', import.meta.url), 'utf8')

const row = (index: number): string => `
      <tr>
        <td><input name="items[${index}][product]" aria-label="Product ${index + 1}"></td>
        <td><input name="items[${index}][quantity]" aria-label="Quantity ${index + 1}" inputmode="numeric"></td>
      </tr>`

const page = (token: string): string => `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Order prints</title><style>${css}</style></head>
<body><main>
  <h1>Order prints</h1>
  <div data-error-summary role="alert" hidden><h2>There is a problem</h2></div>
  <form method="post" enctype="multipart/form-data">
    <input type="hidden" name="_csrf" value="${token}">
    <label for="street">Street</label> <input id="street" name="address[street]">
    <label for="city">City</label> <input id="city" name="address[city]">
    <table>
      <tr><th>Product</th><th>Quantity</th></tr>${[0, 1, 2].map(row).join('')}
    </table>
    <p data-error-for="items" hidden></p>
    <label for="artwork">Artwork (PNG or JPEG)</label> <input id="artwork" name="artwork" type="file">
    <button>Place the order</button>
  </form>
</main></body>
</html>`

const showForm = (reply: FastifyReply): string => reply.fillInForm(page(reply.generateCsrf()), { errors: 'insert' })

const order = f.form({
  filters: ['strip'],
  strict: true,
  fields: {
    address: f.group({ street: f.text(), city: f.text() }),
    // The row is optional, so that rows left blank are dropped.
    items: f.list(f.group({ product: f.text(), quantity: f.int({ between: [1, 500] }) }, { optional: true }), {
      count: { min: 1 },
      messages: { count: 'Order at least one product' }
    }),
    artwork: f.file({ accept: ['image/png', 'image/jpeg'], maxSize: 2_000_000, keep: true })
  },
  onFailure: (_, reply) => showForm(reply)
})

export default async function orderExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper)
  await app.register(cookie)
  await app.register(csrf)

  app.get('/', (_, reply) => showForm(reply))

  // The token is in the body, so the check must not run before preValidation.
  app.post('/', { preValidation: app.csrfProtection, config: { formkeeper: order } }, request => {
    const { address, items, artwork } = request.form.values
    return { address, items, artwork: { name: artwork.name, type: artwork.type, size: artwork.size } }
  })
}

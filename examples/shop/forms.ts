import { createInsertSchema } from 'drizzle-zod'
import { f, type FieldContext } from 'fastify-formkeeper'
import { z } from 'zod'
import type { Store } from './store.js'
import { products, variants } from './tables.js'

const variant = createInsertSchema(variants, { stock: stock => stock.min(0) }).omit({ id: true, product: true })

const schema = createInsertSchema(products).omit({ id: true })
  .extend({ variants: z.array(variant.meta({ title: 'Variant' })).max(3) })

/** The tables give each field. Only what they cannot say is said here. */
export function formsFor (store: Store) {
  const categories = () => store.categories()

  const product = f.from(schema, {
    fields: {
      slug: f.text({
        hint: 'The end of the address, such as green-tea',
        length: { max: 80 },
        regexp: /^[a-z\d-]+$/,
        check: async (slug, { request }) => {
          const owner = await store.ownerOf(slug)
          return owner === undefined || owner === Number(Object(request.params).id) || { message: 'Another product has this slug' }
        }
      }),
      category: f.choice({ values: categories }),
      subcategory: f.choice({
        optional: true,
        values: ({ values }: FieldContext<{ category: number }>) => values.category ? store.categories(values.category) : []
      }),
      price: f.decimal({ currency: 'EUR', between: [0, '999999.99'], hint: 'In euros' }),
      released: f.date({ optional: true, lte: 'today' }),
      version: f.uint({ control: 'hidden', default: 0, lt: 2 ** 31 - 1 }),
      image: f.file({ accept: 'image/png,image/jpeg,image/webp', maxSize: 2_000_000, stored: true, keep: true })
    },
    filters: 'strip',
    once: true
  })

  const filter = f.form({
    fields: { name: f.text({ optional: true }), category: f.choice({ values: categories, optional: true }) }
  })

  const productId = f.form({ source: 'params', fields: { id: f.uint({ lt: 2 ** 31 }) } })

  return { product, filter, productId }
}

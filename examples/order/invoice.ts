import { f } from 'fastify-formkeeper'

const line = f.group({
  description: f.text(),
  quantity: f.int({ between: [1, 500], presentIf: 'publish' }),
  price: f.decimal({ currency: 'EUR', gte: 0, presentIf: 'publish' })
}, { optional: true }) // so a line that is left blank is dropped

export const invoice = f.form({
  filters: ['strip'],
  strict: true,
  once: true, // so a double click saves one invoice
  fields: {
    // Only the Publish button sends this. A draft may leave blank whatever is `presentIf: 'publish'`.
    publish: f.boolean(),
    customer: f.text(),
    due: f.date({ label: 'Due date', presentIf: 'publish' }),
    items: f.list(line, {
      count: { max: 20 },
      unique: 'description',
      presentIf: 'publish',
      messages: { present: 'Add at least one line' }
    }),
    attachment: f.file({ accept: 'image/*,.pdf', maxSize: 2_000_000, keep: true, stored: true })
  }
})

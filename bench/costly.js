// The forms that bad-posts.js posts to. Each has a route that answers with a page, and one with a snapshot.
import { readFileSync } from 'node:fs'
import formkeeper, { f } from '../dist/bundle/index.js'

const button = value => `<button name="_formkeeper" value="${value}" formnovalidate>${value.split(':')[0]}</button>`
const input = (name, more = '') => `<label>${name} <input name="${name}"${more}></label>`
const pageOf = content => `<!doctype html><title>Form</title><div data-error-summary hidden></div><form method="post">${content}<button>Save</button></form>`
const many = (count, each) => Array.from({ length: count }, (_, n) => each(n))
const rowsOf = (fields, controls) => [
  { rows: f.list(f.group(Object.fromEntries(fields))) },
  pageOf(`<div data-row="rows">${controls.join('')}${button('remove:rows[0]')}</div>${button('add:rows')}`)
]

const FORMS = {
  invoice: [
    { customer: f.text(), items: f.list(f.group({ description: f.text(), quantity: f.int(), price: f.decimal({ currency: 'EUR' }) }), { unique: 'description' }) },
    readFileSync(new URL('../examples/order/page.html', import.meta.url), 'utf8')
  ],
  cart: [
    { cart: f.record(f.group({ parts: f.list(f.group({ name: f.text(), qty: f.int(), price: f.decimal() })) })) },
    pageOf(`<fieldset data-row="cart"><div data-row="cart[0][parts]">${['name', 'qty', 'price'].map(key => input(`cart[0][parts][0][${key}]`)).join('')}
      ${button('remove:cart[0][parts][0]')}</div>${button('add:cart[0][parts]')}</fieldset>`)
  ],
  wide: rowsOf(many(80, n => [`f${n}`, f.text()]), many(80, n => input(`rows[0][f${n}]`))),
  boxes: rowsOf([['must', f.text()], ...many(60, n => [`b${n}`, f.boolean()])], [input('rows[0][must]'), ...many(60, n => input(`rows[0][b${n}]`, ' type="checkbox"'))]),
  options: rowsOf([['land', f.choice({ values: ['0'] })]], [`<select name="rows[0][land]">${many(250, n => `<option value="${n}">Land ${n}`).join('')}</select>`]),
  grid: [
    { grid: f.list(f.list(f.int())), secret: f.list(f.list(f.password()), { optional: true }) },
    pageOf('<p data-row="grid"><input data-row="grid[0]" name="grid[0][]"></p><p data-row="secret"><input type="password" data-row="secret[0]" name="secret[0][0]"></p>')
  ],
  widgets: [
    { tags: f.selection(), docs: f.list(f.group({ doc: f.file({ stored: true }) })) },
    pageOf('<select name="tags" multiple></select><details><p data-row="docs"><input type="file" name="docs[0][doc]"></p></details>')
  ],
  typed: [
    {
      must: f.text(),
      note: f.text({ optional: true, multiline: true, filters: 'strip' }),
      days: f.selection({ of: f.date() }),
      moments: f.selection({ of: f.datetime({ timeZone: 'Europe/Berlin' }) }),
      sums: f.selection({ of: f.decimal({ currency: 'EUR' }) }),
      links: f.selection({ of: f.uri() }),
      dates: f.list(f.list(f.date()))
    },
    pageOf(`${input('must')}<textarea name="note"></textarea>${input('days')}<p data-row="dates"><input data-row="dates[0]" name="dates[0][0]"></p>`)
  ]
}

export async function addCostlyRoutes (app) {
  await app.register(formkeeper)
  for (const [name, [fields, page]] of Object.entries(FORMS)) {
    const config = { formkeeper: f.form({ live: true, fields }) }
    app.post(`/${name}/page`, { config }, (_, reply) => reply.fillInForm(page, { errors: 'insert' }))
    app.post(`/${name}/snapshot`, { config }, ({ form }) => form.toJSON())
  }
}

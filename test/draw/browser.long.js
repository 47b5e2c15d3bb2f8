// Every builder in every theme, in Chromium with the real stylesheets.
import { readFileSync } from 'node:fs'
import t from 'tap'
import { checkPage } from 'fastify-formkeeper/check'
import { launch, screenshot, serve, submit, violations } from '../support/browser.js'
import { appWith } from '../support/server.js'
import { everything, pageWith, record } from './support.js'

const { browser, skip } = await launch(t)

const read = name => readFileSync(new URL(import.meta.resolve(name)), 'utf8')
const style = name => `<style>${read(name).replace(/@font-face{.*?}/g, '')}</style>`

const PAGES = {
  plain: pageWith(),
  bootstrap: pageWith(style('bootstrap/dist/css/bootstrap.min.css'), 'class="container"'),
  govuk: pageWith(style('govuk-frontend/dist/govuk/govuk-frontend.min.css'), 'class="govuk-width-container"')
}

async function open (t, name, options) {
  const app = await appWith(t, { fill: { theme: name !== 'plain' && name, ...options } })
  const posts = []
  app.get('/', (_, reply) => reply.fillInForm(PAGES[name], { form: everything }))
  app.get('/edit', (_, reply) => reply.fillInForm(PAGES[name], { form: everything, defaults: record }))
  app.post('/*', { config: { formkeeper: everything } }, ({ form }, reply) => {
    posts.push(form)
    return reply.fillInForm(PAGES[name])
  })
  const address = await serve(t, app)
  const page = await browser.newPage({ viewport: { width: 700, height: 600 } })
  t.teardown(() => page.close())
  return { page, address, posts }
}

for (const name of Object.keys(PAGES)) {
  t.test(`${name}: a blank page and a failed one`, { skip }, async t => {
    const { page, address, posts } = await open(t, name)
    const first = await page.goto(address)
    t.strictSame(checkPage(await first.text(), everything), [])
    t.strictSame(await violations(page), [])
    const failed = await submit(page, '#save')
    await screenshot(page, `drawn-${name}-failed`)
    t.strictSame(checkPage(await failed.text(), everything), [])
    t.strictSame(await violations(page), [])
    const shown = await page.locator('[data-error-for]:visible').allTextContents()
    t.strictSame(shown.map(text => text.replace('Error: ', '')).sort(), posts[0].errors.map(({ message }) => message).sort())
    t.ok(shown.length > 20)
  })

  for (const constraints of [false, true]) {
    t.test(`${name}: an untouched Save sends the record, and so does the next, constraints: ${constraints}`, { skip }, async t => {
      const { page, address, posts } = await open(t, name, { constraints })
      await page.goto(`${address}/edit`)
      if (!constraints) await screenshot(page, `drawn-${name}`)
      await submit(page, '#save')
      await submit(page, '#save')
      t.strictSame(posts.map(({ values }) => values), [record, record])
      t.strictSame(posts[1].changed(record), [])
    })
  }

  t.test(`${name}: rows are added up to their count, and removed`, { skip }, async t => {
    const { page, address, posts } = await open(t, name)
    await page.goto(`${address}/edit`)
    await submit(page, '[value="add:items"]')
    t.strictSame(await page.locator('[data-row=items] legend').allTextContents(), ['Item 1', 'Item 2', 'Item 3'])
    t.ok(await page.isDisabled('[value="add:items"]'))
    await page.fill('[name="items[2][what]"]', 'Nib')
    await page.selectOption('[name="items[2][colour]"]', { label: 'Red' })
    await submit(page, '[value="remove:items[0]"]')
    t.strictSame(await page.locator('[data-row=items] legend').allTextContents(), ['Item 1', 'Item 2'])
    await Promise.all([page.waitForNavigation(), page.press('[name=name]', 'Enter')])
    t.strictSame(posts.at(-1).values, { ...record, items: [record.items[1], { what: 'Nib', colour: 'r', gift: false }] })
  })
}

t.test("GOV.UK's script reveals the field that a radio asks for", { skip }, async t => {
  const { page, address } = await open(t, 'govuk')
  await page.goto(address)
  await page.evaluate(() => document.body.classList.add('govuk-frontend-supported'))
  await page.addScriptTag({ content: read('govuk-frontend/dist/govuk/all.bundle.js') })
  await page.evaluate(() => globalThis.GOVUKFrontend.initAll())
  t.notOk(await page.isVisible('[name=phone]'))
  await page.getByRole('radio', { name: 'Phone' }).check()
  t.ok(await page.isVisible('[name=phone]'))
})

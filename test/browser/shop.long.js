// examples/shop in Chromium with JavaScript off, on one database.
import Fastify from 'fastify'
import t from 'tap'
import examples from '../../examples/index.ts'
import { launch, screenshot, serve, submit, violations } from '../support/browser.js'
import { PNG, privateTmp } from '../support/server.js'

const { browser, skip } = await launch(t)
privateTmp(t)
const address = await serve(t, Fastify().register(examples))

async function visit (t, path) {
  const page = await browser.newPage({ javaScriptEnabled: false, viewport: { width: 760, height: 500 } })
  t.teardown(() => page.close())
  await page.goto(`${address}/shop${path}`)
  return page
}

const summary = page => page.locator('[data-error-summary] li').allTextContents()
const options = (page, name) => page.locator(`[name=${name}] option`).allTextContents()
const listed = page => page.locator('td a').allTextContents()
const sent = page => page.$eval('form', form => [...new FormData(form)].filter(([name, value]) => typeof value === 'string' && !/^_|version/.test(name)))

t.test('the list is filtered, and keeps its filter', { skip }, async t => {
  const page = await visit(t, '/')
  t.strictSame(await listed(page), ['Iron teapot', 'Sencha'])
  await page.selectOption('[name=category]', { label: 'Pots & cups' })
  await submit(page)
  await screenshot(page, 'shop-list')
  t.strictSame([await listed(page), await page.inputValue('[name=category]')], [['Iron teapot'], '2'])
  t.strictSame(await violations(page), [])
})

t.test('an untouched Save changes nothing, and a cleared column becomes null', { skip }, async t => {
  const page = await visit(t, '/1')
  await screenshot(page, 'shop-edit')
  t.strictSame(await violations(page), [])
  t.strictSame(await options(page, 'subcategory'), ['Not provided', 'Green', 'Black'])
  const before = await sent(page)
  t.match(Object.fromEntries(before), { price: '8.50', subcategory: '3', featured: 'on', 'variants[1][size]': '250 g' })
  await submit(page, '#save')
  await page.goto(`${address}/shop/1`)
  t.strictSame(await sent(page), before)

  for (const name of ['description', 'released']) await page.fill(`[name=${name}]`, '')
  await page.selectOption('[name=subcategory]', '')
  await page.uncheck('[name=featured]')
  await submit(page, '#save')
  await page.goto(`${address}/shop/1`)
  const { description, released, subcategory, featured } = Object.fromEntries(await sent(page))
  t.strictSame([description, released, subcategory, featured], ['', '', '', undefined])
})

t.test('a product is created, with nothing entered twice', { skip }, async t => {
  const page = await visit(t, '/new')
  await page.fill('[name=name]', 'Cup <b>')
  await page.fill('[name=slug]', 'sencha')
  await page.setInputFiles('[name=image]', { name: 'cup.png', mimeType: 'image/png', buffer: PNG })
  await page.selectOption('[name=category]', { label: 'Pots & cups' })
  await submit(page, '[name=refresh]')
  t.strictSame([await summary(page), await options(page, 'subcategory')], [[], ['Not provided', 'Teapots', 'Cups']])
  await page.selectOption('[name=subcategory]', { label: 'Cups' })
  await page.fill('[name=price]', '4,5 €')
  await page.fill('[name=released]', '2999-01-01')
  await page.fill('[name="variants[0][stock]"]', '-1')
  await submit(page, '[value="add:variants"]')
  await submit(page, '#save')
  await screenshot(page, 'shop-errors')
  t.strictSame(await summary(page), [
    'Another product has this slug',
    `Released must be ${new Date().toLocaleDateString('en', { dateStyle: 'long', timeZone: 'UTC' })} or earlier`,
    'Status must be chosen', 'Row 1: Size must be filled in', 'Row 1: Stock must be 0 or more'
  ])
  t.strictSame(await violations(page), [])

  await page.fill('[name=slug]', 'cup')
  await page.fill('[name=released]', '')
  await page.check('[value=draft]')
  await page.fill('[name="variants[0][size]"]', 'Small')
  await page.fill('[name="variants[0][stock]"]', '3')
  await submit(page, '#save')
  await submit(page, 'text=Cup <b>')
  t.match(Object.fromEntries(await sent(page)), { price: '4.50', subcategory: '6', 'variants[0][stock]': '3' })
  t.equal(await page.locator('[data-row]').count(), 1)
  const image = await page.request.get(address + await page.getAttribute('[data-kept-for] a', 'href'))
  t.strictSame([image.headers()['content-type'], await image.body()], ['image/png', PNG])

  await page.selectOption('[name=category]', { label: 'Tea' })
  await submit(page, '#save')
  t.strictSame(await summary(page), ['Subcategory must be chosen from the options offered'])
  t.strictSame(await options(page, 'subcategory'), ['Not provided', 'Green', 'Black'])
  await page.check('[name=_formkeeper_remove]')
  await submit(page, '#save')
  await submit(page, 'text=Cup <b>')
  t.equal(await page.locator('[data-kept-for]').count(), 0)
})

t.test('an edit that was made meanwhile is caught', { skip }, async t => {
  const [mine, theirs] = [await visit(t, '/2'), await visit(t, '/2')]
  await theirs.fill('[name=price]', '55')
  await submit(theirs, '#save')
  await mine.fill('[name=name]', 'Iron pot')
  t.equal((await submit(mine, '#save')).status(), 409)
  t.match(await summary(mine), [/Yours differs in: name, price\./])
  await submit(mine, '#save')
  t.ok((await listed(mine)).includes('Iron pot'))
})

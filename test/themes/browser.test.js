// The example's pages in Chromium, with the design systems' real stylesheets.
import { join } from 'node:path'
import axe from 'axe-core'
import Fastify from 'fastify'
import t from 'tap'
import themes from '../../examples/themes/app.ts'
import { launch, serve, submit } from '../support/browser.js'

const { browser, skip } = await launch(t)

async function violations (page) {
  await page.addScriptTag({ content: axe.source })
  return page.evaluate(async () => (await globalThis.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))
}

const style = (locator, property) => locator.evaluate((element, property) => globalThis.getComputedStyle(element)[property], property)

for (const theme of ['bootstrap', 'govuk']) {
  t.test(theme, { skip }, async t => {
    const app = Fastify()
    await app.register(themes, { prefix: '/themes' })
    const page = await browser.newPage({ viewport: { width: 700, height: 600 } })
    await page.goto(`${await serve(t, app)}/themes/${theme}`)
    await page.fill('#born-day', '4')
    await page.fill('#born-year', '1990')
    await page.fill('#income', 'plenty')
    t.equal((await submit(page)).status(), 422)
    // With SCREENSHOTS set to a folder, the failed page is saved there.
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${theme}.png`), fullPage: true })

    const messages = page.locator('[data-error-for]:visible')
    t.strictSame(await messages.evaluateAll(all => all.map(({ dataset }) => dataset.errorFor)), ['name', 'born', 'income', 'zone', 'term', 'terms'])
    const red = await style(messages.first(), 'color')
    const isRed = async id => await style(page.locator(id), 'borderTopColor') === red
    t.strictSame(await Promise.all(['#name', '#born-day', '#born-month', '#income', '#zone'].map(isRed)), [true, false, true, true, true])
    t.equal(await page.title(), `${theme === 'govuk' ? 'Error: ' : ''}Apply for a parking permit`)
    t.strictSame(await violations(page), [])

    await page.locator('[data-error-summary] a').nth(1).click()
    t.equal(await page.evaluate(() => globalThis.document.activeElement.id), 'born-month')
    await page.keyboard.type('July')
    await page.fill('#name', 'Ada')
    await page.fill('#income', '£1,200')
    await page.selectOption('#zone', 'north')
    await page.check('#term-12')
    await page.check('#terms')
    t.match(await (await submit(page)).text(), 'Your permit lasts 12 months')
  })
}

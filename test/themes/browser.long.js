// The example's pages in Chromium, with the design systems' real stylesheets.
import { join } from 'node:path'
import axe from 'axe-core'
import Fastify from 'fastify'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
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

const UPLOADS = {
  bootstrap: '<label class="form-label" for="photo">Photo</label><div class="input-group"><input class="form-control" type="file" id="photo" name="photo"><span class="input-group-text">PNG</span></div>',
  govuk: '<div class="govuk-form-group"><label class="govuk-label" for="photo">Photo</label><input class="govuk-file-upload" type="file" id="photo" name="photo"></div>'
}

for (const [theme, upload] of Object.entries(UPLOADS)) {
  t.test(`${theme}: the note of a stored file, and its box`, { skip }, async t => {
    const app = Fastify()
    await app.register(themes, { prefix: '/themes' })
    app.get('/themes/upload', async (_, reply) => {
      const html = (await app.inject(`/themes/${theme}`)).body.replace(/(<form[^>]*>)[^]*<\/form>/, `$1${upload}</form>`)
      const form = f.form({ fields: { photo: f.file({ stored: true }) } }).parse('photo=a.png')
      return reply.type('text/html').send(fillInForm(html, null, { form, theme, defaults: { photo: { name: 'ada.png', url: '/ada.png' } } }))
    })
    const page = await browser.newPage({ viewport: { width: 700, height: 300 } })
    await page.goto(`${await serve(t, app)}/themes/upload`)
    await page.click('text=Remove ada.png')
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${theme}-file.png`), fullPage: true })
    const [input, note, box] = await Promise.all(['#photo', '[data-kept-for]', '[data-remove-file]'].map(one => page.locator(one).boundingBox()))
    t.ok(note.y >= input.y + input.height - 1 && box.y >= note.y + note.height - 1, 'each is on a line of its own')
    t.match(await page.getAttribute(':checked', 'class'), /^(form-check-input|govuk-checkboxes__input)$/)
    t.strictSame(await violations(page), [])
  })
}

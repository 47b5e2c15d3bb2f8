// On the forms of real sites, and on odd inputs, `visit` sends what Chromium would.
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import t from 'tap'
import { isSubmitButton } from '../../dist/html/page.js'
import { readPage } from '../../dist/html/read.js'
import { BrowserForm } from '../../dist/testing/form.js'
import { launch } from '../support/browser.js'

const { browser, skip } = await launch(t)

const folder = join(dirname(createRequire(import.meta.url).resolve('htmlparser-benchmark/package.json')), 'files')

function ours (html) {
  const page = readPage(html, true)
  return page.forms.filter(({ root }) => root === undefined).map(tag => {
    const form = new BrowserForm(tag, page)
    return form.entries(form.controls.find(isSubmitButton)).map(([name, value]) => [name, value.name ?? value])
  })
}

/** The pages name outside addresses, so they are only parsed, in a browser that is offline. */
async function chromium (t) {
  const tab = await browser.newPage({ offline: true })
  t.teardown(() => tab.close())
  return html => tab.evaluate(html => {
    const document = new globalThis.DOMParser().parseFromString(html, 'text/html')
    const buttons = [...document.querySelectorAll('button, input')].filter(({ type }) => type === 'submit' || type === 'image')
    return [...document.querySelectorAll('form')].map(form => {
      // A form between the rows of a table is empty, and gets its controls only in a page that has a window.
      if (form.childNodes.length === 0) return null
      return [...new FormData(form, buttons.find(button => button.form === form))].map(([name, value]) => [name, value.name ?? value])
    })
  }, html)
}

t.test('the forms of real pages', { skip }, async t => {
  const theirs = await chromium(t)
  let forms = 0
  for (const name of readdirSync(folder)) {
    const html = readFileSync(join(folder, name), 'utf8')
    const expected = await theirs(html)
    forms += expected.filter(Boolean).length
    t.strictSame(ours(html).map((entries, index) => expected[index] && entries), expected, name)
  }
  t.ok(forms > 500, `${forms} forms`)
})

t.test('inputs that change their value', { skip }, async t => {
  const theirs = await chromium(t)
  const values = ['', ' a&#10;b ', '5', '1E3', '+1', '.5', '150', '#AABBCC', '2024-02-30', '2024-02-29', '2024-13', '2024-07', '2024-W53', '2020-W53', '25:00', '12:00:30.5', '2024-07-01 12:00:00', 'a@b.c , d@e.f']
  const inputs = ['text', 'hidden', 'url', 'email', 'email multiple', 'number', 'range', 'range min=1 max=10 step=4', 'range step=any', 'color', 'date', 'month', 'week', 'time', 'datetime-local', 'text dirname=d']
  const others = `<input type=radio name=r value=1 checked><input type=radio name=r value=2 checked><input type=file name=f><input type=hidden name=_charset_>
    <select name=a><option disabled>1<option>2</select><select name=b size=3><option>1</select><select name=c><option selected>1<option selected disabled>2</select>
    <fieldset disabled><legend><input name=in></legend><input name=out></fieldset><noscript><input name=n></noscript><input type=image name=i>`
  for (const html of [...inputs.map(type => values.map(value => `<input type=${type} name="${value || 'none'}" value="${value}">`).join('')), others]) {
    t.strictSame(ours(`<form>${html}</form>`), await theirs(`<form>${html}</form>`), html.slice(0, 40))
  }
})

t.test('a form between the rows of a table', { skip }, async t => {
  const html = '<table><form><tr><td><input name=a value=1></td><input name=moved value=2></tr><input type=hidden name=b value=3></form></table><input name=after>'
  const tab = await browser.newPage({ offline: true })
  await tab.setContent(html)
  t.strictSame(ours(html), [await tab.$eval('form', form => [...new FormData(form)])])
  t.equal(ours(html)[0].length, 3)
})

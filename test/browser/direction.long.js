import t from 'tap'
import { f } from 'fastify-formkeeper'
import { launch } from '../support/browser.js'

const { browser, skip } = await launch(t)

/** Where on the screen the first and the last character of a part of the page's text are. */
function endsOf (part) {
  const text = document.querySelector('p').firstChild
  return [0, part.length - 1].map(offset => {
    const range = document.createRange()
    const at = text.data.indexOf(part) + offset
    range.setStart(text, at)
    range.setEnd(text, at + 1)
    return range.getBoundingClientRect().left
  })
}

t.test('Latin text in a right-to-left message is drawn from left to right', { skip }, async t => {
  const page = await browser.newPage()
  for (const locale of ['ar', 'he', 'fa']) {
    for (const [x, input, part] of [[f.text({ label: 'C++' }), '', 'C++'], [f.uri(), '?', 'https://'], [f.date(), '03/04/2024', '2024-03-04'], [f.week(), '?', '2024-W27']]) {
      const [message] = f.form({ fields: { x } }).parse({ x: input }, { locale }).messages()
      await page.setContent(`<p dir="rtl" style="white-space: nowrap">${message}</p>`)
      const [first, last] = await page.evaluate(endsOf, part)
      t.ok(first < last, `${locale}: ${part}`)
    }
  }
})

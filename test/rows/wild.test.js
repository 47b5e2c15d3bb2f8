import { equal } from 'node:assert'
import fc from 'fast-check'
import t from 'tap'
import { fillInForm } from 'fastify-formkeeper'
import { runs } from '../support/forms.js'
import { typed, wildPage } from '../support/pages.js'
import { elementsOf } from './visitor.js'

t.test('whatever markup a row holds, it is repeated or refused, and a key stays text', async t => {
  const key = typed.map(text => `${text}"'><evil onevil=1 `)
  let repeated = 0
  fc.assert(fc.property(fc.constantFrom('div', 'li', 'tr', 'p', 'label'), wildPage, key, key, (tag, inside, one, two) => {
    const page = `<${tag} data-row="r"><input id="x" name="r[0][v]">${inside}</${tag}>`
    let html
    try {
      html = fillInForm(page, { r: { [one]: { v: 1 }, [`${two}2`]: { v: 2 } } })
    } catch (error) {
      return equal(error.code, 'FST_FORMKEEPER_ROW')
    }
    repeated++
    return !elementsOf(html).some(({ tag, attrs }) => tag === 'evil' || 'onevil' in attrs)
  }), runs(500))
  t.ok(repeated > 200, `${repeated} pages`)
})

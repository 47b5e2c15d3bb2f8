import fc from 'fast-check'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { runs } from '../support/forms.js'
import { NAMES, submission, typed, wildPage } from '../support/pages.js'
import { attr, elements, textOf } from './support.js'

const holds = (t, property, count = 1000) => t.doesNotThrow(() => fc.assert(property, runs(count)))

t.test('filled values parse back the same', async t => {
  holds(t, fc.property(typed, typed, (line, lines) => {
    const all = elements(fillInForm('<input name=a value=old><textarea name=b>old</textarea>', { a: line, b: lines }))
    return attr(all.at(-2), 'value') === line && textOf(all.at(-1)) === lines.replace(/\r\n?/g, '\n')
  }))
})

t.test('bytes outside the changed tags are untouched', async t => {
  function outside (html) {
    const spans = elements(html).filter(({ tagName, sourceCodeLocation }) => sourceCodeLocation && ['input', 'option', 'textarea', 'x-input', 'x-select', 'x-option'].includes(tagName))
      .map(({ tagName, sourceCodeLocation: { startTag, endTag } }) => tagName === 'textarea' ? [startTag.endOffset, endTag?.startOffset ?? html.length] : [startTag.startOffset, startTag.endOffset])
    return spans.sort((a, b) => b[0] - a[0]).reduce((rest, [start, end]) => `${rest.slice(0, start)}|${rest.slice(end)}`, html)
  }
  holds(t, fc.property(wildPage.map(html => `<body>${html}`), submission, (html, pairs) => outside(fillInForm(html, new URLSearchParams(pairs))) === outside(html)))
})

const failing = f.form({ fields: { a: f.text({ check: () => 'no' }), b: f.int({ gte: 5 }), c: f.selection({ of: f.text(), count: 2 }) } })

t.test('filling twice equals filling once', async t => {
  holds(t, fc.property(wildPage, submission, (html, pairs) => {
    const once = fillInForm(html, new URLSearchParams(pairs))
    return fillInForm(once, new URLSearchParams(pairs)) === once
  }))
  const tidy = fc.shuffledSubarray([
    '<input name=a>', '<label>B <input name=b type=number class=k aria-describedby=h></label>', '<input type=checkbox name="c[]" value=1> <label>1</label>', '<select name="c[]" multiple><option>x</select>',
    '<p data-error-for=a hidden></p>', '<span data-error-for=b id=b>old</span>', '<div data-error-summary hidden><h2>Oh</h2></div>', '<p data-error-summary></p>', '<ul data-error-summary></ul>', '<p data-error-for=c>unclosed<hr>'
  ]).map(pieces => `<form>${pieces.join('\n')}</form>`)
  holds(t, fc.property(tidy, submission, typed, (html, pairs, message) => {
    const options = { errors: 'insert', errorClass: 'bad', constraints: true, form: failing.parse(new URLSearchParams(pairs), { messages: { DEFAULT: { a: `!${message}` } } }) }
    const once = fillInForm(html, null, options)
    return fillInForm(once, null, options) === once
  }), 500)
})

t.test('no text becomes markup, be it a value or a message', async t => {
  const shape = html => JSON.stringify(elements(html).map(({ tagName, attrs }) => [tagName, attrs.map(({ name }) => name).filter(name => !['value', 'checked', 'selected'].includes(name))]))
  holds(t, fc.property(wildPage, typed, typed, (html, value, message) => {
    const fill = (value, message) => {
      const form = failing.parse('a=1&b=5&c=1&c=2', { messages: { DEFAULT: { a: `!${message}` } } })
      return fillInForm(html, Object.fromEntries(NAMES.map(name => [name, `!${value}`])), { form, errors: 'insert' })
    }
    return shape(fill(value, message)) === shape(fill('plain', 'plain'))
  }))
})

// Errors that a visitor sees and can reach, and messages in the app's own words.
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { checkPage } from 'fastify-formkeeper/check'
import { urlencoded } from '../support/server.js'
import { attr, elements, pageApp, shown, textOf } from './support.js'

const form = f.form({ fields: { a: f.text(), b: f.text(), c: f.int() } })
const having = (html, name) => elements(html).filter(one => attr(one, name) !== undefined).map(one => attr(one, 'name') ?? attr(one, 'id') ?? one.tagName)

t.test('a closed details around a failed control is opened', async t => {
  const html = `<form><details id=outer><details id=inner><input name=a></details></details><details id=good><input name=b></details>
    <details id=summary><summary><input name=c></summary></details></form>`
  const options = { form: form.parse('b=1'), constraints: true }
  const filled = fillInForm(html, null, options)
  t.strictSame([having(filled, 'open'), having(filled, 'required')], [['outer', 'inner'], ['a', 'c']])
  t.equal(fillInForm(filled, null, options), filled)
  t.strictSame(having(fillInForm(html, null, { ...options, errors: false }), 'open'), [])
  t.match(fillInForm('<details><input name=n type=number></details>', null, { form: f.form({ fields: { n: f.float({ gte: 1 }) } }), constraints: true }), '<input name="n" type="number" step="any">')

  const accordion = '<form><details name=x id=1 open><input name=b></details><details name=x id=2><input name=a></details></form>'
  t.strictSame(having(fillInForm(accordion, null, { form: form.parse('b=1') }), 'open'), ['x', '2'], 'a browser would close it again for its name')
  t.match(fillInForm('<form><details><p data-error-for=c></p></details></form>', null, { form: form.parse('') }), '<details open>')
})

t.test('the summary is in the order of the page, and focus goes to it or to the first failed control', async t => {
  const result = form.parse('')
  result.addError('', { message: 'Whole' })
  const controls = '<input name=c autofocus><input name=b>'
  const summed = fillInForm(`<form><div data-error-summary></div>${controls}</form>`, null, { form: result, focus: true })
  t.strictSame(elements(summed).filter(({ tagName }) => tagName === 'li').map(one => textOf(one)[0]), ['W', 'A', 'C', 'B'])
  t.strictSame([having(summed, 'autofocus'), having(summed, 'tabindex')], [['div'], ['div']])

  const page = `<input id=search autofocus><form>${controls}</form>`
  t.strictSame(having(fillInForm(page, null, { form: form.parse('a=1'), focus: true }), 'autofocus'), ['c'])
  t.strictSame(having(fillInForm(page, null, { form: form.parse('a=1&c=1'), focus: true }), 'autofocus'), ['b'])
  t.strictSame(having(fillInForm(page, null, { form: form.parse('a=1&b=1&c=1'), focus: true }), 'autofocus'), ['search', 'c'])
  const themed = fillInForm(page, null, { form: result, focus: true, theme: 'bootstrap' })
  t.strictSame(having(themed, 'autofocus'), ['div'])
  t.equal(fillInForm(themed, null, { form: result, focus: true, theme: 'bootstrap' }), themed)
})

t.test('a literal message is shown as it is', async t => {
  const message = '<b>{label}</b> & {row}'
  const own = f.form({
    fields: { a: f.text({ check: () => ({ message, code: 'taken', params: { n: 1 } }), messages: { DEFAULT: 'Not this' } }), b: f.text({ check: text => ({ id: 1, message: text }) }) },
    check: (_, { fail }) => fail('', { message: 'Someone else saved this' })
  })
  const result = own.parse('a=1&b=2')
  t.strictSame(result.errors, [{ field: 'a', code: 'taken', params: { n: 1 }, message }, { field: '', code: 'invalid', params: {}, message: 'Someone else saved this' }])
  t.strictSame([result.values, result.messagesOn(''), result.failedOn('a', 'taken')], [{ b: '2' }, ['Someone else saved this'], true], 'a record that a check has found still passes')
  const slots = html => elements(fillInForm(html, null, { form: result, errors: 'insert' })).filter(one => attr(one, 'data-error-for') !== undefined).map(textOf)
  t.strictSame(slots('<form><input name=a></form>'), ['Someone else saved this', message])
  t.strictSame(slots('<form><input name=a><p data-error-for=""></p></form>'), [message, 'Someone else saved this'])

  t.strictSame(own['~standard'].validate({ a: '1', b: '2' }).issues.map(({ path }) => path), [['a'], []])
  result.addError('', 'conflict')
  t.equal(result.errors.at(-1).message, 'The form was not accepted: check it and try again')
  t.throws(() => result.addError('a', { text: 'x' }), { code: 'FST_FORMKEEPER_OPTION', message: '{ message, code, params }' })
})

t.test('a filter form keeps the query of the address that another form is posted to', async t => {
  const html = '<form><input name=q><input type=checkbox name=all checked></form><form><input name=other value=own></form><form method=post><input name=a><input name=q></form>'
  const post = await pageApp(t, html, form)
  t.strictSame(shown(await post(urlencoded('a=1&q=posted', { url: '/?q=tea' }))), ['q=tea', 'other=own', 'a=1', 'q=posted'])
  t.strictSame(shown(await post(urlencoded('a=1'))), ['q=', 'all=on', 'other=own', 'a=1', 'q='])
})

t.test('checkPage finds a box that cannot say no', async t => {
  const check = html => checkPage(`<form><label>News ${html}</label></form>`, { fields: { news: f.boolean({ default: true }) } })
  t.match(check('<input type=checkbox name=news>'), [{ code: 'default', name: 'news', message: 'type="hidden" name="news" value="0"' }])
  t.strictSame(check('<input type=hidden name=news value=0><input type=checkbox name=news>'), [])
})

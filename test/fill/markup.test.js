// Markup that frameworks and browsers add to a plain form.
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { appWith, urlencoded } from '../support/server.js'
import { attr, elements, pageApp, shown } from './support.js'

const sent = query => new URLSearchParams(query)

t.test('a copy in a noscript does not take the value of the visible control', async t => {
  const copied = control => `<noscript>${control}</noscript>${control}`
  t.strictSame(shown(fillInForm(copied('<input name=t>'), sent('t=a'))), ['t=a', 't=a'])
  t.strictSame(shown(fillInForm(copied('<input name=t>'), sent('t=a&t=b'))), ['t=a', 't=b'], 'without scripts both were sent')
  t.strictSame(shown(fillInForm(copied('<input type=checkbox name=t>'), { t: true })), ['t=on', 't=on'])
  t.strictSame(shown(fillInForm(copied('<input type=radio name=t value=1>'), sent('t=1'))), ['t=1', 't=1'])
  t.strictSame(shown(fillInForm('<noscript><select name=t><option>a<option>b</select></noscript><input type=hidden name=t>', { t: 'b' })), ['t=b', 't=b'])
  const form = f.form({ fields: { t: f.int() } }).parse('t=a')
  for (const html of ['<input name=t><noscript><input name=t></noscript>', '<noscript><input name=t></noscript>']) {
    const message = elements(fillInForm(`<form>${html}</form>`, null, { form, errors: 'insert' })).find(element => attr(element, 'data-error-for'))
    t.equal(message.parentNode.tagName, 'form', 'nor its message')
  }
})

t.test('forms in Turbo Streams and shadow roots are filled, and other templates are not', async t => {
  const form = '<form method=post><input name=a></form>'
  const after = async html => (await pageApp(t, html, { fields: { a: f.int() } }, { errors: 'insert' }))(urlencoded('a=x'))
  for (const html of [`<turbo-stream action=replace target=f><template>${form}</template></turbo-stream>`, `<x-a><template shadowrootmode=open>${form}</template></x-a>`]) {
    t.match(await after(html), /value="x" aria-invalid[^>]*><span [^>]*>A must be[^<]*<\/span><\/form>/)
  }
  const streams = ['<ul data-error-summary></ul>', form].map(html => `<turbo-stream><template>${html}</template></turbo-stream>`)
  t.match(await after(streams.join('')), '<li><a href', 'all streams go into one document')
  t.equal(await after(`<template>${form}</template>`), `<template>${form}</template>`)
  t.match(await after(`<x-a><template shadowrootmode=open><p data-error-for=a></p></template></x-a>${form}`), /<p data-error-for=a><\/p>.*A must be/, "another root's place is not used")
})

t.test("ASP.NET's box, then its hidden false", async t => {
  const html = '<form method=post><input type=checkbox name=done value=true><input type=hidden name=done value=false></form>'
  const answer = await pageApp(t, html, { fields: { done: f.boolean({ present: true }) } }, { defaults: { done: 1 }, constraints: true })
  t.strictSame(shown(await answer('/')), ['done=true', 'done=false'])
  t.strictSame(shown(await answer(urlencoded('done=true&done=false'))), ['done=true', 'done=false'])
  t.strictSame(shown(await answer(urlencoded('done=false'))), ['done=false'])
  t.notMatch(await answer('/'), 'required', 'the hidden input is an answer')
  t.strictSame(shown(fillInForm(html, { done: 1 })), ['done=true', 'done=false'])
})

t.test('a dirname entry spoils nothing, and its direction comes back', async t => {
  const after = async (html, body) => (await pageApp(t, html, { fields: { comment: f.text() } }))(urlencoded(body))
  const control = '<input name=comment dirname=comment.dir>'
  t.equal(await after(control, 'comment=Hi&comment.dir=ltr'), '<input name="comment" dirname="comment.dir" value="Hi">')
  t.match(await after(control, 'comment=Hi&comment.dir=rtl'), 'value="Hi" dir="rtl"')
  t.match(await after(`<html dir=rtl>${control}`, 'comment=Hi&comment.dir=ltr'), 'value="Hi" dir="ltr"')
  t.notMatch(await after(control, 'comment=Hi&comment.dir=up'), ' dir=')
  t.match(await after(`<form method=post action=/proxy>${control}<input name=unsent><input type=image name=go></form>`, 'comment=Hi&comment.dir=ltr&go.x=1&go.y=1'), 'value="Hi"')
})

t.test('under rewriteUrl, the form is found by either address, and by the original first', async t => {
  const app = await appWith(t, {}, { rewriteUrl: ({ url }) => url.replace(/^\/de/, '') })
  const pageOf = actions => actions.split(' ').map(action => `<form method=post action=${action}><input name=email></form>`).join('')
  app.post('/join', { config: { formkeeper: { fields: { email: f.text() } } } }, ({ headers, form }, reply) => {
    return reply.fillInForm(pageOf(headers.actions), headers.snapshot ? { form: JSON.parse(JSON.stringify(form)) } : {})
  })
  const after = async (actions, more) => shown((await app.inject(urlencoded('email=me', { url: '/de/join', actions, ...more }))).body)
  for (const actions of ['/de/login /de/join', '/login /join', '/join /de/join']) t.strictSame(await after(actions), ['email=', 'email=me'], actions)
  t.strictSame(await after('/de/login /de/join', { snapshot: 'yes' }), ['email=', 'email=me'])
})

t.test('only the form of a live definition is marked', async t => {
  const html = '<form method=post action=/news><input name=email></form><form method=post action=/join><input name=email><input name=age></form>'
  const join = f.form({ live: true, fields: { email: f.email(), age: f.int() } })
  const marks = page => elements(page).filter(({ tagName }) => tagName === 'form').map(form => JSON.parse(attr(form, 'data-formkeeper-live') ?? 'null'))
  t.strictSame(marks(fillInForm(html, null, { form: join, errorClass: 'bad' })), [null, { errorClass: 'bad', insert: false }])
  t.match(marks(fillInForm(html, null, { form: join.parse('age=1', { locale: 'de' }).toJSON(), theme: 'govuk' })), [null, { insert: true, prefix: 'Fehler:', message: { tag: 'p' } }])
  t.notOk('fields' in marks(fillInForm(html, null, { form: join, theme: 'govuk' }))[1], 'the script draws no fields')
  t.strictSame(marks(fillInForm(html, null, { form: join, errors: false })), [null, null])
  t.strictSame(marks(fillInForm('<form><input name=q></form>', null, { form: join })), [null])

  const app = await appWith(t)
  app.post('/news', { config: { formkeeper: { fields: { email: f.email() } } } }, (_, reply) => reply.fillInForm(html, { form: join }))
  t.strictSame(marks((await app.inject(urlencoded('email=x', { url: '/news' }))).body), [null, { insert: false }], 'whichever form was posted')
})

import cookie from '@fastify/cookie'
import cors from '@fastify/cors'
import csrf from '@fastify/csrf-protection'
import { buildSync } from 'esbuild'
import Fastify from 'fastify'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { launch, serve, submit } from '../support/browser.js'
import { eventually } from '../support/server.js'

const { browser, skip } = await launch(t)

/** Serves a form under a strict policy and with CSRF protection, and opens it. `asked` lists the live checks. */
async function open (t, markup, config, fill = { errors: 'insert' }) {
  const app = Fastify()
  await app.register(cookie).register(csrf).register(formkeeper, { liveScript: '/live.js', fill })
  const form = f.form({ live: true, ...config })
  const asked = []
  const posted = []
  function show (reply) {
    const html = `<!doctype html><title>Form</title><script type=module src=/live.js></script>${markup}`
    reply.header('content-security-policy', "script-src 'self'")
    return reply.fillInForm(html.replace('<form method=post>', `$&<input type=hidden name=_csrf value=${reply.generateCsrf()}>`), { form })
  }
  async function note ({ headers, body, query }) {
    if (headers.precognition) asked.push({ only: headers['precognition-validate-only'], sent: { ...body ?? query } })
    else posted.push(body)
  }
  app.get('/', (_, reply) => show(reply))
  app.get('/search', { preHandler: note, config: { formkeeper: form } }, (_, reply) => show(reply))
  app.route({ method: ['POST', 'PUT'], url: '/join', preHandler: note, config: { formkeeper: form }, handler: () => 'joined' })
  app.post('/', { preHandler: [app.csrfProtection, note], config: { formkeeper: form } }, (_, reply) => show(reply))

  const page = await browser.newPage()
  t.teardown(() => page.context().close())
  page.on('pageerror', error => t.fail(error.message))
  // Counts the checks whose answers the script has yet to act on.
  await page.addInitScript(() => {
    const { fetch } = window
    window.waiting = 0
    window.fetch = async (...args) => {
      window.waiting++
      try {
        const response = await fetch(...args)
        await response.clone().text()
        return response
      } finally {
        setTimeout(() => window.waiting--, 30)
      }
    }
  })
  await page.goto(await serve(t, app))
  const settled = (waiting = 0) => eventually(async () => await page.evaluate('waiting') === waiting)
  const messages = () => page.locator('[data-error-for]:visible').allTextContents()
  const failed = () => page.locator('[aria-invalid=true]').evaluateAll(controls => controls.map(({ name }) => name))
  async function enter (name, value) {
    await page.fill(`[name="${name}"]`, value)
    await page.locator(`[name="${name}"]`).blur()
  }
  async function leave (name, value) {
    await enter(name, value)
    await settled()
  }
  return { page, asked, posted, settled, messages, failed, enter, leave }
}

const formOf = (...controls) => `<form method=post>${controls.join('')}<button>Send</button></form>`

t.test('a check goes where the form would, and no password is ever in an address', { skip }, async t => {
  const controls = '<input name=user><input name=pw type=password><input name=shown><input name=pin type=password>'
  const fields = { user: f.text({ length: { min: 9 } }), pw: f.password({ length: { min: 9 } }), shown: f.password({ length: { min: 9 } }) }
  for (const [form, buttons, expected] of [
    ['hx-post=/join', '<button>Go</button>', 'POST /join'],
    ['data-hx-put=/join method=post action=/nowhere', '', 'PUT /join'],
    ['', '<button type=button></button><button hx-post=/join>Go</button>', 'POST /join'],
    ['action=/join', '<button formmethod=post>Go</button>', 'POST /join'],
    ['method=dialog', '<button>Cancel</button><input type=submit formmethod=POST formaction=/join>', 'POST /join'],
    ['method=dialog', '<button>Close</button>', undefined],
    ['action=/search', '<button>Go</button><button formmethod=post formaction=/join>Save</button>', 'GET /search']
  ]) {
    const { page, leave, failed } = await open(t, `<form ${form}>${controls}${buttons}</form>`, { fields })
    const requests = []
    page.on('request', request => request.headers().precognition && requests.push(request))
    for (const name of ['pw', 'shown', 'pin']) await leave(name, 'hunter2')
    await leave('user', 'ada')
    t.strictSame([...new Set(requests.map(request => `${request.method()} ${new URL(request.url()).pathname}`))], expected ? [expected] : [], form)
    t.notMatch(requests.map(request => request.url()).join(), 'hunter2')
    t.strictSame(await failed(), expected === undefined ? [] : expected.startsWith('GET') ? ['user'] : ['user', 'pw', 'shown'])
  }
})

t.test('a key with a dot, and the boxes of a date in a group, are checked and cleared', { skip }, async t => {
  const markup = formOf('<input name="r[a.b][q]">', ...['day', 'month', 'year'].map(part => `<input name="user[dob]-${part}">`))
  const fields = { r: f.record(f.group({ q: f.int() })), user: f.group({ dob: f.date({ parts: true }) }) }
  const { leave, messages, failed } = await open(t, markup, { fields })
  await leave('r[a.b][q]', 'x')
  await leave('user[dob]-day', '1')
  t.strictSame(await messages(), ['Q must be a whole number', 'Dob must include a month and year'])
  t.strictSame(await failed(), ['r[a.b][q]', 'user[dob]-month', 'user[dob]-year'])
  for (const [name, value] of [['r[a.b][q]', '1'], ['user[dob]-month', '1'], ['user[dob]-year', '2000']]) await leave(name, value)
  t.strictSame([await messages(), await failed()], [[], []])
})

t.test('the laravel-precognition client works from another origin, under @fastify/cors', { skip }, async t => {
  const site = Fastify().get('/', (_, reply) => reply.type('text/html').send('<title>Site</title>'))
  const origin = await serve(t, site)
  const api = Fastify()
  await api.register(cors, { origin, exposedHeaders: ['X-Own'] }).register(formkeeper)
  api.post('/', { config: { formkeeper: { live: true, fields: { age: f.int() } } } }, () => 'saved')
  const url = await serve(t, api)

  const stdin = { contents: "export { client } from 'laravel-precognition'", resolveDir: process.cwd() }
  const page = await browser.newPage()
  t.teardown(() => page.context().close())
  await page.goto(origin)
  await page.addScriptTag({ content: buildSync({ stdin, bundle: true, globalName: 'laravel', write: false }).outputFiles[0].text })
  const check = age => page.evaluate(([url, age]) => window.laravel.client.post(url, { age }, {
    onPrecognitionSuccess: () => 'passed', onValidationError: ({ data }) => data.message
  }), [url, age])
  t.strictSame([await check('x'), await check(1)], ['Age must be a whole number', 'passed'])
  t.match((await api.inject({ method: 'POST', url: '/', headers: { origin, precognition: 'true' } })).headers['access-control-expose-headers'], /^X-Own, /)
})

t.test('a changed field is checked when it is left, and a failed one as it is typed', { skip }, async t => {
  const markup = formOf('<input name=age aria-describedby=hint><p id=hint>Years</p><input name=name><input name=pw type=password><input name=doc type=file>') +
    '<form method=post action=/other><input name=note></form>'
  const fields = { age: f.int({ gte: 18 }), name: f.text(), pw: f.password({ length: { min: 8 } }), doc: f.file() }
  const { page, asked, posted, messages, failed, leave, settled } = await open(t, markup, { fields, strict: true })
  const before = await page.innerHTML('form')

  await leave('note', 'x')
  await page.focus('[name=name]')
  await page.fill('[name=age]', '1')
  t.strictSame(asked, [], 'nothing for another form, a field that is unchanged, or one that is being typed')

  await page.keyboard.press('Tab')
  await settled()
  t.strictSame([await messages(), await failed(), Object.keys(asked[0].sent)], [['Age must be 18 or more'], ['age'], ['_csrf', 'age', 'name', 'pw']])
  t.equal(await page.getAttribute('[name=age]', 'aria-describedby'), 'hint formkeeper-age-error')

  await page.fill('[name=age]', '18')
  t.ok(await eventually(async () => await page.innerHTML('form') === before), 'the page is as it was')

  await leave('pw', 'short')
  t.strictSame([await failed(), await page.inputValue('[name=pw]'), (await page.content()).includes('short"')], [['pw'], 'short', false])
  t.strictSame([asked.map(({ only }) => only), posted], [['age', 'age', 'pw'], []])
})

t.test('slow answers that come out of order, or after more typing, are ignored', { skip }, async t => {
  const held = new Map()
  const check = value => new Promise(resolve => held.set(value, () => resolve(!value.startsWith('bad'))))
  const { page, failed, enter, settled } = await open(t, formOf('<input name=a>'), { fields: { a: f.text({ check }) } })
  async function answer (value, stillWaiting) {
    await eventually(() => held.has(value))
    held.get(value)()
    await settled(stillWaiting)
    return failed()
  }
  await enter('a', 'bad 1')
  await enter('a', 'good 1')
  t.strictSame([await answer('good 1', 1), await answer('bad 1')], [[], []])
  await enter('a', 'bad 2')
  await page.fill('[name=a]', 'good 2')
  t.strictSame(await answer('bad 2'), [])
  await page.keyboard.press('Tab')
  await enter('a', 'bad 3')
  t.strictSame([await answer('bad 3', 1), await answer('good 2')], [['a'], ['a']])
})

t.test('a row that is added later is checked, and a message stays text', { skip }, async t => {
  const qty = f.int({ messages: { int: '<img src=x> is no number' } })
  const { page, messages, failed, leave } = await open(t, formOf('<input name="行[0][qty]">'), { fields: { 行: f.list(f.group({ qty })) } })
  await page.locator('button').evaluate(button => button.insertAdjacentHTML('beforebegin', '<input name="行[7][qty]">'))
  await leave('行[7][qty]', 'x')
  t.strictSame([await messages(), await failed()], [['<img src=x> is no number'], ['行[7][qty]']])
})

t.test('the page keeps working while the network is down', { skip }, async t => {
  const { page, posted, messages, leave } = await open(t, formOf('<input name=a><input name=b>'), { fields: { a: f.int(), b: f.int() } })
  await page.context().setOffline(true)
  await leave('a', 'x')
  t.strictSame(await messages(), [])
  await page.context().setOffline(false)
  await leave('b', '1')
  t.strictSame(await messages(), ['A must be a whole number'])
  await submit(page)
  t.match(posted, [{ a: 'x', b: '1' }])
})

t.test('a message does not move the button from under a slow click', { skip }, async t => {
  const markup = `<style>span { display: block; height: 200px }</style>${formOf('<input name=a>')}`
  const { page, posted } = await open(t, markup, { fields: { a: f.int() } })
  await page.fill('[name=a]', 'x')
  await page.click('button', { delay: 400 })
  t.ok(await eventually(() => posted.length === 1))
})

t.test('a form that gets, in a shadow root, with controls that hide its properties', { skip }, async t => {
  const markup = '<div><template shadowrootmode=open><form action=/search><input name=action><input name=method><input name=elements></form></template></div>'
  const { page, failed, settled } = await open(t, markup, { fields: { action: f.int(), method: f.int(), elements: f.int() } })
  await page.fill('[name=action]', 'x')
  await page.keyboard.press('Tab')
  await settled()
  t.strictSame(await failed(), ['action'])
})

const FIELDS = {
  name: f.text({ length: { min: 3 } }),
  price: f.int(),
  password: f.text(),
  confirm: f.text(),
  dob: f.date({ parts: true }),
  tags: f.selection({ values: ['a', 'b'], count: { max: 1 } })
}

const each = (names, draw) => names.map(draw).join('')
const PAGES = {
  plain: formOf(
    '<label>Name <input name=name></label><input name=price><p class=own data-error-for=price hidden></p><input name=password><input name=confirm>',
    each(['day', 'month', 'year'], part => `<input name=dob-${part}>`),
    each(['a', 'b'], tag => `<input type=checkbox name="tags[]" value=${tag} id=${tag}> <label for=${tag}>${tag}</label>`)
  ),
  bootstrap: formOf(
    '<div class=form-floating><input class=form-control name=name><label>Name</label></div>',
    '<div class=input-group><span class=input-group-text>€</span><input class=form-control name=price></div>',
    each(['password', 'confirm', 'dob-day', 'dob-month', 'dob-year'], name => `<div class=mb-3><input class=form-control name=${name}></div>`),
    each(['a', 'b'], tag => `<div class=form-check><input class=form-check-input type=checkbox name="tags[]" value=${tag} id=${tag}><label for=${tag}>${tag}</label></div>`)
  ),
  'bootstrap, inline': formOf(
    each(['name', 'price', 'password', 'confirm', 'dob-day', 'dob-month', 'dob-year'], name => `<div class=mb-3><input class=form-control name=${name}></div>`),
    each(['a', 'b'], tag => `<div class="form-check form-check-inline"><input class=form-check-input type=checkbox name="tags[]" value=${tag} id=${tag}><label for=${tag}>${tag}</label></div>`)
  ),
  govuk: formOf(
    each(['name', 'password', 'confirm'], name => `<div class=govuk-form-group><label class=govuk-label>${name}</label><input class=govuk-input name=${name}></div>`),
    '<div class=govuk-form-group><div class=govuk-input__wrapper><div class=govuk-input__prefix>£</div><input class=govuk-input name=price></div></div>',
    '<div class=govuk-form-group><fieldset class=govuk-fieldset aria-describedby=hint><legend>Born</legend><div id=hint>Hint</div><div class=govuk-date-input>',
    each(['day', 'month', 'year'], part => `<div class=govuk-date-input__item><div class=govuk-form-group><input class=govuk-input name=dob-${part}></div></div>`),
    '</div></fieldset></div><div class=govuk-form-group><fieldset class=govuk-fieldset><legend>Tags</legend><div class=govuk-checkboxes>',
    each(['a', 'b'], tag => `<div class=govuk-checkboxes__item><input class=govuk-checkboxes__input type=checkbox name="tags[]" value=${tag} id=${tag}><label for=${tag}>${tag}</label></div>`),
    '</div></fieldset></div>'
  )
}

/** A form as a visitor meets it: its shown elements, their texts, their classes and their aria. */
function outline (form) {
  const shown = [...form.querySelectorAll('*')].filter(element => !element.closest('[hidden], [data-error-summary]') && element.type !== 'hidden')
  return shown.map(element => {
    const described = element.getAttribute('aria-describedby')?.split(' ').map(id => document.getElementById(id).textContent)
    const text = element.hasAttribute('data-error-for') ? `${element.dataset.errorFor}: ${element.innerHTML}` : ''
    return [shown.indexOf(element.parentElement), element.localName, [...element.classList].sort(), element.ariaInvalid, described, text].join(' | ')
  })
}

for (const [name, markup] of Object.entries(PAGES)) {
  t.test(`the script writes and removes errors as the server does: ${name}`, { skip }, async t => {
    const fill = name === 'plain' ? { errors: 'insert', errorClass: 'bad worse' } : { theme: name.split(',')[0] }
    const { page, asked, settled, leave, failed } = await open(t, markup, { fields: FIELDS, combinations: { same: f.same(['password', 'confirm']) } }, fill)
    const now = () => page.locator('form').evaluate(outline)
    const clean = await now()

    async function makeMistakes () {
      for (const [name, value] of Object.entries({ name: 'x', price: 'x', password: 'a', confirm: 'b' })) await leave(name, value)
      for (const [part, value] of Object.entries({ day: '1', month: '13', year: '2000' })) await page.fill(`[name=dob-${part}]`, value)
      for (const id of ['#a', '#b']) await page.setChecked(id, true)
      await page.focus('button')
      await settled()
    }
    async function mendThem () {
      for (const [name, value] of Object.entries({ name: 'Ada', price: '1', password: 'b', 'dob-month': '12' })) await leave(name, value)
      await page.uncheck('#b')
      await page.focus('button')
      await settled()
    }

    await makeMistakes()
    t.match(asked.map(({ only }) => only), ['name', 'price', 'password', 'confirm', 'dob-day,dob-month,dob-year', 'tags'].map(first => new RegExp(`^${first}(,|$)`)))
    t.strictSame((await failed()).sort(), ['confirm', 'dob-month', 'name', 'password', 'price', 'tags[]', 'tags[]'])
    const written = await now()
    await mendThem()
    t.strictSame(await now(), clean, 'its own errors go')

    await makeMistakes()
    await submit(page)
    t.strictSame(written, await now(), 'they are the same as after a post')
    await mendThem()
    t.strictSame(await now(), clean, "the server's errors go")
    t.equal(await page.locator('[data-error-summary]:visible').count(), 0, 'and their summary')
  })
}

const soon = async (t, read, expected, title) => {
  await eventually(async () => JSON.stringify(await read()) === JSON.stringify(expected))
  t.strictSame(await read(), expected, title)
}

t.test('all the failed fields that a browser fills in are checked, and text in composition is not', { skip }, async t => {
  const names = ['a', 'b', 'c', 'd']
  const { page, asked, failed } = await open(t, formOf(...names.map(name => `<input name=${name}>`)), { fields: Object.fromEntries(names.map(name => [name, f.text()])) })
  await submit(page)
  await page.focus('[name=a]')
  const cdp = await page.context().newCDPSession(page)
  await cdp.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 })
  await page.waitForTimeout(500)
  t.strictSame(asked, [])
  await cdp.send('Input.insertText', { text: '日本' })
  await soon(t, failed, ['b', 'c', 'd'])

  await page.$$eval('[aria-invalid]', inputs => inputs.forEach(input => {
    input.value = 'filled'
    input.dispatchEvent(new Event('input', { bubbles: true }))
  }))
  await soon(t, failed, [])
})

t.test("a change overturns the verdicts of other fields, but not the handler's", { skip }, async t => {
  let lookUps = 0
  const fields = { user: f.text({ check: () => ++lookUps > 0 }), pw: f.password(), again: f.password(), price: f.int(), sale: f.int({ check: (sale, { values }) => sale < values.price }) }
  const markup = formOf('<input name=user><input name=pw type=password><input name=again type=password><input name=price><input name=sale>')
  const { leave, failed } = await open(t, markup, { fields, combinations: { same: f.same(['pw', 'again']) } })
  for (const [name, value] of Object.entries({ user: 'ada', pw: 'one', again: 'one', price: '5', sale: '7' })) await leave(name, value)
  t.strictSame(await failed(), ['sale'])
  await leave('price', '9')
  t.strictSame(await failed(), [])
  await leave('pw', 'two')
  t.strictSame([await failed(), lookUps], [['pw', 'again'], 1])

  const late = await open(t, formOf('<input name=user><input name=pw type=password><input name=n>'), {
    fields: { user: f.text(), pw: f.password({ length: 8 }), n: f.int() },
    onFailure: ({ form }, reply) => {
      form.addError('user', { message: 'Taken' })
      return reply.fillInForm('<script type=module src=/live.js></script><form method=post action=/join><input name=user><input name=pw type=password><input name=n></form>')
    }
  })
  await late.leave('user', 'ada')
  await late.leave('pw', 'short')
  await submit(late.page)
  await late.leave('n', '1')
  t.strictSame(await late.messages(), ['Taken', 'Pw must be exactly 8 characters'])
})

t.test('after Reset, a field says what the next post would', { skip }, async t => {
  const { page, leave, messages } = await open(t, formOf('<input name=a value=1><input name=b><button type=reset id=reset>Reset</button>'), { fields: { a: f.int(), b: f.int() } })
  await leave('a', 'x')
  await leave('b', 'x')
  await page.click('#reset')
  await soon(t, messages, ['B must be filled in'])
})

t.test("controls named after a form's members, and a form that is swapped during a check", { skip }, async t => {
  const names = ['matches', 'closest', 'getAttribute', 'getAttributeNames', 'hasAttribute', 'getRootNode', 'isConnected', 'form', 'parentElement']
  const fields = { ...Object.fromEntries(names.map(name => [name, f.int({ optional: true })])), slow: f.text({ check: () => new Promise(resolve => setTimeout(resolve, 300, false)) }) }
  const { page, settled } = await open(t, formOf(...Object.keys(fields).map(name => `<input name=${name}>`)), { fields }, { theme: 'govuk' })
  // Playwright's own helpers stumble over such names.
  const enter = (name, value) => page.evaluate(([name, value]) => {
    const input = document.querySelector(`[name=${name}]`)
    input.focus()
    document.execCommand('insertText', false, value)
    input.blur()
  }, [name, value])
  const failed = () => page.evaluate(() => [...document.querySelectorAll('[data-error-for]')].map(({ dataset }) => dataset.errorFor))
  await enter('matches', 'x')
  await soon(t, failed, ['matches'])

  await enter('slow', 'x')
  await page.evaluate(() => { document.body.innerHTML = '<p>Swapped</p>' })
  await settled()
  t.strictSame(await failed(), [])
})

t.test("GOV.UK's character count keeps the class of a live error", { skip }, async t => {
  const markup = formOf(`<div class="govuk-form-group govuk-character-count" data-module=govuk-character-count data-maxlength=50>
    <textarea class="govuk-textarea govuk-js-character-count" id=more name=more></textarea><div id=more-info class=govuk-character-count__message></div></div>`)
  const { page, leave } = await open(t, markup, { fields: { more: f.text({ length: { min: 9 } }) } }, { theme: 'govuk' })
  const [{ text }] = buildSync({ stdin: { contents: "import { initAll } from 'govuk-frontend'; document.body.className = 'govuk-frontend-supported'; initAll()", resolveDir: '.' }, bundle: true, write: false }).outputFiles
  await page.evaluate(text)
  await leave('more', 'short')
  await page.press('#more', 'ArrowLeft')
  t.match([await page.textContent('.govuk-character-count__status'), await page.getAttribute('#more', 'class')], ['45 characters', 'govuk-textarea--error'])
})

t.test('a file that is too large is reported when it is chosen, and is not sent', { skip }, async t => {
  const fields = { one: f.file({ maxSize: 1000 }), many: f.selection({ of: f.file({ maxSize: 1000 }), count: 2 }) }
  const { page, asked, messages } = await open(t, formOf('<input type=file name=one><input type=file name=many multiple>'), { fields })
  const file = (name, size) => ({ name, mimeType: 'text/plain', buffer: Buffer.alloc(size, 'x') })
  await page.setInputFiles('[name=one]', file('big.txt', 1001))
  await page.setInputFiles('[name=many]', [file('small.txt', 1), file('<b>.txt', 2000)])
  await soon(t, messages, ['One must be 1 kB or smaller', '<b>.txt: Many must be 1 kB or smaller'])
  await page.setInputFiles('[name=one]', file('small.txt', 1000))
  await soon(t, messages, ['<b>.txt: Many must be 1 kB or smaller'])
  t.notMatch(JSON.stringify(asked), 'xxxxxx')
})

t.test('under constraints, a blank required field in a closed details does not keep the form from posting', { skip }, async t => {
  const { page } = await open(t, formOf('<details><summary>More</summary><input name=a></details>'), { fields: { a: f.text() } }, { errors: 'insert', constraints: true, focus: true })
  await submit(page)
  t.strictSame([await page.isVisible('text=A must be filled in'), await page.getAttribute(':focus', 'name')], [true, 'a'])
})

import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { checkPage } from 'fastify-formkeeper/check'
import { runs } from '../support/forms.js'
import { tagSoup, wildPage } from '../support/pages.js'

const POST = '<form method=post enctype=multipart/form-data>'
const brief = mismatches => mismatches.map(({ code, name }) => `${code} ${name}`)

/** Rows of [fields or config, controls, expected]. Every control gets a name for screen readers. */
function table (t, rows) {
  for (const [fields, controls, ...expected] of rows) {
    const html = (/<form/.test(controls) ? '' : POST) + controls.replace(/<(input|select|textarea)/g, '<$1 aria-label=L')
    t.strictSame(brief(checkPage(html, f.form('fields' in fields ? fields : { fields }))), expected, controls)
  }
}

const [text, optional, box] = [f.text(), f.text({ optional: true }), f.boolean()]
const items = f.list(f.group({ qty: f.int(), note: optional }))
const dob = f.date({ parts: true })
const size = f.choice({ values: ['s', 'm'] })

t.test('each mismatch has its code, name, line and message, in the order of the lines', async t => {
  const form = f.form({ fields: { email: f.email(), size, bio: text, photo: f.file(), tag: text } })
  t.strictSame(checkPage(`<h1>Join</h1>
    <form method="post">
      <input name="emial" placeholder="Email">\r
      <label>Size <select name="size"><option value="">Choose<option>s
        <option>xl</select></label>
      <label>Bio <textarea name="bio"></textarea></label>
      <label>Photo <input type="file" name="photo"></label>
      <label>Tag <select name="tag" multiple></select></label>
    </form>`, form), [
    { code: 'noControl', name: 'email', line: 2, message: 'No control sends "email"' },
    { code: 'noField', name: 'emial', line: 3, message: 'No field reads "emial"' },
    { code: 'noLabel', name: 'emial', line: 3, message: '"emial" has no label, aria-label or aria-labelledby' },
    { code: 'option', name: 'size', line: 5, message: '"size" refuses "xl" (values)' },
    { code: 'multiline', name: 'bio', line: 6, message: '"bio" refuses the line breaks of a textarea: give it multiline: true' },
    { code: 'enctype', name: 'photo', line: 7, message: 'To send the file "photo", the form needs method="post" and enctype="multipart/form-data"' },
    { code: 'single', name: 'tag', line: 8, message: '"tag" takes one value, but the page can send several' }
  ])
})

t.test('noControl', async t => table(t, [
  [{ a: text, b: optional, c: box }, '<input name=a>', 'noControl b', 'noControl c'],
  [{ a: text }, '<input name=a type=hidden>'],
  [{ a: text }, '<input name=a disabled>'],
  [{ a: text }, '<template><p></template><!-- <input name=a> -->', 'noControl a'],
  [{ a: text }, '<form id=f></form><input name=a form=f>'],
  [{ go: size }, '<button name=go value=s></button><button name=go value=m></button>'],
  [{ go: size }, '<button type=button name=go value=s></button>', 'noControl go'],
  [{ go: box }, '<input type=image name=go>'],
  [{ a: f.file() }, '<input type=hidden name=a>', 'noControl a'],
  [{ a: f.group({ b: text, c: text }) }, '<input name=a[b]>', 'noControl a[c]'],
  [{ a: f.group({ b: text, c: text }) }, '<input type=hidden name=a>', 'noControl a'],
  [{ 'user[name]': text, 'user[tags]': f.selection() }, '<input name=user[name]><input name=user[tags][]>'],
  [{ a: text, dir: size }, '<input name=a dirname=dir>'],
  [{ a: f.text({ definedIf: ({ request }) => request.admin }) }, ''],
  [{ a: box, b: f.text({ definedIf: 'a' }) }, '<input type=checkbox name=a>', 'noControl b'],
  [{ fields: { id: f.int(), a: text, tags: f.selection() }, source: ['params', 'body'] }, '<input name=a>', 'noControl tags'],
  [{ fields: { next: text, a: text }, source: ['query', 'body'] }, '<form method=post action="/in?next=/">', 'noControl a']
]))

t.test('a partial form asks for no control', async t => {
  t.strictSame(checkPage('<label>A <input name=a></label>', f.form({ fields: { a: text, b: text } }).partial()), [])
})

t.test('noField', async t => table(t, [
  [{}, '<input type=radio name=a><input type=radio name=a>', 'noField a'],
  [{}, '<input><input name=a disabled><input type=hidden name=next><button name=go></button><input type=reset name=r>'],
  [{ fields: {}, strict: true }, '<input type=hidden name=next><button name=go></button><input type=reset name=r>', 'noField next', 'noField go'],
  [{ fields: {}, strict: true, ignore: ['go', 'utm'] }, '<input type=hidden name=_csrf><input name=utm[a]><button name=go></button>'],
  [{ fields: {}, strict: true }, '<button name=go formaction=/other></button>'],
  [{ fields: { a: text }, strict: true }, '<input name=a dirname=a.dir>'],
  [{ fields: { a: text }, strict: true }, '<input name=a dirname=dir>', 'noField dir'],
  [{ a: text }, '<input name=a><input name=a[b]>', 'noField a[b]'],
  [{ a: text }, '<input type=file name=a>', 'noControl a', 'noField a'],
  [{ a: f.file() }, '<input name=a>', 'noControl a', 'noField a'],
  [{ a: f.group({ b: text }) }, '<input name=a.b><input name=a.c><input name=a>', 'noField a.c', 'noField a']
]))

t.test('rows, records and row buttons', async t => table(t, [
  [{ items }, '<table><tr data-row=items><td><input name=items[0][qty]><td><input name=items[0][note]></table>'],
  [{ items }, '<input name=items[0][qty]><input name=items[1][qty]>', 'noControl items[0][note]'],
  [{ items }, '<input name=items.0.qty>', 'noControl items.0.note'],
  [{ items }, '<input name=items[][qty]>', 'noControl items', 'noField items[][qty]'],
  [{ items }, '<button name=_formkeeper value=add:items></button>'],
  [{ items }, '<template><input name=items[NEW][qty]></template>'],
  [{ items }, '<button name=_formkeeper value=add:item></button>', 'noControl items', 'noField item'],
  [{ a: f.list(text) }, '<input name=a[]><input name=a[]><button name=_formkeeper value=up:a[0]></button>'],
  [{ a: f.list(text) }, '<input name=a[0]><input name=a[0]>', 'single a[0]'],
  [{ a: f.list(text) }, '<input name=a><button name=_formkeeper value=remove:a></button>', 'noField a'],
  [{ a: f.list(text) }, '<input name=a><button name=_formkeeper value=delete:a[0]></button>', 'option _formkeeper'],
  [{ a: f.list(f.group({ b: f.list(text) })) }, '<input name=a[0][b][0]><button name=_formkeeper value=add:a[0][b]></button>'],
  [{ cart: f.record(f.group({ qty: f.int() }), { keys: f.int({ gte: 1 }) }) }, '<p data-row=cart><input name=cart[key][qty]></p>'],
  [{ cart: f.record(f.int()) }, '<input name=cart[7]><input name=cart[8]><button name=_formkeeper value=add:cart></button>', 'noField cart']
]))

t.test('a filled page with rows has no more mismatches than its template', async t => {
  const form = f.form({ strict: true, fields: { a: f.list(f.group({ on: box })) } })
  const html = fillInForm(`${POST}<p data-row=a><label for=on>On</label><input type=checkbox id=on name=a[0][on]>
    <button name=_formkeeper value=remove:a[0]>x</button></p><button>Save</button>`, { a: [{ on: true }, { on: false }] })
  t.match(html, 'a[1][on]')
  t.strictSame(checkPage(html, form), [])
})

t.test('dates in boxes', async t => table(t, [
  [{ dob }, '<input name=dob-day><input name=dob-month><input name=dob-year>'],
  [{ a: f.group({ dob }) }, '<input name="a[dob(3i)]"><input name="a[dob(2i)]"><input name="a[dob(1i)]">'],
  [{ dob }, '<input type=date name=dob>'],
  [{ dob }, '<input name=dob[day]><input name=dob[mnth]><input name=dob[year]>', 'noControl dob', 'noField dob[mnth]'],
  [{ dob }, '<select name=dob.day><option>31</select><select name=dob.month><option>July<option>13</select><input name=dob.year>', 'option dob.month'],
  [{ dob: f.date() }, '<input name=dob-day>', 'noControl dob', 'noField dob-day']
]))

t.test('option', async t => table(t, [
  [{ size }, '<select name=size><option value="">Choose<option disabled>xl<optgroup disabled><option>l</select>'],
  [{ size }, '<input type=radio name=size value=s><input type=radio name=size>', 'option size'],
  [{ size }, '<button name=size value=xl></button>', 'option size'],
  [{ a: f.selection({ of: f.int({ lte: 2 }), count: 2 }) }, '<input type=checkbox name=a[] value=2><input type=checkbox name=a[] value=3>', 'option a[]'],
  [{ a: f.selection({ values: [1] }) }, '<input type=hidden name=a value=""><input type=checkbox name=a value=1>'],
  [{ a: f.selection({ values: [1] }) }, '<input type=hidden name=a value=0><input type=checkbox name=a value=1>', 'option a'],
  [{ a: f.boolean({ accepted: true }) }, '<input type=hidden name=a value=0><input type=checkbox name=a value=1>'],
  [{ a: box }, '<input type=checkbox name=a value=agree>', 'option a'],
  [{ a: f.boolean({ value: 'agree' }) }, '<input type=checkbox name=a value=agree>'],
  [{ a: f.choice({ values: ({ request }) => request.sizes }) }, '<select name=a><option>x</select>'],
  [{ a: f.text({ check: () => t.fail('no check runs') }) }, '<select name=a><option>x</select>'],
  [{ a: f.date({ localized: true }) }, '<html lang=de><form><select name=a><option>31.12.2024</select>']
]))

t.test('enctype', async t => table(t, [
  ['<form enctype=multipart/form-data>', 'enctype a'],
  ['<form method=post enctype=text/plain>', 'enctype a'],
  ['<form method=POST enctype=Multipart/Form-Data>'],
  ['<form method=post><button formenctype=multipart/form-data></button>'],
  ['<div hx-encoding=multipart/form-data><form hx-post=/a>'],
  ['<form hx-post=/a>', 'enctype a'],
  ['<form></form>']
].map(([form, ...expected]) => [{ a: f.file() }, `${form}<input type=file name=a>`, ...expected])))

t.test('multiline', async t => table(t, [
  [{ a: f.text({ multiline: true }) }, '<textarea name=a></textarea>'],
  [{ a: f.text({ multiline: true }) }, '<input name=a>'],
  [{ a: f.text({ filters: [typed => typed.replaceAll('\n', ' ')] }) }, '<textarea name=a></textarea>'],
  [{ a: f.list(text) }, '<textarea name=a[]></textarea>', 'multiline a[]']
]))

t.test('single', async t => table(t, [
  [{ size }, '<input type=checkbox name=size value=s><input type=checkbox name=size value=m>', 'single size'],
  [{ size }, '<input type=radio name=size value=s><input type=radio name=size value=m>'],
  [{ size }, '<input type=hidden name=size><input type=radio name=size value=m>', 'single size'],
  [{ a: f.group({ b: text }) }, '<input name=a[b]><input name=a.b>', 'single a.b'],
  [{ a: text }, '<input name=a><input name=a disabled>'],
  [{ a: text }, '<noscript><input name=a></noscript><input name=a>'],
  [{ a: box }, '<input type=checkbox name=a value=true><input type=hidden name=a value=false>'],
  [{ a: f.file() }, '<input type=file name=a multiple>', 'single a'],
  [{ a: f.selection({ of: f.file() }) }, '<input type=file name=a multiple>'],
  [{ a: f.email() }, '<input type=email name=a>']
]))

t.test('noLabel', async t => {
  const unlabelled = html => checkPage(`<form>${html}</form>`, { fields: { a: f.selection() } }).length
  for (const html of [
    '<label for=x>A</label><input id=x name=a>',
    '<input id=x name=a><div><label for=x><img alt=A></label></div>',
    '<label><span><input type=hidden name=a><input type=checkbox name=a></span> A</label>',
    '<p id=x>A</p><input name=a aria-labelledby="gone x">',
    '<input name=a aria-label=A><input name=a title=A>',
    '<input name=a hidden><input name=a style="display: none"><p aria-hidden=true><input name=a></p>',
    '<template><p id=x></template><label for=x>A</label><input id=x name=a>'
  ]) t.equal(unlabelled(html), 0, html)
  for (const html of [
    '<label>A</label><input name=a>',
    '<label for=a>A</label><input name=a>',
    '<label for=y>A <input id=x name=a></label>',
    '<label for=x> <i class="icon"></i> </label><input id=x name=a>',
    '<label><select name=a><option>A</select></label>',
    '<label>A <input name=a><input name=a></label>',
    '<label for=x>A</label><input id=x name=a><label for=x>B</label><input id=x name=a>',
    '<input name=a aria-labelledby=gone>',
    '<input name=a aria-label=" " placeholder=A>',
    '<div hidden><input name=a></div>'
  ]) t.equal(unlabelled(html), 1, html)
})

t.test('ids do not reach into a shadow root', async t => {
  const page = inside => `<label for=x>A</label><div><template shadowrootmode=open><form>${inside}<input id=x name=a></form></template></div>`
  t.strictSame(brief(checkPage(page(''), { fields: { a: text } })), ['noLabel a'])
  t.strictSame(checkPage(page('<label for=x>A</label>'), { fields: { a: text } }), [])
})

t.test('which form is checked', async t => {
  const form = f.form({ fields: { a: text } })
  const html = '<form id=search><input name=q title=Q></form>\n<form><input name=a title=A><input name=b title=B></form><form name=small><input name=a title=A></form>'
  t.strictSame(checkPage(html, form), [])
  t.strictSame(brief(checkPage(html, form, { target: 'search' })), ['noControl a', 'noField q'])
  t.strictSame(checkPage(html, form, { target: 'search', ignore: ['a', 'q'] }), [])
  t.match(checkPage('<form></form>\n<form method=post></form>', form), [{ code: 'noControl', line: 2 }])
  t.match(checkPage('', form), [{ code: 'noControl', line: 1 }])
  t.throws(() => checkPage(html, form, { target: 'other' }), { code: 'FST_FORMKEEPER_TARGET' })
})

t.test('bad arguments', async t => {
  const form = f.form({ fields: {} })
  t.throws(() => checkPage(Buffer.from(''), form), { code: 'FST_FORMKEEPER_OPTION', message: /checkPage: the page must be a string/ })
  t.throws(() => checkPage(''), { code: 'FST_FORMKEEPER_OPTION', message: /the definition must be an object/ })
  t.throws(() => checkPage('', form, { taget: 'a' }), { code: 'FST_FORMKEEPER_OPTION', message: /unknown option "taget"/ })
})

t.test("GOV.UK's own examples raise no alarm", async t => {
  let checked = 0
  for (const component of ['input', 'textarea', 'character-count', 'password-input', 'select', 'radios', 'checkboxes', 'file-upload', 'date-input']) {
    const { fixtures } = JSON.parse(readFileSync(new URL(`../../node_modules/govuk-frontend/dist/govuk/components/${component}/fixtures.json`, import.meta.url)))
    for (const { name, html } of fixtures.filter(({ hidden }) => !hidden)) {
      const fields = Object.fromEntries([...html.matchAll(/<(input|select|textarea)\b[^>]* name="([^"]+)"[^>]*>/g)].map(([tag, element, name]) => {
        if (component === 'date-input' && /-(?:day|month|year)$/.test(name) && html.match(/<input/g).length === 3) return [name.replace(/-\w+$/, ''), dob]
        if (/type="file"/.test(tag)) return [name, / multiple/.test(tag) ? f.selection({ of: f.file() }) : f.file()]
        return [name, /type="checkbox"/.test(tag) ? f.selection() : f.text({ multiline: element === 'textarea' })]
      }))
      t.strictSame(checkPage(`${POST}${html}</form>`, { fields }), [], `${component}: ${name}`)
      checked++
    }
  }
  t.ok(checked > 80, `${checked} examples`)
})

t.test('any markup gives mismatches on lines that it has', async t => {
  const form = f.form({ strict: true, fields: { a: f.int(), b: dob, c: f.selection({ values: [1] }), d: f.list(f.group({ e: f.file() })) } })
  t.doesNotThrow(() => fc.assert(fc.property(fc.oneof(wildPage, tagSoup), html => {
    return checkPage(html, form).every(({ line }) => line >= 1 && line <= html.split(/\r\n?|\n/).length)
  }), runs(1000)))
})

import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'

const form = f.form({ fields: { x: f.text() } }).parse('', { messages: { DEFAULT: { DEFAULT: { DEFAULT: 'No' } } } })
const fill = (html, theme, options) => fillInForm(html, null, { form, theme, ...options })

/** Tags and classes alone. */
const skeleton = html => html.replace(/<(\w+)[^>]*>/g, (tag, name) => `<${[name, ...tag.match(/(?<=class="?)(?<=")[^"]+|(?<=class=)[\w-]+/)?.[0].split(' ') ?? []].join('.')}>`)

t.test('Bootstrap', async t => {
  const MESSAGE = '<div.invalid-feedback.d-block>No</div>'
  for (const [html, expected] of [
    ['<input class=form-control name=x><div class=form-text></div>', `<input.form-control.is-invalid>${MESSAGE}<div.form-text></div>`],
    ['<div class=input-group><input name=x><span>kg</span></div>', `<div.input-group.has-validation><input.is-invalid><span>kg</span>${MESSAGE}</div>`],
    ['<div class=form-floating><input name=x><label>X</label></div>', `<div.form-floating><input.is-invalid><label>X</label>${MESSAGE}</div>`],
    ['<div class=input-group><div class=form-floating><input name=x><label>X</label></div></div>',
      `<div.input-group.has-validation><div.form-floating.is-invalid><input.is-invalid><label>X</label></div>${MESSAGE}</div>`],
    ['<div class=form-check><input type=radio name=x><label>1</label></div>'.repeat(2),
      `<div.form-check><input.is-invalid><label>1</label></div><div.form-check><input.is-invalid><label>1</label>${MESSAGE}</div>`],
    ['<div class="form-check form-check-inline"><input type=radio name=x></div>'.repeat(2),
      '<div.form-check.form-check-inline><input.is-invalid></div>'.repeat(2) + MESSAGE],
    ['<div class=btn-group><input type=radio name=x><label>1</label></div>', `<div.btn-group><input.is-invalid><label>1</label></div>${MESSAGE}`],
    ['<p><input name=x></p>', '<p><input.is-invalid><span.invalid-feedback.d-block>No</span></p>'],
    ['<div class=input-group><input name=x></div><small data-error-for=x></small>', '<div.input-group><input.is-invalid></div><small.invalid-feedback.d-block>No</small>']
  ]) {
    const filled = fill(`<p data-error-summary></p>|${html}`, 'bootstrap')
    t.equal(skeleton(filled.split('|')[1]), expected)
    t.equal(fill(filled, 'bootstrap'), filled)
  }
  t.match(skeleton(fill('<form><input name=x></form>', 'bootstrap')),
    '<form><div><div.alert.alert-danger><h2.alert-heading.h5>There is a problem</h2><ul.mb-0><li><a.alert-link>No</a></li></ul></div></div><input')
})

t.test('a theme makes places unless errors says otherwise', async t => {
  t.equal(fill('<input name=x>', 'bootstrap', { errors: true, errorClass: 'own' }), '<input name="x" aria-invalid="true" class="own is-invalid">')
  t.equal(fill('<input name=x>', 'bootstrap', { errors: false }), '<input name=x>')
  t.equal(fill('<input name=x>', false), '<input name="x" aria-invalid="true">')
})

t.test("an app's own theme", async t => {
  const bulma = { control: { '.input, .textarea, .select': 'is-danger' }, message: { tag: 'p', class: 'help is-danger' }, places: [{ inside: 'div.field' }] }
  t.equal(skeleton(fill('<div class=field><div class=select><select name=x></select></div></div>', bulma)),
    '<div.field><div.select.is-danger><select></select></div><p.help.is-danger>No</p></div>')
  const following = { places: [{ after: '*' }] }
  t.equal(skeleton(fill('<label><input name=x></label>', following)), '<label><input></label><span>No</span>')
  t.match(skeleton(fill('<textarea name=x>', following)), /^<span>No<\/span><textarea>/, 'nor where it would be swallowed')
  t.equal(fill('<input name=x>', {}), fill('<input name=x>', undefined, { errors: 'insert' }), 'may leave everything out')
  t.equal(skeleton(fill('<table><tr><td><input name=x></table>', { places: [{ inside: 'tr' }, { before: 'td' }] })), '<table><tr><td><input><span>No</span></table>', 'cannot put text where it would be moved')
})

t.test('a mistake in a theme is a coded error that names the part', async t => {
  for (const [theme, message] of [
    ['bulma', /'bootstrap' or 'govuk'/], [{ controls: {} }, /unknown option "controls"/], [{ control: { '[type=text]': 'a' } }, /theme.control: each key must be a selector/],
    [{ wrapper: { '.a': true } }, /theme.wrapper/], [{ message: { tag: 'script' } }, /theme.message: tag/], [{ places: [{}] }, /one of before, after and inside/],
    [{ places: [{ before: '.a .b' }] }, /before must be a selector/], [{ summary: { html: '<div></div>' } }, /\{list\} once/]
  ]) t.throws(() => fill('', theme), { code: 'FST_FORMKEEPER_OPTION', message })
})

// The promise of fill-in: a browser that loads the filled page and submits it sends what the visitor sent.
import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { launch, serve, submit } from '../support/browser.js'
import { runs } from '../support/forms.js'
import { typed } from '../support/pages.js'
import { appWith } from '../support/server.js'

const VALUES = {
  email: ['a@example.com', 'no'], url: ['https://example.com/?a&b', 'no'], number: ['0', '-1.5e3'], range: ['0', '77'], color: ['#000000', '#12abef'], date: ['2024-07-01'], time: ['09:05', '09:05:07.5'], month: ['2024-07'], week: ['2024-W27'], 'datetime-local': ['2024-07-01T09:00']
}

const PAGE = `<!doctype html><meta charset=utf-8><title>Every control</title>
<form action=/elsewhere><input name=text value=other></form>
<form id=main method=post novalidate>
  <input name=text value=old><input type=SEARCH name=search><input type=tel name=tel value='o"ld'><input type=unknown name=unknown>
  ${Object.keys(VALUES).map(type => `<input type=${type} name=${type}>`).join('')}
  <input type=hidden name=hidden value=old><input type=hidden name=flag value=0><input type=checkbox name=flag value=1 checked>
  <input type=checkbox name=plain checked><input type=checkbox name="boxes[]" value="a&amp;b"><input type=checkbox name="boxes[]" value=é checked><input type=checkbox name="boxes[]" value="">
  <input type=radio name=radio value=1 checked><input type=radio name=radio value=2><input type=radio name=radio>
  <input type=checkbox name=mixed value=a><input type=checkbox name=mixed value=b><input name=mixed>
  <select name=select><option disabled selected>Choose<option> Dark
    blue </option><optgroup label=g><option value="">None<option value="x&quot;">X</optgroup></select>
  <select name=multiple multiple><option selected>1<option>2<option>&lt;3</select>
  <select name=twice><option>1<option>2</select><select name=twice><option>1<option selected>2</select>
  <textarea name=textarea>
old</textarea><textarea name=repeated></textarea><input name=repeated><input name=repeated value=old>
  <input name="rows[0][a]"><input name="rows[1][a]"><input name=group.a>
  <input name=disabled value=own disabled><input type=checkbox name=locked checked disabled><input name=readonly value=own readonly>
  {{more}}
  <button>Send</button>
</form>
<input name=outside form=main>`

/** Markup that only the whole parser reads: the second cell's input is moved to before the table. */
const BROKEN = '<table><tr><td><input name=fostered></td></tr><input name=fostered></table><fieldset disabled><legend><input name=legend></legend><input name=off value=own></fieldset>'

const { browser, skip } = await launch(t)

for (const [title, html] of [['an ordinary page', PAGE.replace('{{more}}', '')], ['a page with broken markup', PAGE.replace('{{more}}', BROKEN)]]) {
  t.test(title, { skip }, async t => {
    const app = await appWith(t)
    app.get('/', (_, reply) => reply.fillInForm(html))
    app.post('/', { config: { formkeeper: { fields: { hidden: f.text(), flag: f.boolean() } } } }, (_, reply) => reply.fillInForm(html, { errors: 'insert' }))
    const address = await serve(t, app)
    const page = await browser.newPage()
    const sent = async () => (await submit(page)).request().postData()

    const visits = fc.sample(fc.array(fc.tuple(typed, fc.nat(99)), { minLength: 60, maxLength: 60 }), runs(12))
    const bodies = new Set()
    for (const choices of visits) {
      await page.goto(address)
      await page.evaluate(([choices, VALUES]) => {
        [...globalThis.document.getElementById('main').elements].forEach((control, index) => {
          const [text, number] = choices[index]
          if (control.matches(':disabled, [readonly], button, fieldset, [type=hidden][name=flag]')) return
          if (control.type === 'checkbox' || control.type === 'radio') control.checked = number % 2 === 0
          else if (control.type === 'select-one') control.selectedIndex = number % control.options.length
          else if (control.multiple) [...control.options].forEach((option, bit) => { option.selected = (number >> bit) % 2 === 1 })
          else control.value = control.type in VALUES ? VALUES[control.type][number % 3] ?? '' : text
        })
      }, [choices, VALUES])
      const first = await sent()
      bodies.add(first)
      t.equal(await sent(), first)
    }
    t.equal(bodies.size, visits.length, 'each visit sent something else')
    t.equal(await page.inputValue('[action="/elsewhere"] input'), 'other')
  })
}

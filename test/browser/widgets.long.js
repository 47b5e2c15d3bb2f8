// An edit page for each of five widget libraries, with the real packages from test/widgets.
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import Fastify from 'fastify'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { checkPage } from 'fastify-formkeeper/check'
import { launch, serve, submit } from '../support/browser.js'
import { eventually } from '../support/server.js'

const { browser, skip } = await launch(t)

const imports = (folder, names, file) => names.map(name => `import '${folder}/${file(name)}.js'`).join('\n')

/**
 * For each library: `edit` changes every value to those of `edited`, `spoil` blanks the field `name`, and `mend` gives it
 * a value again. `widget` is what the visitor sees of that field.
 */
const LIBRARIES = {
  'Tom Select': {
    script: `import TomSelect from 'tom-select'; import 'tom-select/dist/css/tom-select.css'
      new TomSelect('#tags', { create: true })
      new TomSelect('#city', { load: (query, done) => fetch('/cities').then(response => response.json()).then(done) })`,
    html: '<label for=tags>Tags</label><select id=tags name=tags multiple><option>tea</select><label for=city>City</label><select id=city name=city><option value=""></select>',
    fields: { tags: f.selection({ count: { min: 1 } }), city: f.choice({ values: async () => ['Ely', 'York'] }) },
    stored: { tags: ['tea', 'made earlier'], city: 'Ely' },
    edited: { tags: ['tea', 'made earlier', 'oolong'], city: 'York' },
    async edit (page) {
      await this.mend(page)
      await page.click('#city + .ts-wrapper')
      await page.keyboard.type('Yo')
      await page.click('.option[data-value=York]')
    },
    name: 'tags',
    widget: '#tags ~ .ts-wrapper >> nth=0',
    spoil: page => page.$eval('#tags', select => select.tomselect.clear()),
    async mend (page) {
      await page.locator('#tags-ts-control').pressSequentially('oolong')
      await page.click('.ts-dropdown .create')
      await page.keyboard.press('Escape')
    }
  },
  Trix: {
    script: "import 'trix'; import 'trix/dist/trix.css'",
    html: '<input type=hidden id=body name=body><trix-editor input=body data-control-for=body aria-label=Body></trix-editor>',
    fields: { body: f.text({ multiline: true }) },
    stored: { body: '<div>Fish &amp; <strong>chips</strong></div>' },
    edited: { body: '<div>Peas</div>' },
    async edit (page) {
      await this.spoil(page)
      await this.mend(page)
    },
    name: 'body',
    widget: 'trix-editor',
    spoil: page => page.$eval('trix-editor', ({ editor }) => editor.loadHTML('')),
    mend: page => page.locator('trix-editor').pressSequentially('Peas')
  },
  flatpickr: {
    script: "import flatpickr from 'flatpickr'; import 'flatpickr/dist/flatpickr.css'; flatpickr('[name=day]', { altInput: true, now: new Date(2027, 2, 1) })",
    html: '<div data-control-for=day><label>Day <input name=day></label></div>',
    fields: { day: f.date() },
    stored: { day: '2027-03-04' },
    edited: { day: '2027-03-15' },
    edit (page) { return this.mend(page) },
    name: 'day',
    widget: '[data-control-for] [type=text]',
    spoil: page => page.$eval('[name=day]', input => input._flatpickr.clear()),
    async mend (page) {
      await page.click(this.widget)
      await page.click('.flatpickr-day:text-is("15")')
    }
  },
  Shoelace: {
    script: `import '@shoelace-style/shoelace/dist/themes/light.css'
      ${imports('@shoelace-style/shoelace/dist/components', ['input', 'textarea', 'switch', 'checkbox', 'select', 'option', 'radio-group', 'radio', 'range', 'icon'], name => `${name}/${name}`)}`,
    html: `<sl-input name=sku label=SKU><sl-icon name=search library=system slot=prefix></sl-icon></sl-input><sl-textarea name=note label=Note></sl-textarea>
      <sl-switch name=live>Live</sl-switch><sl-checkbox name=gift checked>Gift</sl-checkbox><sl-range name=level label=Level></sl-range>
      <sl-select name=plan label=Plan><sl-option value=free>Free</sl-option><sl-option value=pro>Pro</sl-option></sl-select>
      <sl-select name=sizes label=Sizes multiple><sl-option value=s>S</sl-option><sl-option value=m>M</sl-option></sl-select>
      <sl-radio-group name=colour label=Colour><sl-radio value=red>Red</sl-radio><sl-radio value=blue>Blue</sl-radio></sl-radio-group>`,
    fields: { sku: f.text(), note: f.text({ multiline: true }), live: f.boolean(), gift: f.boolean(), level: f.int(), plan: f.choice({ values: ['free', 'pro', 'legacy'] }), sizes: f.selection(), colour: f.text() },
    stored: { sku: 'A "1"', note: 'one\ntwo', live: true, gift: false, level: 30, plan: 'legacy', sizes: ['s', 'm'], colour: 'blue' },
    edited: { sku: 'B', note: 'three', live: false, gift: true, level: 31, plan: 'pro', sizes: ['s', 'm'], colour: 'red' },
    async edit (page) {
      await page.fill('sl-input input', 'B')
      await page.fill('sl-textarea textarea', 'three')
      for (const selector of ['sl-switch', 'sl-checkbox', 'sl-radio[value=red]']) await page.click(selector)
      await page.press('sl-range input', 'ArrowRight')
      await this.mend(page)
    },
    name: 'plan',
    widget: 'sl-select[name=plan]',
    spoil: page => page.$eval('[name=plan]', select => { select.value = '' }),
    async mend (page) {
      await page.click(this.widget)
      await page.click('sl-option[value=pro]')
      await page.waitForSelector('sl-option[value=pro]', { state: 'hidden' })
    }
  },
  'Material Web': {
    script: imports('@material/web', ['textfield/outlined-text-field', 'switch/switch', 'checkbox/checkbox', 'radio/radio', 'slider/slider', 'select/outlined-select', 'select/select-option'], name => name),
    html: `<md-outlined-text-field name=sku label=SKU></md-outlined-text-field><md-outlined-text-field type=textarea name=note label=Note></md-outlined-text-field>
      <md-switch name=live></md-switch><md-checkbox name=gift checked></md-checkbox><md-slider name=level></md-slider>
      <md-radio name=colour value=red></md-radio><md-radio name=colour value=blue></md-radio>
      <md-outlined-select name=plan label=Plan><md-select-option value=free selected><div slot=headline>Free</div></md-select-option><md-select-option value=pro><div slot=headline>Pro</div></md-select-option></md-outlined-select>`,
    fields: { sku: f.text(), note: f.text({ multiline: true }), live: f.boolean(), gift: f.boolean(), level: f.int(), plan: f.choice({ values: ['free', 'pro', 'legacy'] }), colour: f.text() },
    stored: { sku: 'A "1"', note: 'one\ntwo', live: true, gift: false, level: 30, plan: 'legacy', colour: 'blue' },
    edited: { sku: 'B', note: 'three', live: false, gift: true, level: 31, plan: 'pro', colour: 'red' },
    async edit (page) {
      await this.mend(page)
      await page.fill('[type=textarea] textarea', 'three')
      for (const selector of ['md-switch', 'md-checkbox', 'md-radio[value=red]']) await page.click(selector)
      await page.press('md-slider input', 'ArrowRight')
      await page.click('md-outlined-select')
      await page.click('md-select-option[value=pro]')
      await page.waitForSelector('md-select-option[value=pro]', { state: 'hidden' })
    },
    name: 'sku',
    widget: 'md-outlined-text-field[name=sku]',
    spoil: page => page.fill('md-outlined-text-field[name=sku] input', ''),
    mend: page => page.fill('md-outlined-text-field[name=sku] input', 'B')
  }
}

for (const [title, library] of Object.entries(LIBRARIES)) {
  t.test(title, { skip }, async t => {
    const { outputFiles } = buildSync({ stdin: { contents: library.script, resolveDir: 'test/widgets' }, bundle: true, format: 'esm', write: false, outdir: 'out' })
    const built = ending => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? ''
    const html = `<!doctype html><title>Edit</title><style>${built('.css')} [data-error-for] { display: block; color: #b00 } md-radio { margin: 16px }</style>
      <script type=module src=/widgets.js></script><script type=module src=/live.js></script>
      <form method=post action="#"><div data-error-summary hidden></div><button id=save>Save</button><label>Title <input name=title></label>${library.html}</form>`
    const form = f.form({ live: true, fields: { title: f.text(), ...library.fields } })
    t.strictSame(checkPage(html, form), [])

    const saved = []
    const app = Fastify()
    await app.register(formkeeper, { liveScript: '/live.js' })
    const show = reply => reply.fillInForm(html, { form, defaults: { title: 'Stored', ...library.stored }, errors: 'insert' })
    app.get('/widgets.js', (_, reply) => reply.type('text/javascript').send(built('.js')))
    app.get('/cities', () => [{ value: 'York', text: 'York' }])
    app.get('/', (_, reply) => show(reply))
    app.post('/', { config: { formkeeper: form } }, ({ form }, reply) => form.failed ? show(reply.code(422)) : saved.push(form.values) && reply.redirect('/', 303))

    const page = await browser.newPage({ viewport: { width: 640, height: 800 } })
    t.teardown(() => page.close())
    page.on('pageerror', error => t.fail(error.message))
    const messages = () => page.locator('[data-error-for]:visible').allTextContents()
    async function save () {
      // A widget tells its form of a value only after it has drawn it.
      await page.evaluate(() => new Promise(resolve => setTimeout(resolve, 150)))
      return (await submit(page, '#save')).status()
    }
    await page.goto(await serve(t, app))
    await save()
    t.strictSame(saved.pop(), { title: 'Stored', ...library.stored }, 'an untouched Save sends the stored record')

    await library.edit(page)
    await page.fill('[name=title]', '')
    t.equal(await save(), 422)
    await page.fill('[name=title]', 'New')
    await save()
    t.strictSame(saved.pop(), { title: 'New', ...library.edited }, 'a failed post comes back whole')

    await library.spoil(page)
    t.equal(await save(), 422)
    const message = page.locator(`[data-error-for=${library.name}]`)
    const [widget, text] = await Promise.all([page.locator(library.widget), message].map(one => one.boundingBox()))
    t.ok(text.y >= widget.y + widget.height - 1 && text.y < widget.y + widget.height + 40, 'the error is just below the widget')
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${title}.png`) })
    await page.click('[data-error-summary] a')
    const target = page.locator(':target')
    t.strictSame([await target.evaluate(one => one.getAttribute('aria-invalid')), await target.getAttribute('data-control-for') ?? await target.getAttribute('name')], ['true', library.name])
    t.match(await target.getAttribute('aria-describedby'), await message.getAttribute('id'))

    await library.mend(page)
    t.ok(await eventually(async () => (await messages()).length === 0), 'a live check clears it')
    t.strictSame([await page.$$eval('form *', all => all.filter(one => one.getRootNode() === document && one.getAttribute('aria-invalid') === 'true').length), await page.isVisible('[data-error-summary]')], [0, false])
  })
}

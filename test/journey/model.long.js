// After any sequence of visits, posts and changes in several tabs, `done` gets just what a plain model holds.
import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { journey } from 'fastify-formkeeper/journey'
import { visit } from 'fastify-formkeeper/testing'
import { runs } from '../support/forms.js'
import { journeyApp } from './support.js'

const order = journey()
  .step('kind', { fields: { kind: f.int({ between: [0, 1] }) } })
  .step('left', { fields: { left: f.int({ between: [0, 2] }) } }, { when: { kind: 0 } })
  .step('right', { fields: { right: f.int({ between: [0, 2] }) } }, { when: { kind: 1 } })
  .step('last', { fields: { last: f.int({ between: [({ values }) => values.left ?? 0, 2] }) } })

const STEPS = ['kind', 'left', 'right', 'last']

class Model {
  stored = {}
  run = 0
  sent = []

  /** The answers on the path, and the first page that is open. */
  get path () {
    const values = {}
    for (const step of ['kind', this.stored.kind === 0 ? 'left' : 'right', 'last']) {
      if (!Model.passes(step, this.stored[step], values)) return { values, open: step }
      values[step] = this.stored[step]
    }
    return { values, open: 'check' }
  }

  static passes = (step, value, { left = 0 }) => value >= (step === 'last' ? left : 0) && value <= (step === 'kind' ? 1 : 2)

  reaches (step) {
    return step === this.path.open || step in this.path.values
  }

  get shown () {
    return JSON.stringify([this.run, this.path])
  }

  post (step, value) {
    if (this.reaches(step) && Model.passes(step, value, this.path.values)) this.stored[step] = value
  }

  confirm (shown) {
    if (shown !== this.shown) return
    this.sent.push(this.path.values)
    this.expire()
  }

  expire () {
    this.stored = {}
    this.run++
  }
}

const tab = fc.nat(1)
const action = fc.oneof(
  { weight: 12, arbitrary: fc.record({ tab, value: fc.constantFrom(0, 0, 1, 1, 1, 2, 2, 3), clicks: fc.constantFrom(1, 1, 2), goesBack: fc.constantFrom(false, false, false, true) }) },
  { weight: 4, arbitrary: fc.record({ tab, to: fc.constantFrom(...STEPS, 'check', 'check'), query: fc.constantFrom('', '?change') }) },
  { weight: 1, arbitrary: fc.record({ expires: fc.constantFrom(true, false, false) }) }
)

t.test('done runs at most once for each confirmation, with the values of the model', async t => {
  const { app, sent, sessions } = await journeyApp(t, order)
  let confirmed = 0
  await fc.assert(fc.asyncProperty(fc.array(action, { minLength: 20, maxLength: 40 }), async actions => {
    const model = new Model()
    const open = async loading => {
      const page = await loading
      return { page, step: /\/apply\/(\w+)/.exec(page.url)?.[1], shown: model.shown }
    }
    const tabs = Array(2).fill(await open(visit(app, '/apply')))
    sent.length = 0
    for (const { tab = 0, value, clicks, goesBack, to, query, expires } of actions) {
      const { page, step, shown } = tabs[tab]
      if (expires) {
        sessions.all.clear()
        model.expire()
      } else if (to !== undefined || step === undefined) {
        tabs[tab] = await open(page.visit(`/apply/${to ?? 'kind'}${query ?? ''}`))
        const expected = model.reaches(to ?? 'kind') ? to ?? 'kind' : model.path.open
        if (tabs[tab].step !== expected) throw new Error(`at ${tabs[tab].step}, not ${expected}`)
      } else if (value !== undefined) {
        const [next] = await Promise.all(Array.from({ length: clicks }, () => page.submit(step === 'check' ? {} : { [step]: value })))
        if (step === 'check') model.confirm(shown)
        else model.post(step, value)
        // With Back, the browser shows the page as it was.
        if (!goesBack) tabs[tab] = await open(clicks === 1 ? next : next.visit(next.url))
      }
      if (JSON.stringify(sent) !== JSON.stringify(model.sent)) throw new Error(`done got ${JSON.stringify(sent)}, not ${JSON.stringify(model.sent)}`)
    }
    confirmed += sent.length
  }), runs(60))
  t.ok(confirmed > 30, `${confirmed} confirmations`)
})

import { expectTypeOf } from 'expect-type'
import Fastify from 'fastify'
import { f } from 'fastify-formkeeper'
import { journey } from 'fastify-formkeeper/journey'

const person = f.form({ fields: { name: f.text(), born: f.date(), abroad: f.boolean() } })

export const permit = journey()
  .step('kind', { fields: { kind: f.choice({ values: ['person', 'company'] }) } })
  .step('person', person, { when: { kind: 'person' } })
  .step('company', { fields: { name: f.text(), staff: f.int() } }, { when: { kind: 'company' } })
  .step('passport', { fields: { passport: f.text() } }, { when: { abroad: true } })
  .step('large', { fields: { auditor: f.text() } }, { when: ({ staff = 0 }) => staff > 50 })
  .step('proof', {
    fields: { proof: f.file() },
    check ({ kind, proof }, { fail }) {
      expectTypeOf(kind).toEqualTypeOf<'person' | 'company' | undefined>()
      if (proof?.size === 0) fail('proof', 'empty')
    }
  })

Fastify().register(permit.routes({
  preValidation: (_request, _reply, done) => done(),
  fill: { theme: 'govuk' },
  page: async ({ step, back, answers }) => {
    expectTypeOf(step).toEqualTypeOf<'kind' | 'person' | 'company' | 'passport' | 'large' | 'proof' | 'check'>()
    return `${back}${answers[0]?.text}`
  },
  done (values, request) {
    expectTypeOf(values).toExtend<{ name: string, proof: File }>()
    expectTypeOf(values.auditor).toEqualTypeOf<string | undefined>()
    expectTypeOf(values.staff).toEqualTypeOf<number | undefined>()
    if (values.kind === 'company') {
      expectTypeOf(values.staff).toBeNumber()
      expectTypeOf(values.passport).toBeUndefined()
    } else if (values.abroad) {
      expectTypeOf(values).toExtend<{ born: string, passport: string }>()
    }
    request.form.addError('name', 'taken')
  }
}), { prefix: '/apply' })

// @ts-expect-error a misspelt value
permit.step('more', { fields: {} }, { when: { kind: 'preson' } })
// @ts-expect-error a misspelt name
permit.step('more', { fields: {} }, { when: { knid: 'person' } })
// @ts-expect-error a misspelt option
permit.step('more', { fields: {}, lazzy: true })
// @ts-expect-error nothing would act on the answers
permit.routes({ page: () => '' })

// Many branches that are independent stay cheap: the later ones only make their answers optional.
const ask = f.boolean()
const text = f.text()
journey().step('all', { fields: { a: ask, b: ask, c: ask, d: ask, e: ask, f: ask, g: ask, h: ask, i: ask, j: ask } })
  .step('a', { fields: { a1: text } }, { when: { a: true } }).step('b', { fields: { b1: text } }, { when: { b: true } })
  .step('c', { fields: { c1: text } }, { when: { c: true } }).step('d', { fields: { d1: text } }, { when: { d: true } })
  .step('e', { fields: { e1: text } }, { when: { e: true } }).step('f', { fields: { f1: text } }, { when: { f: true } })
  .step('g', { fields: { g1: text } }, { when: { g: true } }).step('h', { fields: { h1: text } }, { when: { h: true } })
  .step('i', { fields: { i1: text } }, { when: { i: true } }).step('j', { fields: { j1: text } }, { when: 'j' })
  .routes({
    page: () => '',
    done: values => {
      if (values.a) expectTypeOf(values.a1).toBeString()
      if (values.i) expectTypeOf(values.i1).toEqualTypeOf<string | undefined>()
    }
  })

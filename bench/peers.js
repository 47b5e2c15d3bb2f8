// The sign-up form in each library. `run` gives the values or the messages; `failed` names the fields that failed.
import { coerceFormValue } from '@conform-to/zod/v4/future'
import { parseWithZod } from '@conform-to/zod/v4'
import vine from '@vinejs/vine'
import Ajv from 'ajv'
import addFormats from 'ajv-formats'
import * as v from 'valibot'
import { z } from 'zod'
import { COUNTRIES, jsonSchema, signup, toBody, TOPICS, USERNAME } from './signup.js'

const zodForm = (age, terms) => z.object({
  username: z.string().trim().min(4).max(16).regex(USERNAME),
  name: z.string().trim().min(1).max(60),
  email: z.string().trim().check(z.email()),
  age: age.int().gte(18).lte(130),
  birthday: z.iso.date(),
  country: z.enum(COUNTRIES),
  topics: z.array(z.enum(TOPICS)).min(1).max(3),
  password: z.string().min(8),
  confirm: z.string().min(1),
  terms
}).refine(({ password, confirm }) => password === confirm, { path: ['confirm'] })

const zod = zodForm(z.coerce.number(), z.literal('on').transform(() => true))
const conform = coerceFormValue(zodForm(z.number(), z.boolean().refine(Boolean)))

const valibot = v.pipe(v.object({
  username: v.pipe(v.string(), v.trim(), v.minLength(4), v.maxLength(16), v.regex(USERNAME)),
  name: v.pipe(v.string(), v.trim(), v.minLength(1), v.maxLength(60)),
  email: v.pipe(v.string(), v.trim(), v.email()),
  age: v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(18), v.maxValue(130)),
  birthday: v.pipe(v.string(), v.isoDate()),
  country: v.picklist(COUNTRIES),
  topics: v.pipe(v.array(v.picklist(TOPICS)), v.minLength(1), v.maxLength(3)),
  password: v.pipe(v.string(), v.minLength(8)),
  confirm: v.pipe(v.string(), v.minLength(1)),
  terms: v.pipe(v.literal('on'), v.transform(() => true))
}), v.forward(v.check(({ password, confirm }) => password === confirm), ['confirm']))

const vineForm = vine.compile(vine.object({
  username: vine.string().trim().minLength(4).maxLength(16).regex(USERNAME),
  name: vine.string().trim().minLength(1).maxLength(60),
  email: vine.string().trim().email(),
  age: vine.number().withoutDecimals().range([18, 130]),
  birthday: vine.string().regex(/^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/),
  country: vine.enum(COUNTRIES),
  topics: vine.array(vine.enum(TOPICS)).minLength(1).maxLength(3),
  password: vine.string().minLength(8),
  confirm: vine.string().sameAs('password'),
  terms: vine.accepted().transform(() => true)
}))

const ajv = addFormats(new Ajv({ coerceTypes: 'array', allErrors: true, $data: true })).compile(jsonSchema)

const viaZod = schema => ({
  run: post => {
    const result = schema.safeParse(post)
    return result.success ? result.data : result.error.issues.map(issue => issue.message)
  },
  failed: post => schema.safeParse(post).error?.issues.map(issue => issue.path[0])
})

export const peers = {
  formkeeper: {
    run: post => {
      const result = signup.parse(post)
      return result.failed ? result.messages() : result.values
    },
    failed: post => signup.parse(post).invalid.map(name => name === 'same' ? 'confirm' : name)
  },
  Zod: viaZod(zod),
  'Zod, after z.compile()': viaZod(z.compile(zod)),
  Valibot: {
    run: post => {
      const result = v.safeParse(valibot, post)
      return result.success ? result.output : result.issues.map(issue => issue.message)
    },
    failed: post => v.safeParse(valibot, post).issues?.map(issue => issue.path[0].key)
  },
  VineJS: {
    run: post => vineForm.tryValidate(post).then(([error, values]) => values ?? error.messages.map(({ message }) => message)),
    failed: async post => (await vineForm.tryValidate(post))[0]?.messages.map(({ field }) => field.split('.')[0])
  },
  'Conform with Zod, from URLSearchParams': {
    prepare: post => new URLSearchParams(toBody(post)),
    run: post => {
      const result = parseWithZod(post, { schema: conform, disableAutoCoercion: true })
      return result.status === 'success' ? result.value : Object.values(result.error).flat()
    },
    failed: post => Object.keys(parseWithZod(post, { schema: conform, disableAutoCoercion: true }).error ?? {}).map(name => name.split('[')[0])
  },
  // Ajv converts in place, so it gets a copy, and it leaves the trimming and the checkbox to its caller.
  Ajv: {
    run: post => {
      const values = { ...post, username: post.username.trim(), name: post.name.trim(), email: post.email.trim() }
      if (!ajv(values)) return ajv.errors.map(error => error.message)
      values.terms = true
      return values
    },
    failed: post => ajv({ ...post, name: post.name.trim() }) ? [] : ajv.errors.map(error => error.instancePath.split('/')[1])
  }
}

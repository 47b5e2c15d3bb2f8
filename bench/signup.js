// One sign-up form, and posts to it as a query parser gives them: all strings.
import { f } from '../dist/bundle/index.js'

export const COUNTRIES = ['de', 'fr', 'jp', 'uk', 'us']
export const TOPICS = ['news', 'tips', 'events']
export const USERNAME = /^[a-z0-9_]+$/

export const signup = f.form({
  filters: ['strip'],
  fields: {
    username: f.text({ length: [4, 16], regexp: USERNAME }),
    name: f.text({ length: { max: 60 } }),
    email: f.email(),
    age: f.int({ gte: 18, lte: 130 }),
    birthday: f.date(),
    country: f.choice({ values: COUNTRIES }),
    topics: f.selection({ values: TOPICS, count: [1, 3] }),
    password: f.password({ length: { min: 8 } }),
    confirm: f.password(),
    terms: f.boolean({ accepted: true })
  },
  combinations: { same: f.same(['password', 'confirm']) }
})

export const validPost = n => ({
  username: `ada_${n}`,
  name: ` Ada Lovelace ${n} `,
  email: `ada${n}@example.com`,
  age: String(18 + n % 80),
  birthday: new Date(Date.UTC(1951, 11, 10 + (n - 1) * 53)).toISOString().slice(0, 10),
  country: COUNTRIES[n % 5],
  topics: ['news', 'tips'],
  password: `correct horse ${n}`,
  confirm: `correct horse ${n}`,
  terms: 'on'
})

export const FOUR_ERRORS = { username: 'ab', email: 'ada.example.com', age: '17', country: 'xx' }

export const toBody = post => String(new URLSearchParams(Object.entries(post).flatMap(([name, values]) => [values].flat().map(value => [name, value]))))

/** The nearest JSON Schema. It cannot trim, or compare two fields without `$data`. */
export const jsonSchema = {
  type: 'object',
  required: Object.keys(validPost(0)),
  properties: {
    username: { type: 'string', minLength: 4, maxLength: 16, pattern: USERNAME.source },
    name: { type: 'string', minLength: 1, maxLength: 60 },
    email: { type: 'string', format: 'email' },
    age: { type: 'integer', minimum: 18, maximum: 130 },
    birthday: { type: 'string', format: 'date' },
    country: { enum: COUNTRIES },
    topics: { type: 'array', items: { enum: TOPICS }, minItems: 1, maxItems: 3 },
    password: { type: 'string', minLength: 8 },
    confirm: { type: 'string', const: { $data: '1/password' } },
    terms: { const: 'on' }
  }
}

// Forms with rows, and themes, beside their peers.
import { deepStrictEqual, equal, ok } from 'node:assert'
import { readFileSync } from 'node:fs'
import { parse, serialize } from 'parse5'
import qs from 'qs'
import * as z from 'zod'
import { f, fillInForm } from '../dist/bundle/index.js'
import { compare, flat, goal, table } from './measure.js'
import { bodyOf, page, recordOf, timesheet, zodForJson, zodForPosts } from './timesheet.js'

const records = Array.from({ length: 16 }, (_, seed) => recordOf(20, seed))
const bodies = records.map(bodyOf)
const compiledZod = z.compile(zodForJson)
const PARSE5 = 'parse5: parse and serialize of the result'

async function race (title, contenders, goals) {
  if (process.env.ONLY !== undefined && !title.includes(process.env.ONLY)) return
  const { medians, ratio } = await compare(contenders, { rounds: 61, milliseconds: 20, warmUp: 1500 })
  table(title, medians, 'µs')
  for (const [peer, atLeast] of Object.entries(goals)) goal(`times as fast as ${peer}`, ratio(peer, 'formkeeper'), { atLeast })
}

const comparable = ({ employee, rows }) => ({ employee, rows: rows.map(({ hours, note, ...rest }) => ({ ...rest, hours: Number(hours), note: note || undefined })) })
for (const values of [timesheet.parse(records[1]).values, timesheet.parse(bodies[1]).values, compiledZod.parse(records[1]), zodForPosts.parse(qs.parse(bodies[1]))]) {
  deepStrictEqual(comparable(values), comparable(zodForJson.parse(records[1])))
}

await race('a timesheet of 20 valid rows of five fields, as JSON', {
  formkeeper: call => timesheet.parse(records[call & 15]).values,
  Zod: call => zodForJson.safeParse(records[call & 15]).data,
  'Zod, after z.compile()': call => compiledZod.safeParse(records[call & 15]).data
}, { Zod: 1, 'Zod, after z.compile()': 0 })

await race('the same as a posted body', {
  formkeeper: call => timesheet.parse(bodies[call & 15]).values,
  'qs, then Zod': call => zodForPosts.safeParse(qs.parse(bodies[call & 15])).data
}, { 'qs, then Zod': 3 })

/** `optionsOf` gives the fill options for each call. The result must have what is `expected`. */
async function raceFill (title, html, optionsOf, expected, atLeast) {
  const filled = fillInForm(html, null, optionsOf(0))
  for (const [text, count] of Object.entries(expected)) equal(filled.split(text).length - 1, count, text)
  await race(title, {
    formkeeper: call => flat(fillInForm(html, null, optionsOf(call))),
    [PARSE5]: () => flat(serialize(parse(filled)))
  }, { [PARSE5]: atLeast })
}

const valid = bodies.map(body => timesheet.parse(body))
const failed = bodies.map(body => timesheet.parse(body.replaceAll('hours%5D=', 'hours%5D=x')))
const drawn = { 'data-row=': 20, ' selected': 20 }
await raceFill('drawing and filling those rows, from a stored record', page, call => ({ defaults: records[call & 15] }), drawn, 3)
await raceFill('drawing and filling those rows, from a post', page, call => ({ form: valid[call & 15] }), drawn, 3)
await raceFill('drawing and filling those rows, with an error in each and a summary', page,
  call => ({ form: failed[call & 15], defaults: records[0], errors: 'insert' }), { ...drawn, 'aria-invalid': 20 }, 0)

const permit = f.form({
  fields: {
    name: f.text(),
    born: f.date({ parts: true }),
    income: f.decimal({ currency: 'GBP', gte: 0 }),
    zone: f.choice({ values: ['north', 'south'] }),
    term: f.choice({ values: [6, 12] }),
    terms: f.boolean({ accepted: true })
  }
})
const REFUSED = 'name=&born-day=31&born-month=&born-year=1990&income=much&zone='
const refused = permit.parse(REFUSED)
ok(refused.errors.length === 6)
for (const theme of ['bootstrap', 'govuk']) {
  const html = readFileSync(new URL(`../examples/themes/${theme}.html`, import.meta.url), 'utf8')
  const expected = { 'data-error-for': 6, 'data-error-summary': 1 }
  await raceFill(`the theme ${theme} on its page in examples/themes, with all six fields failed`, html, () => ({ form: refused, theme }), expected, 1.5)
  await raceFill(`the theme ${theme}, with the post read and its messages worded each time`, html, () => ({ form: permit.parse(REFUSED), theme }), expected, 1.5)
}

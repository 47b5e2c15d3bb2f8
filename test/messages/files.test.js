import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { appWith, scratch } from '../support/server.js'

const YAML = 'signup:\n  name:\n    present: "{label}, s\'il vous plaît"\n  age:\n    present: no\nLABELS:\n  name: 名前\n'
const JSON_TEXT = JSON.stringify({ signup: { name: { present: "{label}, s'il vous plaît" }, age: { present: 'no' } }, LABELS: { name: '名前' } }, null, '\t')
const form = f.form({ name: 'signup', fields: { name: f.text(), age: f.int() } })

let count = 0
function save (folder, extension, content) {
  const path = join(folder, `${count++}.${extension}`)
  writeFileSync(path, content)
  return path
}

t.test('a file gives the same messages however it was saved', async t => {
  const folder = scratch(t)
  const utf16 = text => Buffer.from(text, 'utf16le')
  const ways = {
    clean: text => text, bom: text => `\ufeff${text}`, crlf: text => text.replaceAll('\n', '\r\n'), cr: text => text.replaceAll('\n', '\r'), utf16: text => utf16(`\ufeff${text}`), utf16be: text => utf16(`\ufeff${text}`).swap16(), unmarked: utf16
  }
  for (const [way, write] of Object.entries(ways)) {
    for (const [extension, text] of [['yaml', YAML], ['json', JSON_TEXT]]) {
      t.strictSame(form.parse('', { messages: save(folder, extension, write(text)) }).messages(), ["名前, s'il vous plaît", 'no'], `${way} ${extension}`)
    }
  }
  t.equal(form.parse('', { messages: pathToFileURL(save(folder, 'yml', YAML)) }).messages()[1], 'no')
  t.equal(form.parse('', { messages: save(folder, 'yaml', '# nothing yet\n') }).messages()[1], 'Age must be filled in')
  t.equal(form.parse('', { messages: save(folder, 'yaml', 'a: &all\n  age: { present: Shared }\nsignup:\n  <<: *all\n') }).messages()[1], 'Shared')
})

t.test('a broken file stops start-up, and names the file, the line and the cause', async t => {
  const folder = scratch(t)
  for (const [extension, content, line, cause] of [
    ['yaml', Buffer.from('a:\n  b:\n    c: café\n', 'latin1'), 3, /legacy code page/],
    ['yaml', 'a:\n\tb:\n\t\tc: x\n', 2, /tabs/],
    ['yaml', 'a:\n  b:\n    c: x\n    c: y\n', 4, /repeated/],
    ['yaml', 'a:\n  b:\n    alpha_space: x\n    alphaSpace: y\n', 4, /repeated/],
    ['yaml', 'a:\n  b:\n    c: {label} is wrong\n', 3, /in quotes/],
    ['yaml', 'a:\n  b:\n    c: {label}\n', 3, /in quotes/],
    ['yaml', 'a:\n  b:\n    c: *required\n', 3, /in quotes/],
    ['yaml', 'a:\n  b:\n    - x\n', 2, /a → b must hold texts/],
    ['yaml', 'a:\n  b:\n    c:\u00a0x\n', 3, /no-break/],
    ['yaml', '```yaml\na: {}\n```\n', 1, /Markdown/],
    ['json', '// note\n{\n"a": {}\n}', 1, /comments/],
    ['yaml', 'a: text\n', 1, /a must hold fields/],
    ['json', '{\n"a": {},\n"a": {}\n}', 3, /repeated/],
    ['json', '{\n"a": {\n"b": { "c": 1 }\n}}', 3, /must be a text/],
    ['json', '{\n"a": {}\n"b": {}\n}', 3, /not valid JSON/]
  ]) {
    const messages = save(folder, extension, content)
    await t.rejects(appWith(t, { messages }), { code: 'FST_FORMKEEPER_MESSAGES', message: new RegExp(`\\.${extension}:${line}: .*${cause.source}`) }, cause.source)
  }
  await t.rejects(appWith(t, { locales: { de: join(folder, 'none.yaml') } }), { code: 'FST_FORMKEEPER_MESSAGES', message: /none\.yaml: the file cannot be read/ })
})

t.test('what YAML allows is loaded as it was written', async t => {
  const folder = scratch(t)
  const manyUses = Array.from({ length: 120 }, (_, n) => `  field${n}: { present: *blank }\n`).join('')
  const manyMerges = Array.from({ length: 120 }, (_, n) => `form${n}: { <<: *all }\n`).join('')
  for (const [content, message] of [
    [`signup:\n  first: &blank Blank\n${manyUses}  age: *blank\n`, 'Blank'],
    [`signup: &all\n  age: Shared\n${manyMerges}`, 'Shared'],
    ['signup:\n  age: |-\n    年齢を\n    \u3000入力\n', '年齢を\n\u3000入力'],
    ['signup:\n  age: >-\n    \u3000年齢\n', '\u3000年齢'],
    ['signup:\n  age: |-\n    Note:\u00a0age\n', 'Note:\u00a0age'],
    ['signup:\n  age: "Âge\n    \u00a0?"\n', 'Âge \u00a0?'],
    ['signup:\n  age: Âge\n    \u00a0?\n', 'Âge \u00a0?'],
    ['signup:\n  age: "!Important do this"\n', '!Important do this'],
    ['signup:\n  age: !!str 18\n', '18'],
    ["signup:\n  age: ! '% of it'\n", '% of it'],
    ...['&unused Say it', '&Required Say it', '&Required "Say it"'].map(text => [`signup:\n  age: ${text}\n`, 'Say it']),
    ['other: #todo\nsignup:\n  name: #todo\n  age: Say it\n', 'Say it']
  ]) t.equal(form.parse('', { messages: save(folder, 'yaml', content) }).messages()[1], message)
})

t.test('a text that is left empty lets the look-up go on', async t => {
  const folder = scratch(t)
  for (const empty of ['""', "''", '', '# to be written']) {
    const content = `signup:\n  age:\n    present: ${empty}\n  name: ${empty}\nDEFAULT:\n  age: Next\nLABELS:\n  name: ${empty}\n`
    t.strictSame(form.parse('', { messages: save(folder, 'yaml', content) }).messages(), ['Name must be filled in', 'Next'], empty)
  }
  t.equal(form.parse('', { messages: save(folder, 'json', '{"signup":{"age":{"present":null,"DEFAULT":"Next"}}}') }).messages()[1], 'Next')
  t.equal(form.parse('', { messages: { signup: { age: { present: '' } } } }).messages()[1], 'Age must be filled in')
})

t.test('a text that YAML would cut, and a locale file of Formeze, are named with their line', async t => {
  const folder = scratch(t)
  for (const [content, message] of [
    ...['!Important do this', '! do this', '!!Important do this', '!Important', '&Co is needed', '&nbsp;Do this', '#1 is needed']
      .map(text => [`a:\n  b:\n    c: ${text}\n    d: x\n`, `:3: a text that starts with ${text[0]} must be in quotes`]),
    ['a:\n  b: |\n    x\n\u3000\u3000c: y\n', ':4: a no-break or full-width space'],
    ['a:\n  <<: text\n', '.yaml: Merge sources must be'],
    ['en:\n  hello: Hello\n  date: { formats: { short: x } }\n  formeze:\n    errors:\n      required: is needed\n', ':4: en → formeze is a locale file of Formeze, which has no equivalent'],
    ['de:\n  formeze:\n    labels:\n      name: Name\n', ':2: de → formeze is a locale file of Formeze, which has no equivalent']
  ]) t.throws(() => form.parse('', { messages: save(folder, 'yaml', content) }), { code: 'FST_FORMKEEPER_MESSAGES', message }, message)
})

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

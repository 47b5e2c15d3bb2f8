import { execFileSync } from 'node:child_process'
import t from 'tap'

t.test('a language is read only when it is used', async t => {
  const script = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module'
    const { readFileSync } = fs; const read = []
    fs.readFileSync = (path, ...rest) => { read.push(...String(path).match(/[\\w-]+\\.json$/g)?.filter(() => String(path).includes('locales')) ?? []); return readFileSync(path, ...rest) }
    syncBuiltinESMExports()
    const { f } = await import('fastify-formkeeper')
    const result = f.form({ fields: { a: f.text() } }).parse('', { locale: 'de' })
    f.form({ fields: { a: f.datetime() } }).parse('a=Monday, 1 July 2024 at noon')
    read.push('parsed'); result.messages(); console.log(read.join())`
  t.equal(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: '' } }).trim(), 'parsed,de.json')
})

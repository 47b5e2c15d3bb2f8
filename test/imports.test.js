import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import t from 'tap'

const files = readdirSync('lib', { recursive: true }).filter(name => name.endsWith('.ts')).map(name => join('lib', name))

function importsOf (file) {
  const paths = [...readFileSync(file, 'utf8').matchAll(/(?:from|import) '(\.[^']+)\.js'/g)].map(([, path]) => join(dirname(file), `${path}.ts`))
  return paths.filter(existsSync)
}

t.test('no file of lib/ imports itself, not even through others or for a type', async t => {
  const done = new Set()
  const cycles = []
  function visit (file, trail) {
    if (trail.includes(file)) return cycles.push([...trail.slice(trail.indexOf(file)), file].join(' → '))
    if (done.has(file)) return
    for (const imported of importsOf(file)) visit(imported, [...trail, file])
    done.add(file)
  }
  for (const file of files) visit(file, [])
  t.strictSame(cycles, [])
  t.ok(importsOf('lib/index.ts').length > 0, 'imports are found')
})

import { spawnSync } from 'node:child_process'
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

t.test('each folder imports only from those that CONTRIBUTING.md lists above it', async t => {
  const order = [...readFileSync('CONTRIBUTING.md', 'utf8').matchAll(/^\| `(\w+)\/` \|/gm)].map(([, folder]) => folder)
  const folderOf = file => file.split('/').length > 2 ? file.split('/')[1] : undefined
  t.strictSame(order.toSorted(), [...new Set(files.map(folderOf).filter(Boolean))].sort())
  // `types/` has no code, and describes all of it.
  const isLayered = file => folderOf(file) !== undefined && folderOf(file) !== 'types'
  const upward = files.filter(isLayered).flatMap(file => importsOf(file).filter(isLayered)
    .filter(imported => order.indexOf(folderOf(imported)) > order.indexOf(folderOf(file))).map(imported => `${file} → ${imported}`))
  t.strictSame(upward, [])
})

t.test('a plain form loads neither YAML nor the tables of media types and charsets', async t => {
  const hook = "import { writeSync } from 'node:fs'; export function load (url, context, next) { writeSync(2, url + '\\n'); return next(url, context) }"
  const script = `import { createRequire, register } from 'node:module'
    // tap puts modules of its own into each child process.
    const { cache } = createRequire(process.cwd() + '/'), preloaded = Object.keys(cache)
    register(${JSON.stringify(`data:text/javascript,${hook}`)})
    const { f, fillInForm } = await import('fastify-formkeeper')
    fillInForm('<input name=a>', null, { form: f.form({ fields: { a: f.int(), b: f.file({ accept: '.pdf' }) } }).parse('a=x'), errors: 'insert' })
    console.error(Object.keys(cache).filter(file => !preloaded.includes(file)).join('\\n'))`
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: '' } })
  const packages = new Set([...stderr.matchAll(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/g)].map(([, name]) => name))
  t.strictSame([...packages].sort(), ['@fastify/error', 'entities', 'fastify-plugin', 'parse5'])
})

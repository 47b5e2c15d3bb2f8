import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { LANGUAGES } from '../../dist/base/languages.js'
import { LIVE_SCRIPT } from '../../dist/live/script.js'
import { multipart, PNG, scratch, urlencoded } from '../support/server.js'

const upload = multipart([['name', 'Ada'], ['photo', PNG, 'a.png']])
const REQUESTS = [
  ...LANGUAGES.map(language => urlencoded('name=', { 'accept-language': language })),
  urlencoded('name=%93%FA', { charset: 'Shift_JIS' }),
  urlencoded('name=%8C%63', { charset: 'EUC-KR' }),
  { ...upload, payload: upload.payload.toString('latin1') },
  { url: '/live.js' }
]

const SERVER = `
  import Fastify from 'fastify'
  import formkeeper, { f } from './dist/bundle/index.js'

  async function main () {
    const app = Fastify()
    await app.register(formkeeper, { locales: ${JSON.stringify(Object.fromEntries(LANGUAGES.map(language => [language, {}])))}, liveScript: '/live.js' })
    const fields = { name: f.text(), photo: f.file({ accept: 'image/*', optional: true }) }
    app.post('/', { config: { formkeeper: { fields } } }, ({ form }, reply) => {
      return form.values.photo?.type ?? form.values.name ?? reply.fillInForm('<p data-error-for=name></p>')
    })
    const bodies = []
    for (const { payload, ...request } of ${JSON.stringify(REQUESTS)}) {
      bodies.push((await app.inject({ ...request, payload: payload && Buffer.from(payload, 'latin1') })).body)
    }
    console.log(JSON.stringify(bodies))
  }
  main()`

/** Fastify is CommonJS, and esbuild leaves its requires of Node's own modules to this. */
const REQUIRE = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);"

for (const [format, file, banner] of [['esm', 'server.mjs', REQUIRE], ['cjs', 'server.cjs', '']]) {
  t.test(`a server that esbuild bundles as ${format} needs nothing beside it`, async t => {
    const cwd = scratch(t)
    const { warnings } = buildSync({
      stdin: { contents: SERVER, resolveDir: fileURLToPath(new URL('../..', import.meta.url)) },
      outfile: join(cwd, file),
      bundle: true,
      minify: true,
      keepNames: true,
      platform: 'node',
      format,
      banner: { js: banner }
    })
    t.strictSame(warnings, [])
    const output = execFileSync(process.execPath, [file], { cwd, encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: '' } })
    const bodies = JSON.parse(output)
    const said = LANGUAGES.map(locale => f.form({ fields: { name: f.text() } }).parse('', { locale }).messages()[0])
    t.match(bodies[LANGUAGES.indexOf('de')], /muss ausgefüllt werden/)
    t.strictSame(said.filter((message, index) => !bodies[index].replaceAll('&quot;', '"').includes(message)), [])
    t.strictSame(bodies.slice(LANGUAGES.length), ['日', '똠', 'image/png', LIVE_SCRIPT])
  })
}

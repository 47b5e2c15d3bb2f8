// The package as a user gets it: installed outside the checkout, running the examples of the README and the docs.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { transformSync } from 'esbuild'
import t from 'tap'
import * as exported from 'fastify-formkeeper'
import { launch, screenshot, submit } from './support/browser.js'
import { blocksOf, filesOf, writeFiles } from './support/docs.js'
import { PNG, scratch } from './support/server.js'

const env = { ...process.env, NODE_OPTIONS: '', PORT: '0' }
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env }).catch(error => { throw new Error(error.message + error.stdout) })).stdout
const [server, ...scripts] = blocksOf('README.md')
const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))

const INFERRED = `type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false
  const inferred: Same<[typeof age, typeof colours], [number, Array<'red' | 'green' | 'blue'>]> = true\n`

/** An app's declaration files must be able to name all of these. */
const EXPORTED = `import { f } from 'fastify-formkeeper'; import { journey } from 'fastify-formkeeper/journey'; import { z } from 'zod'
  export const shop = f.extend({ filters: { a: text => text } })
  export const field = shop.list(f.group({ n: f.int() }))
  export const same = f.same(['a', 'b'])
  export const form = f.form({ fields: { field, other: f.text() }, combinations: { any: f.any(['other']) } })
  export const checked = f.form({ fields: { field }, check () {} })
  export const result = form.parse({})
  export const asked = f.text({ definedIf: { by: 'email' } })
  export const narrowed = f.form({ fields: { by: f.choice({ values: ['email', 'post'] }), asked, day: f.date({ lte: () => 'today' }) } })
  export const made = f.from(z.object({ a: z.string() }), { fields: { b: f.file() } })
  export const steps = journey().step('one', narrowed).step('two', made, { when: { by: 'post' } })
  export const dated = f.form({ fields: { y: f.int(), m: f.int(), d: f.int(), cart: f.record(field, { keys: f.uint() }) }, combinations: { day: f.dateParts(['y', 'm', 'd']) } })
  export const derived = dated.partial().omit(['y']).extend({ check () {} })`

const IMPORTS = "import Fastify from 'fastify'; import formkeeper, { f } from 'fastify-formkeeper'; const app = Fastify()\n"

const TAKEN_FOR_GRANTED = `const some = f.form({ fields: {} })
  app.post('/', request => request.file())
  declare global {
    const reply: import('fastify').FastifyReply, page: string, stored: object, fields: {}, profile: typeof some, user: typeof some, signup: typeof some
    const save: (values: object) => string, isFree: (name: string) => Promise<boolean>, createAccount: () => string, handler: () => string
  }
  declare module 'fastify' { interface FastifyRequest { user: { id: string }, session: { draft?: import('fastify-formkeeper').FormSnapshot } } }`

async function install (t, source, ...more) {
  const folder = scratch(t)
  writeFileSync(join(folder, 'package.json'), '{ "private": true }')
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', source, ...['fastify', ...more].map(name => `${name}@${devDependencies[name]}`))
  return folder
}

async function start (t, folder, name, code) {
  writeFileSync(join(folder, name), code)
  const child = spawn(process.execPath, [name], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] })
  t.teardown(() => child.kill())
  return String(await once(child.stdout, 'data')).trim()
}

async function takesBrowsersPost (t, folder) {
  const { browser, skip } = await launch(t)
  await t.test('in a browser', { skip }, async t => {
    const page = await browser.newPage()
    await page.goto(await start(t, folder, 'app.mjs', server))
    await page.fill('[name=age]', '17')
    await page.check('[value=red]')
    await page.check('[value=blue]')
    t.equal((await submit(page)).status(), 422)
    t.match(await page.textContent('form'), 'Age must be 18 or more')
    t.strictSame(await page.$eval('form', form => [...new FormData(form).values()]), ['17', 'red', 'blue'])
    await page.fill('[name=age]', '36')
    t.equal(await (await submit(page)).text(), 'Next year you will be 37, in red and blue.')
  })
}

/** examples/order, copied out as a newcomer would copy it. */
async function servesInvoices (t, folder) {
  const { browser, skip } = await launch(t)
  await t.test('examples/order in a browser', { skip }, async t => {
    cpSync('examples/order', join(folder, 'order'), { recursive: true })
    writeFileSync(join(folder, 'order/package.json'), '{ "type": "module" }')
    for (const name of ['app', 'invoice']) writeFileSync(join(folder, `order/${name}.js`), transformSync(readFileSync(`examples/order/${name}.ts`), { loader: 'ts' }).code)
    const serve = `import Fastify from 'fastify'; import order from './order/app.js'
      console.log(await Fastify().register(order, { prefix: '/order' }).listen({ port: 0, host: '127.0.0.1' }))`
    const page = await browser.newPage({ javaScriptEnabled: false })
    const lines = () => page.locator('[data-row] input').evaluateAll(inputs => inputs.map(({ value }) => value))
    const fill = async values => { for (const [name, value] of Object.entries(values)) await page.fill(`[name="${name}"]`, value) }

    await page.goto(`${await start(t, folder, 'invoices.mjs', serve)}/order/new`)
    await fill({ customer: 'Ada & Co', due: '2027-01-31', 'items[0][description]': 'Poster', 'items[0][quantity]': '2', 'items[0][price]': '4' })
    await page.setInputFiles('#attachment', { name: 'order.png', mimeType: 'image/png', buffer: PNG })
    await submit(page, 'text=Add a line')
    await fill({ 'items[1][description]': 'Card', 'items[1][quantity]': 'ten', 'items[1][price]': '0,5' })
    await submit(page, '[value="up:items[1]"]')
    t.equal((await submit(page, 'text=Publish')).status(), 422)
    t.strictSame(await lines(), ['Card', 'ten', '0,5', 'Poster', '2', '4'])
    t.match(await page.locator('[data-error-summary] a').allTextContents(), [/^Row 1: Quantity must be/])

    await fill({ 'items[0][quantity]': '10' })
    await submit(page, 'text=Publish')
    t.equal(await page.textContent('li'), 'Ada & Co, published')
    await submit(page, 'text=Ada & Co')
    t.strictSame([await lines(), await page.textContent('[data-kept-for] a')], [['Card', '10', '0.50', 'Poster', '2', '4.00'], 'order.png'])
  })
}

/** Does what the tutorial says, and sees what it promises. */
async function followsTutorial (t, folder) {
  const { browser, skip } = await launch(t)
  await t.test('the tutorial in a browser', { skip }, async t => {
    const [server, read, drawn, edited, tests] = filesOf('docs/tutorial.md')
    const page = await browser.newPage({ viewport: { width: 500, height: 400 } })
    const errors = () => page.locator('[data-error-for]').allTextContents()
    async function open (file) {
      writeFiles(folder, [file])
      await page.goto(await start(t, folder, server.name, server.code))
    }

    await open(read)
    await page.getByLabel('Title').fill('Omelette')
    await page.getByLabel('Serves').fill('none')
    await submit(page)
    t.strictSame(await errors(), ['Serves must be a whole number'])
    await page.getByLabel('Serves').fill('2')
    t.equal(await (await submit(page)).text(), 'Omelette needs 4 eggs.')

    await open(drawn)
    await submit(page)
    t.equal((await errors()).length, 3)

    await open(edited)
    await page.getByLabel('Title').fill('Crêpe')
    await submit(page, 'text=Add another')
    await page.getByLabel('Name').last().fill('Flour')
    await page.getByLabel('Grams').last().fill('50')
    await screenshot(page, 'tutorial')
    t.equal((await submit(page, 'text=Save')).status(), 200)
    t.strictSame([await page.getByLabel('Title').inputValue(), await page.getByLabel('Name').last().inputValue()], ['Crêpe', 'Flour'])

    writeFiles(folder, [tests])
    t.match(await run(folder, process.execPath, '--test'), /pass 2\n/)
  })
}

async function servesFirstExample (t, folder) {
  const required = `(async () => {\n${server.replace(/import (\w+)(?:, (\{.*\}))? from ('.*')/g, (_, name, named, from) => `const ${name} = require(${from});${named ? ` const ${named} = ${name}` : ''}`)}})()`
  for (const [name, code] of [['app.mjs', server], ['app.cjs', required]]) {
    const address = await start(t, folder, name, code)
    const post = async age => (await fetch(address, { method: 'POST', body: new URLSearchParams({ age, colours: 'red' }) })).text()
    t.match(await (await fetch(address)).text(), /<input [^>]*name="age"/, name)
    t.match(await post('17'), /Age must be 18 or more[^]*value="red" checked/, name)
    t.equal(await post('36'), 'Next year you will be 37, in red.', name)
  }
}

t.test('the exports are those that the docs name', async t => {
  t.strictSame(Object.keys(exported), ['default', 'f', 'fillInForm', 'module.exports'])
  const docs = readFileSync('docs/forms.md', 'utf8')
  const types = [...readFileSync('lib/index.ts', 'utf8').matchAll(/export type \{ (.*) \}/g)].flatMap(([, names]) => names.split(', '))
  t.strictSame(types.filter(name => !docs.includes(`\`${name}\``)), [])
})

t.test('from npm pack', async t => {
  const packed = scratch(t)
  await run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', packed)
  const folder = await install(t, join(packed, readdirSync(packed)[0]), '@types/node', '@fastify/swagger', '@fastify/cookie', '@fastify/csrf-protection', 'eta', 'zod')
  await servesFirstExample(t, folder)
  await takesBrowsersPost(t, folder)
  await servesInvoices(t, folder)
  await followsTutorial(t, folder)

  for (const [index, code] of scripts.entries()) {
    writeFileSync(join(folder, `script${index}.mjs`), code)
    t.equal(await run(folder, process.execPath, `script${index}.mjs`), [...code.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join(''))
  }

  await t.test('the other entry points load', async t => {
    const script = `import { checkPage } from 'fastify-formkeeper/check'; import { transform } from 'fastify-formkeeper/swagger'
      import { f } from 'fastify-formkeeper'; import { readFileSync } from 'node:fs'
      const form = f.form({ encoding: 'EUC-KR', fields: { a: f.text() } })
      const script = readFileSync(new URL(import.meta.resolve('fastify-formkeeper/live.js')), 'utf8')
      console.log(form.parse('a=%8C%63').values.a, form.parse('', { locale: 'de' }).messages()[0], checkPage('', form)[0].code, typeof transform, /Precognition/i.test(script))`
    t.equal(await run(folder, process.execPath, '--input-type=module', '-e', script), '똠 Das Feld „A“ muss ausgefüllt werden noControl function true\n')
  })

  async function compile (name, modules, ...more) {
    const files = modules.map((_, index) => `${name}${index}.mts`)
    files.forEach((file, index) => writeFileSync(join(folder, file), modules[index]))
    const flags = ['--strict', '--declaration', '--outDir', 'out', '--module', 'nodenext', '--target', 'es2023', '--types', 'node', ...more]
    t.equal(await run(folder, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...flags, ...files), '', name)
  }

  const typedServer = server.replace(/^(?= {2}return `Next year)/m, INFERRED)
  t.not(typedServer, server)
  await compile('readme', [typedServer, ...scripts, EXPORTED])

  // A page of the reference is one module, in JavaScript, whose parameters have no annotations.
  const pages = readdirSync('docs').filter(name => name.endsWith('.md') && name !== 'tutorial.md').map(name => IMPORTS + blocksOf(join('docs', name)).join('\n'))
  await compile('docs', [IMPORTS + TAKEN_FOR_GRANTED, ...pages], '--noImplicitAny', 'false')
})

t.test('from a git URL', { skip: !existsSync('.git') && 'this is not a git checkout' }, async t => {
  // A repository of the files as they are now, committed or not.
  const repository = join(scratch(t), 'repository')
  mkdirSync(repository)
  for (const file of (await run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard')).trim().split('\n').filter(existsSync)) cpSync(file, join(repository, file))
  for (const command of [['init'], ['add', '.'], ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'test']]) await run(repository, 'git', ...command)
  await servesFirstExample(t, await install(t, `git+${pathToFileURL(repository)}`))
})

// Runs the code of the tutorial and of each how-to page, and follows the manual's links.
import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import t from 'tap'
import { filesOf, writeFiles } from './support/docs.js'
import { skip, startRedis } from './support/redis.js'

for (const page of ['tutorial.md', ...readdirSync('docs/how-to').map(name => `how-to/${name}`)]) {
  const files = filesOf(`docs/${page}`)
  const needsRedis = files.some(({ code }) => code.includes('REDIS_URL'))
  t.test(page, { skip: needsRedis && skip }, async t => {
    // Inside the checkout, where its packages are found.
    mkdirSync('.tap', { recursive: true })
    const cwd = mkdtempSync('.tap/docs-')
    t.teardown(() => rmSync(cwd, { recursive: true }))
    writeFiles(cwd, files)
    const env = { ...process.env, NODE_OPTIONS: '', REDIS_URL: needsRedis ? (await startRedis(t)).url : '' }
    t.match(files.at(-1), { name: 'app.test.mjs', code: /assert\./ })
    await t.resolves(promisify(execFile)(process.execPath, ['app.test.mjs'], { cwd, env }))
  })
}

t.test('each link leads to a file and a heading that exist', async t => {
  const pages = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs', { recursive: true }).filter(name => name.endsWith('.md')).map(name => `docs/${name}`)]
  const proseOf = file => readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '')
  const anchorsOf = file => [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, text]) => text.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'))
  const links = pages.flatMap(page => [...proseOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => {
    return { page, file: path === '' ? page : join(dirname(page), path), anchor }
  }))
  t.strictSame(links.filter(({ file, anchor }) => !existsSync(file) || (anchor !== '' && !anchorsOf(file).includes(anchor))), [])
  t.strictSame(pages.slice(2).filter(page => !links.some(({ file }) => file === page)), [], 'and each page is linked to')
})

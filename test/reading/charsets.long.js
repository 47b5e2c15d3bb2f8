import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import Fastify from 'fastify'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { charsetNamed, decoderFor } from '../../dist/entries/charset.js'
import { launch, serve, submit } from '../support/browser.js'

const numbered = (prefix, numbers) => numbers.map(number => `${prefix}${number}`)
const SINGLE_BYTE = [
  'ibm866', 'iso-8859-8-i', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic', 'x-user-defined',
  ...numbered('iso-8859-', [2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16]),
  ...numbered('windows-', [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258])
]
const MULTI_BYTE = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis']

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index)
const pairs = (leads, trails, before = [], after = []) => leads.flatMap(lead => trails.map(trail => [...before, lead, trail, ...after]))

/** Every sequence of one or two bytes, and the longer ones of the charsets that have them. */
function sequencesOf (charset) {
  const single = range(0, 255).map(byte => [byte])
  if (!MULTI_BYTE.includes(charset)) return single
  if (charset === 'iso-2022-jp') return [...single, ...pairs(range(0x21, 0x7e), range(0x21, 0x7e), [0x1b, 0x24, 0x42], [0x1b, 0x28, 0x42])]
  const double = [...single, ...pairs(range(0x81, 0xfe), range(0x40, 0xfe))]
  if (charset === 'euc-jp') return [...double, ...pairs(range(0xa1, 0xfe), range(0xa1, 0xfe), [0x8f])]
  if (charset !== 'gb18030') return double
  return [...double, ...pairs([0x81, 0x82, 0x83, 0x84, 0x95], range(0x30, 0x39)).flatMap(start => pairs(range(0x81, 0xfe), range(0x30, 0x39), start))]
}

t.setTimeout(240_000)
const { browser, skip } = await launch(t)

t.test('every legacy charset is decoded as Chromium decodes it', { skip, timeout: 120_000 }, async t => {
  const page = await browser.newPage()
  for (const charset of [...SINGLE_BYTE, ...MULTI_BYTE]) {
    const sequences = sequencesOf(charset)
    const theirs = JSON.parse(await page.evaluate(([charset, sequences]) => {
      return JSON.stringify(JSON.parse(sequences).map(bytes => new TextDecoder(charset).decode(new Uint8Array(bytes))))
    }, [charset, JSON.stringify(sequences)]))
    const decode = decoderFor(charsetNamed(charset))
    // Chromium makes a lone surrogate of the four Big5 codes that stand for a letter with an accent.
    const differing = sequences.filter((bytes, index) => theirs[index].isWellFormed() && decode(Buffer.from(bytes)).toWellFormed() !== theirs[index])
    t.strictSame(differing.slice(0, 10).map(bytes => Buffer.from(bytes).toString('hex')), [], charset)
  }
})

t.test('what a visitor types into a legacy page arrives as typed, and what its charset lacks as a reference', { skip, timeout: 120_000 }, async t => {
  const app = Fastify()
  await app.register(formkeeper)
  app.get('/', ({ query }, reply) => reply.type(`text/html; charset=${query.charset}`)
    .send(`<form method=post enctype="${query.enctype}"><input type=hidden name=_charset_><input name=a><button>Send</button></form>`))
  app.post('/', { config: { formkeeper: { fields: { a: f.text() } } } }, request => request.form.values)
  const address = await serve(t, app)
  const page = await browser.newPage()
  for (const [charset, typed, read = typed] of [
    ['EUC-KR', '똠방각하'], ['Big5', '恒碁€'], ['GBK', '€镕'], ['gb18030', '𠮷\ufffd'], ['Shift_JIS', '髙﨑①表'], ['EUC-JP', '髙①'],
    ['ISO-2022-JP', '日本'], ['ISO-8859-16', 'Științe'], ['KOI8-U', 'Ўґ'], ['windows-1252', '€〜', '€&#12316;']
  ]) {
    for (const enctype of ['application/x-www-form-urlencoded', 'multipart/form-data']) {
      await page.goto(`${address}/?${new URLSearchParams({ charset, enctype })}`)
      await page.fill('[name=a]', typed)
      t.strictSame(await (await submit(page)).json(), { a: read }, `${charset} as ${enctype}`)
    }
  }
})

const PARSE = "console.log(f.form({ encoding: 'EUC-KR', fields: { a: f.text() } }).parse('a=%8C%63%B9%E6%B0%A2%C7%CF').values.a)"
const run = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: '' } }).trim()

t.test('the tables are loaded only when a legacy charset is used', async t => {
  const script = `import { createRequire } from 'node:module'
    import { f } from 'fastify-formkeeper'
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some(path => path.includes('@exodus'))
    f.form({ encoding: 'UTF-8', fields: { a: f.text() } }).parse('a=%C3%A9&_charset_=utf-8')
    console.log(isLoaded()); ${PARSE}; console.log(isLoaded())`
  t.equal(run(['--input-type=module', '-e', script]), 'false\n똠방각하\ntrue')
})

t.test('a host that cannot require ES modules decodes too', async t => {
  const script = `import { f } from 'fastify-formkeeper'; await import('@exodus/bytes/encoding.js'); await new Promise(setImmediate); ${PARSE}`
  t.equal(run(['--no-experimental-require-module', '--input-type=module', '-e', script]), '똠방각하')
})

t.test('a bundle takes the tables along', async t => {
  const folder = t.testdir()
  // Any ESM bundle of CommonJS packages, Fastify among them, needs this line.
  const banner = { esm: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);", cjs: '' }
  for (const [format, name] of [['esm', 'server.mjs'], ['cjs', 'server.cjs']]) {
    const stdin = { contents: `import { f } from 'fastify-formkeeper'; ${PARSE}`, resolveDir: process.cwd() }
    const { outputFiles: [{ text }] } = await build({ stdin, format, bundle: true, platform: 'node', write: false, banner: { js: banner[format] }, tsconfigRaw: {} })
    t.notMatch(text, /require\(["']@exodus/, 'nothing is left to be found at run time')
    writeFileSync(join(folder, name), text)
    t.equal(run([name], folder), '똠방각하', format)
  }
})

t.test('labels are those of browsers', async t => {
  t.strictSame(['ks_c_5601-1987', ' Latin1 ', 'x-sjis', 'UTF-16', 'iso-2022-kr', 'constructor'].map(charsetNamed), ['euc-kr', 'windows-1252', 'shift_jis', 'utf-8', undefined, undefined])
})

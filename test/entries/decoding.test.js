import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { isPlainUtf8, parseUrlencoded } from '../../dist/entries/urlencoded.js'
import { Name } from '../../dist/names/name.js'
import { runs } from '../support/forms.js'
import { formApp, json, multipart, urlencoded } from '../support/server.js'

const madeOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }).map(chosen => chosen.join(''))

t.test('the percent decoder agrees with URLSearchParams, and marks exactly what is not UTF-8', async t => {
  t.doesNotThrow(() => fc.assert(fc.property(madeOf('a', '=', '&', '+', '%', '%2', '%zz', '%2B', '%26', '%00', '%C3', '%A9', '%c3%a9', '%FF', '%F0%9F%98%80', '%ED%A0%80', '%EF%BB%BF', '__proto__'), text => {
    const entries = Object.entries(parseUrlencoded(Buffer.from(text), {}, 100)).flatMap(([name, values]) => [values].flat().map(value => [name, value]))
    const sorted = pairs => JSON.stringify(pairs.map(pair => pair.map(part => part.toWellFormed())).sort())
    const expected = [...new URLSearchParams(text)]
    const garbled = expected.flat().some(part => part.includes('\ufffd'))
    return sorted(entries) === sorted(expected) && entries.flat().some(part => !part.isWellFormed()) === garbled && !(garbled && isPlainUtf8(Buffer.from(text)))
  }), runs(5000)))
})

t.test('the name decoder loses nothing, and reads both spellings alike', async t => {
  t.doesNotThrow(() => fc.assert(fc.property(madeOf('a', '0', '[', ']', '.', '[]', '[b]', '.c', ' ', 'é'), name => Name.read(name).segments.reduce((copy, { key, dotted }) => copy.child(key, dotted), Name.FORM).text === name), runs(5000)))
  t.doesNotThrow(() => fc.assert(fc.property(fc.array(fc.tuple(fc.stringMatching(/^[^.[\]]+$/), fc.boolean()), { minLength: 1, maxLength: 5 }), steps => {
    const name = steps.map(([key, dotted], index) => index === 0 ? key : dotted ? `.${key}` : `[${key}]`).join('')
    return Name.read(name).id === steps.map(([key]) => key).join('.')
  }), runs(1000)))
})

t.test('charsets, for bodies and queries', async t => {
  const fields = { a: f.text(), 名: f.text({ optional: true }) }
  const plain = await formApp(t, { fields })
  for (const [charset, bytes, text] of [['Shift_JIS', '93fa967b955c', '日本表'], ['EUC-JP', 'c6fccbdc', '日本'], ['windows-1252', '8093e9', '€“é'], ['ISO-8859-1', 'e9', 'é'], ['ISO-2022-JP', '1b2442467c1b2842', '日']]) {
    const [escaped, raw] = [bytes.replace(/../g, '%$&'), Buffer.from(bytes, 'hex')]
    const legacy = await formApp(t, { fields, encoding: charset })
    for (const [app, request] of [
      [plain, urlencoded(`a=${escaped}`, { charset })], [plain, urlencoded(`a=${escaped}&_charset_=${charset}`)], [plain, `/?a=${escaped}&_charset_=${charset}`], [plain, multipart([['a', raw], ['_charset_', charset]])],
      [legacy, urlencoded(`a=${escaped}`)], [legacy, `/?a=${escaped}`], [legacy, multipart([['a', raw]])], [legacy, urlencoded(`a=${encodeURIComponent(text)}`, { charset: 'utf-8' })], [legacy, json({ a: text })]
    ]) t.strictSame((await app.inject(request)).json().values, { a: text }, charset)
  }
  t.strictSame((await plain.inject(urlencoded('a=1&%96%BC=2', { charset: 'sjis' }))).json().values, { a: '1', 名: '2' })
  t.equal(f.form({ fields, encoding: 'Shift_JIS' }).parse('a=%93%FA').values.a, '日')
  t.match((await plain.inject(urlencoded('a=1', { charset: 'klingon' }))).json(), { statusCode: 415, code: 'FST_FORMKEEPER_CHARSET' })
})

t.test('bytes that are not valid fail encoding, and the rest is read and shown again', async t => {
  const fields = { a: f.text(), b: f.text() }
  const app = await formApp(t, { fields })
  const bad = Buffer.from('caf\xe9', 'latin1')
  for (const request of [
    urlencoded('a=caf%E9&b=100%+%C3%A9'), '/?a=caf%E9&b=100%+%C3%A9', urlencoded(Buffer.concat([Buffer.from('b=100%25+é&a='), bad])), multipart([['a', bad], ['b', '100% é']]),
    { ...json({}), payload: Buffer.concat([Buffer.from('{"b":"100% é","a":"'), bad, Buffer.from('"}')]) }, urlencoded('a=%93&b=100%+%85', { charset: 'Shift_JIS' })
  ]) {
    const { values, errors } = (await app.inject(request)).json()
    t.strictSame([values, errors], request.headers?.['content-type'].includes('JIS') ? [{}, ['a:encoding', 'b:encoding']] : [{ b: '100% é' }, ['a:encoding']])
  }
  const filling = await formApp(t, { fields }, {}, (_, reply) => reply.fillInForm('<input name=a>', { errors: false }))
  t.equal((await filling.inject(urlencoded('a=caf%E9+au+lait'))).body, '<input name="a" value="caf\ufffd au lait">')
})

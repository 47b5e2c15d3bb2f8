import t from 'tap'
import { f } from 'fastify-formkeeper'
import { fails, readAsync } from '../support/forms.js'
import { PNG } from '../support/server.js'

const JPEG = Buffer.from('ffd8ffe000104a46494600010100000100010000ffd9', 'hex')
const PDF = '%PDF-1.7\n1 0 obj\n<<>>\nendobj\n'
const OLE = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(600)])
const EXE = Buffer.concat([Buffer.from('MZ'), Buffer.alloc(100)])
const SVG = '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>'
const OCTETS = 'application/octet-stream'

t.test('accept judges by content where there is a signature, and otherwise by name and declared type', async t => {
  for (const [accept, content, name, declared, judged] of [
    ['image/*', PNG, 'a.png', 'image/png', 'image/png'],
    ['image/*', PNG, 'scan', OCTETS, 'image/png'],
    ['image/png', JPEG, 'a.png', 'image/png', undefined],
    ['image/*', '<script>', 'a.png', 'image/png', undefined],
    ['image/*', '<script>', 'a', 'image/x-new', undefined],
    ['image/*', '<script>', 'a.svg', 'image/svg+xml', undefined],
    ['image/*', '', 'a.png', 'image/png', undefined],
    ['image/svg+xml', SVG, 'a.svg', OCTETS, 'image/svg+xml'],
    ['image/jpg', JPEG, 'a.jpeg', 'image/jpeg', 'image/jpeg'],
    ['.JPG', JPEG, 'a.jpeg', '', 'image/jpeg'],
    ['image/*, .pdf', PDF, 'a.PDF', OCTETS, 'application/pdf'],
    ['.pdf', 'text', 'a.pdf', 'application/pdf', undefined],
    ['text/csv', 'a,b\n1,2', 'a.csv', 'application/vnd.ms-excel', 'text/csv'],
    [['.txt', '.csv'], 'a,b', 'A.CSV', OCTETS, 'text/csv'],
    ['.csv', 'BMI,weight\n22,70\n', 'a.csv', 'text/csv', 'text/csv'],
    ['.csv', Buffer.from('\ufeffa,b\n1,2', 'utf16le'), 'a.csv', 'text/csv', 'text/csv'],
    ['text/csv', 'a,b', 'export', 'text/csv', 'text/csv'],
    ['text/csv', 'a,b', 'a.html', 'text/csv', undefined],
    ['.csv', EXE, 'a.csv', 'text/csv', undefined],
    ['.csv', PDF, 'a.csv', 'text/csv', undefined],
    ['.doc', OLE, 'a.doc', OCTETS, 'application/msword'],
    ['.ourown', 'x', 'a.ourown', '', OCTETS]
  ]) {
    const file = await readAsync(f.file({ accept }), new File([content], name, { type: declared }))
    t.strictSame(file instanceof File ? file.type : file, judged ?? fails('accept'), `${accept} and ${name} (${declared})`)
  }
})

t.test('an untouched input is blank, an empty file is not, and a name is no file', async t => {
  t.strictSame(await readAsync(f.file({ accept: 'image/*' }), new File([], '')), fails('present'))
  t.equal(await readAsync(f.file({ optional: true }), new File([], '')), undefined)
  t.equal((await readAsync(f.file(), new File([], 'empty.txt'))).name, 'empty.txt')
  t.strictSame(await readAsync(f.file(), 'photo.png'), fails('file'))
})

t.test('the message names types as people know them', async t => {
  const result = await f.form({ fields: { cv: f.file({ accept: 'application/pdf,.pdf,.docx' }) } }).parseAsync({ cv: new File(['x'], 'a.txt') })
  t.strictSame(result.messages(), ['Cv must be a file of this type: PDF or DOCX'])
})

t.test('maxSize includes its last byte', async t => {
  t.equal((await readAsync(f.file({ maxSize: 3 }), new File(['abc'], 'a'))).size, 3)
  t.strictSame(await readAsync(f.file({ maxSize: 3 }), new File(['abcd'], 'a')), fails('maxSize'))
  t.strictSame(await readAsync(f.file(), new File([Buffer.alloc(10 * 1024 * 1024 + 1)], 'a')), fails('maxSize'))
})

t.test('parseAsync takes FormData with files', async t => {
  const data = new FormData()
  for (const name of ['a.png', 'b.png']) data.append('photos', new Blob([PNG]), name)
  data.append('title', 'Hi')
  const form = f.form({ fields: { title: f.text(), photos: f.selection({ of: f.file({ accept: 'image/png' }), count: [1, 2] }) } })
  const result = await form.parseAsync(data)
  t.strictSame(result.values.photos.map(file => file.name), ['a.png', 'b.png'])
  t.strictSame(result.toJSON().input, { title: 'Hi' })
  t.throws(() => form.parse(data), { code: 'FST_FORMKEEPER_ASYNC' })
})

import { gzipSync } from 'node:zlib'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { launch } from '../support/browser.js'
import { fails, readAsync } from '../support/forms.js'
import { PNG } from '../support/server.js'

const bytes = (...pieces) => Buffer.concat(pieces.map(piece => typeof piece === 'number' ? Buffer.alloc(piece) : Buffer.from(piece, 'latin1')))
const hex = text => Buffer.from(text, 'hex')
/** A compound file whose directory, in its first sector, names one stream. */
const compound = stream => bytes(hex('d0cf11e0a1b11ae1'), 504, Buffer.from(stream, 'utf16le'), 512)
const branded = brand => bytes('\0\0\0\x10ftyp', brand, 100)
const ZIP = bytes('PK\x05\x06', 18)
const ASF = bytes(hex('3026b2758e66cf11a6d900aa0062ce6c'), 20)
const MATROSKA = bytes(hex('1a45dfa38b428288'), 'matroska', 40)
const XML = '<?xml version="1.0"?>\n<html></html>'
const RTF = '{\\rtf1 Hi}'

async function judge (accept, content, name, type = '') {
  const file = await readAsync(f.file({ accept }), new File([content], name, { type }))
  return file instanceof File ? file.type : file
}

t.test('a file whose content fits its extension passes that extension and its types', async t => {
  for (const [content, name, ...types] of [
    [compound('__substg1.0'), 'a.msg', 'application/vnd.ms-outlook'],
    [compound('EncryptedPackage'), 'a.xlsx', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
    [compound('Contents'), 'a.pub', 'application/x-mspublisher'],
    [ASF, 'a.wmv', 'video/x-ms-wmv', 'video/*'], [ASF, 'a.wma', 'audio/x-ms-wma', 'audio/*'], [MATROSKA, 'a.mka', 'audio/matroska', 'audio/*'],
    [branded('heic'), 'a.heif', 'image/heif', 'image/*'], [branded('mif1'), 'a.avif', 'image/avif'], [branded('3gp4'), 'a.m4a', 'audio/x-m4a', 'audio/*'],
    [ZIP, 'a.xps', 'application/vnd.ms-xpsdocument'], [ZIP, 'a.cbz', 'application/vnd.comicbook+zip'], [ZIP, 'a.usdz', 'model/vnd.usdz+zip'], [ZIP, 'a.jar', 'application/java-archive'],
    [gzipSync('<svg/>'), 'a.svgz', 'image/svg+xml', 'image/*'], [`<!--${' '.repeat(9000)}--><svg/>`, 'a.svg', 'image/svg+xml'],
    ['Warning: x\r\n%PDF-1.4\n', 'a.pdf', 'application/pdf'], [bytes(20, '\xff\xfb\x90', 400), 'a.mp3', 'audio/mp3'], [bytes('RF64', 4, 'WAVE', 40), 'a.wav', 'audio/x-wav'],
    [XML, 'a.html', 'text/html'], [XML, 'a.txt', 'text/plain'], [XML, 'a.xml', 'text/xml', 'text/*'], ['%!TEX root = a.tex\n', 'a.tex', 'application/x-tex', 'text/x-tex'],
    [bytes('\0\0\x02', 40), 'a.tga', 'image/x-tga'], ['solid ground\n', 'a.txt', 'text/plain'], ['export {}\n', 'a.ts'], ['BEGIN:VCARD\n', 'a.vcf', 'text/vcard', 'text/x-vcard'],
    [RTF, 'a.rtf', 'text/rtf', 'application/rtf', 'application/x-rtf'], [RTF, 'a.doc', 'application/msword'], ['a: 1', 'a.yml', 'application/yaml']
  ]) {
    for (const accept of [name.slice(1), ...types]) t.type(await judge(accept, content, name), 'string', `${name} as ${accept}`)
  }
})

t.test('what is plainly something else is refused', async t => {
  for (const [content, name, ...accepts] of [
    [compound('Workbook'), 'a.xlsx', '.xlsx'], [compound('x'), 'a.pdf', '.pdf'], [ZIP, 'a.docx', '.docx'], [ZIP, 'a.doc', '.doc'], [ZIP, 'a.json', '.json'], [ZIP, 'a.pcx', 'image/*'],
    [PNG, 'a.mka', '.mka', 'audio/*'], ['<script>', 'a.wmv', '.wmv', 'video/*'], ['text', 'a.cbz', '.cbz'], ['export {}', 'a.ts', 'video/*'], [branded('heic'), 'a.mp4', 'video/*', 'audio/*'],
    [gzipSync('<html>'), 'a.svgz', '.svgz', 'image/*'], [XML, 'a.svg', 'image/*'], [XML, 'a.json', '.json'], [XML, 'a.png', 'image/*'], ['%!PS-Adobe-3.0\n', 'a.tex', '.tex'],
    [bytes(PNG, '%PDF-1.4\n'), 'a.pdf', '.pdf'], ['It starts with %PDF-1.4 and so on', 'a.txt', '.pdf']
  ]) {
    for (const accept of accepts) t.strictSame(await judge(accept, content, name), fails('accept'), `${name} as ${accept}`)
  }
})

const errorOf = async (options, content, locale) => (await f.form({ fields: { x: f.file(options) } }).parseAsync({ x: new File([content], 'a.pdf') }, { locale })).errors[0]

t.test('messages use words that a visitor knows', async t => {
  for (const [accept, message, locale] of [
    ['audio/*', 'X must be an audio file'], ['.pdf,image/*', 'X must be an image or PDF'],
    ['audio/webm,audio/mpeg,audio/x-wav,video/quicktime,text/rtf', 'X must be a file of this type: WEBM, MP3, WAV, MOV, or RTF'],
    ['audio/*,video/*', 'Das Feld „X“ muss eine Datei dieser Art enthalten: Audio oder Video', 'de']
  ]) t.equal((await errorOf({ accept }, 'x', locale)).message, message)
  t.match(await errorOf({ accept: '.pdf' }, ''), { code: 'accept', message: 'X is an empty file: choose another' })
})

t.test('minSize includes its first byte', async t => {
  t.equal(await errorOf({ minSize: 3 }, 'abc'), undefined)
  t.match(await errorOf({ minSize: 2000 }, 'ab'), { code: 'minSize', params: { min: 2000 }, message: 'X must be 2 kB or larger' })
  t.match(await errorOf({ minSize: 1 }, ''), { code: 'minSize', message: /empty/ })
  t.throws(() => f.form({ fields: { x: f.file({ minSize: 5, maxSize: 4 }) } }), /minSize 5 is above maxSize 4/)
})

t.setTimeout(120_000)
const { browser, skip } = await launch(t)

/** Runs in the page: a tone, and for a video a canvas too, until the recorder has something to show. */
async function record (mimeType) {
  const audio = new window.AudioContext()
  const [tone, output] = [audio.createOscillator(), audio.createMediaStreamDestination()]
  tone.connect(output)
  tone.start()
  const canvas = document.createElement('canvas')
  const painting = setInterval(() => canvas.getContext('2d').fillRect(0, 0, Math.random() * 99, 99), 30)
  if (mimeType.startsWith('video')) output.stream.addTrack(canvas.captureStream(25).getVideoTracks()[0])
  const recorder = new window.MediaRecorder(output.stream, { mimeType, videoKeyFrameIntervalDuration: 100 })
  const chunks = []
  recorder.ondataavailable = ({ data }) => chunks.push(data) && new Blob(chunks).size > 500 && recorder.stop()
  recorder.start(100)
  await new Promise(resolve => { recorder.onstop = resolve })
  clearInterval(painting)
  return [...new Uint8Array(await new Blob(chunks).arrayBuffer())]
}

t.test('files that Chromium makes', { skip, timeout: 100_000 }, async t => {
  const page = await browser.newPage()
  await page.setContent('<button>Record</button>')
  await page.click('button')
  for (const container of ['webm', 'mp4']) {
    const sound = Buffer.from(await page.evaluate(record, `audio/${container}`))
    const film = Buffer.from(await page.evaluate(record, `video/${container}`))
    for (const name of [`voice.${container}`, 'blob']) {
      for (const accept of ['audio/*', `audio/${container}`]) t.equal(await judge(accept, sound, name), `audio/${container}`, `${name} as ${accept}`)
      t.type(await judge(`.${container}`, sound, name), 'string')
      t.equal(await judge('video/*', film, name), `video/${container}`)
      t.strictSame(await judge('audio/*', film, name, `audio/${container}`), fails('accept'), 'a film is no sound file')
    }
  }
  const pdf = await page.pdf()
  for (const before of ['', '\r\n', '\ufeff', 'Content-Type: application/pdf\n\n']) t.equal(await judge('.pdf', Buffer.concat([Buffer.from(before), pdf]), 'a.pdf'), 'application/pdf')
})

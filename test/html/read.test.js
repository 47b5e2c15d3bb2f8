import fc from 'fast-check'
import { parseFragment } from 'parse5'
import t from 'tap'
import { createContext } from '../../dist/fill/context.js'
import { fillPage } from '../../dist/fill/fill.js'
import { attribute } from '../../dist/html/page.js'
import { readPage } from '../../dist/html/read.js'
import { decodeText, decodeValue } from '../../dist/html/references.js'
import { f } from '../../dist/index.js'
import { runs } from '../support/forms.js'
import { difference } from '../support/reading.js'

const source = (page, { start, end }) => page.html.slice(start, end)
const names = tags => tags.map(({ name }) => name).join(' ')
const idOf = tag => tag && attribute(tag, 'id')

/** `skim`, `outline`, the stretches that parse5 got, or why it got the page. */
function wayOf (page) {
  const { outline } = page
  if (outline === undefined) return 'skim'
  return outline.parsedWhole ?? (outline.stretches.map(span => source(page, span)).join(' + ') || 'outline')
}

t.test('what is far from a form costs nothing', async t => {
  for (const odd of [
    '<script><!--\ndocument.write("<script></script><input name=no>")\n//--></script>',
    '<script><!--></script><script><!--<script>--></script>',
    '<![if !IE]><?xml version="1.0"?></ p></><!--[if IE]><input name=no><![endif]-->',
    '<a href="x"title=\'<input name=no>\'"="" =a/b é>< p',
    '<svg><style><![CDATA[ <input name=no> ]]></style><filter><feBlend></filter><title>T</title><input name=no /></svg>',
    '<math><mi>x</mi><annotation>x</annotation></math>',
    '<template><form><input name=no><template></template></template>',
    '<b><div></b></div><table><font><tr><td></table>',
    '<textarea></textareas></textarea x="</form>">'
  ]) {
    const page = readPage(`${odd}<form><label>A <input name=a></label></form>${odd}`)
    t.strictSame(page.controls.map(({ name }) => name.text).filter(Boolean), ['a'], odd)
    t.equal(source(page, page.extent(page.labels()[0])), '<label>A <input name=a></label>')
    t.equal(wayOf(page), 'skim')
  }
})

t.test('each doubt goes no further than it must', async t => {
  const drawing = '<svg><foreignObject><p>x<input name=b></p></foreignObject></svg>'
  for (const [html, way] of [
    ['<form><div></form><input name=a>', 'outline'],
    ['<fieldset disabled><input name=a></fieldset>', 'outline'],
    ['<turbo-stream><template><tr><td><input name=a></template></turbo-stream>', 'outline'],
    ['<table><template><tr><td></td></tr></template></table>', 'outline'],
    [`<p>before<div>${drawing}</div>after`, drawing],
    ['<form><select name=a><b><option>1</select></form>', '<select name=a><b><option>1</select>'],
    ['<fieldset disabled><p>before<div><a><p>x</a></p></div>after', '<div><a><p>x</a></p></div>'],
    ['<fieldset disabled><div><ruby>a<rt>b<rp>c</ruby></div>', '<div><ruby>a<rt>b<rp>c</ruby></div>'],
    ['<fieldset disabled><table><colgroup>x</table>', '<table><colgroup>x</table>'],
    ['<svg><p>', 'drawing'],
    ['<frameset>', 'obsoleteMode'],
    ['<input name=a><textarea name=b>', 'unclosed'],
    [`<fieldset disabled>${'<div>'.repeat(1000)}`, 'depth']
  ]) {
    t.equal(wayOf(readPage(html)), way, html.slice(0, 80))
    t.equal(difference(html), undefined)
  }
})

t.test('parse5 gets no more in stretches than the page is long', async t => {
  const html = `<fieldset disabled>${'<section>'.repeat(300)}${'<div><b><p></b></p></div>'.repeat(1000)}`
  const { stretches, parsedWhole } = readPage(html).outline
  t.equal(parsedWhole, 'misnestedFormatting')
  t.ok(stretches.length * 300 * '<section>'.length < html.length + 2000, `${stretches.length} stretches`)
})

t.test('an extent runs to the end tag, or else to whatever ends the element', async t => {
  for (const [before, row, after] of [
    ['<table>', '<tr data-row=a><td>1<td><table><tr><td>2</table>', '<tr><td>3</table>'],
    ['<!-- a fragment -->\n', '<tr data-row=a><td>1', '<tr>'],
    ['<ul>', '<li data-row=a><p>1<ul><li>2</ul>', '<li>3</ul>'],
    ['<dl>', '<dt data-row=a>1', '<dd>2'],
    ['', '<p data-row=a>1', '<div>'],
    ['', '<p data-row=a><table></table></p>', ''],
    ['<!doctype html>', '<p data-row=a>', '<table></table></p>'],
    ['<section>', '<div data-row=a><div></div>', '</section>'],
    ['', '<FIELDSET DATA-ROW=a><script>"</fieldset>"</script></fieldset >', '<p>'],
    ['', '<div data-row=a>never closed', '']
  ]) {
    const page = readPage(before + row + after)
    t.equal(source(page, page.extent(page.rows[0])), row)
    t.equal(wayOf(page), page.outline ? 'outline' : 'skim')
  }
  t.strictSame(readPage('<div><tr data-row=a><td data-error-for=a></div>').rows, [], 'the parser drops a row with no table')
})

t.test('ancestors, children and the tags in a stretch', async t => {
  const page = readPage(`<html><head><title>A &amp; B</title></head><body><main>\r\n<fieldset><legend>L</legend>\r<table><tr><td>
    <input name=a><svg><title id=t>T</title></svg><template><b></b></template></table></fieldset>`)
  const [{ tag }] = page.controls
  const ancestors = page.ancestors(tag)
  t.equal(names(ancestors), 'td tr table fieldset main')
  t.equal(names(page.children(ancestors[3])), 'legend table')
  t.equal(names(page.tagsIn(page.content(ancestors[0]))), 'input svg title template b')
  t.equal(page.children(ancestors[0])[0], tag, 'one object for a tag')
  t.equal(source(page, page.content(page.title)), 'A &amp; B')
  t.equal(page.lineOf(tag), 4)
})

t.test('Turbo Streams and shadow roots have their own forms and ids', async t => {
  const page = readPage(`<form id=outer><fieldset disabled>
    <div><template id=shadow shadowrootmode=open><input name=a><form id=f><input name=b></form><input name=c form=f><input name=d form=outer></template></div>
    <turbo-stream><template id=stream><form id=f><input name=e></form><template><input name=no></template></template></turbo-stream>
    <template><div><template shadowrootmode=open><input name=no></template></div></template>
    <input name=g><input name=h form=f>`)
  t.strictSame(page.controls.map(({ name, tag, disabled }) => [name.text, idOf(tag.form), idOf(tag.root), disabled]), [
    ['a', undefined, 'shadow', false],
    ['b', 'f', 'shadow', false],
    ['c', 'f', 'shadow', false],
    ['d', undefined, 'shadow', false],
    ['e', 'f', 'stream', false],
    ['g', 'outer', undefined, true],
    ['h', undefined, undefined, true]
  ])
})

t.test('a control is in a noscript up to its end tag, wherever the tree puts it', async t => {
  const { controls } = readPage('<head><noscript><input></noscript></head><input><noscript><div><input></NOSCRIPT><input>')
  t.strictSame(controls.map(({ inNoscript }) => inNoscript), [true, false, true, false])
})

t.test('rows and themes need no parse5', async t => {
  const form = f.form({ fields: { items: f.list(f.group({ qty: f.int() })) } }).parse('items[0][qty]=x&items[1][qty]=2')
  const template = readPage('<title>T</title><form><table><tr data-row=items><td><div><label>Q <input name=items[0][qty]></label></div></table></form>')
  const html = fillPage(template, createContext({ form, errors: 'insert', theme: 'govuk' }))
  t.match(html, /govuk-error-message.*items\[1\]/s)
  const filled = readPage(html)
  t.equal(filled.rows.length, 2)
  t.strictSame([wayOf(template), wayOf(filled)], ['outline', 'outline'])
})

t.test('huge and deep pages', async t => {
  const count = 100_000
  for (const [what, html] of Object.entries({
    tags: '<p class="x">text</p>'.repeat(count),
    attributes: `<p ${Array.from({ length: count }, (_, index) => `a${index}=b`).join(' ')} data-row></p>`,
    nesting: '<div>'.repeat(20_000)
  })) {
    const page = readPage(`${html}<input name=a>`)
    t.equal(page.ancestors(page.controls[0].tag).length, what === 'nesting' ? 20_000 : 0, what)
  }
})

t.test('character references mean what they mean to parse5', async t => {
  const piece = fc.constantFrom(...'& & &amp; &lt; &nbsp; &quot &copy &not &#39; &#039; &#x27; &#X27; &#31; &#x7f; &#128; &#0; amp; # x 1 = ; _ "'.split(' '), ' ', '\r', '\n', '\0')
  t.doesNotThrow(() => fc.assert(fc.property(fc.array(piece).map(pieces => pieces.join('')), text => {
    const [{ attrs, childNodes }] = parseFragment(`<i a='${text}'>${text}`).childNodes
    return decodeValue(text) === attrs[0].value && decodeText(text) === (childNodes[0]?.value ?? '')
  }), runs(3000)))
})

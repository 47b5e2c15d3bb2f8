import fc from 'fast-check'

export const HOSTILE = ['"', "'", '<', '>', '&', '&amp;', '&lt', '</textarea>', '</select>', '<script>', '<!--', '-->', '" onfocus="x', '$&', '{label}', ' ', '\n', '\r\n', '\t', '\u00a0', 'é', '😀', 'a', '1', '=', '/']

/** What a visitor might type, leaning to what breaks HTML. */
export const typed = fc.oneof(fc.array(fc.constantFrom(...HOSTILE), { maxLength: 5 }).map(pieces => pieces.join('')), fc.string({ unit: 'grapheme', maxLength: 6 }))

export const NAMES = ['a', 'b', 'c[]', 'd[0][e]']

const pick = (...items) => fc.constantFrom(...items)
const join = (...parts) => fc.tuple(...parts.map(part => typeof part === 'string' ? fc.constant(part) : part)).map(pieces => pieces.join(''))
const some = (part, maxLength) => fc.array(part, { maxLength }).map(pieces => pieces.join(''))
/** Mostly the first, so that most pages are ones that the scanner answers for. */
const mostly = (usual, odd, weight = 12) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: odd, weight: 1 })

const quoted = value => fc.tuple(value, pick('="%"', '="%"', "='%'", '=%', ' = "%"', '\n=\t%')).map(([text, style]) => style.replace('%', () => text))
const attribute = (name, ...values) => join(` ${name}`, quoted(pick(...values)))
const value = attribute('value', '1', 'x', 'on', 'a&amp;b', '&eacute;', 'a&b', 'a/', 'x\r\ny', '&#x31', '', '1>2')
const extra = some(mostly(
  fc.oneof(value, pick(' checked', ' CHECKED=checked', ' disabled', ' required', ' class="k"', ' title="<input name=a>"', ' id=x', ' form=f', ' aria-describedby="h"', ' @click="a>b"', ' name=dup')),
  pick(' value=', ' a="1"b="2"', ' =x', ' a"b', ' / x', ' é', ' data-error-for=a', ' data-control-for=a', ' x="', '\0'), 40), 3)
const name = attribute('name', ...NAMES)

const option = mostly(
  join('<option', fc.oneof(value, pick('')), pick('', '', ' selected', ' disabled'), '>', pick('x', ' 1\n', 'a&amp;b', '&eacute;', 'o<!-- c -->n', ''), pick('</option>', '</option> ', '')),
  pick('<optgroup>', '<optgroup disabled>', '</optgroup>', '<hr>', 'x', '</option>', '<b>', '<script></script>', '<input name=a>', '<select>', '</form>'), 6)

const control = fc.oneof(
  { weight: 4, arbitrary: join(pick('<input', '<INPUT'), name, pick('', ' type=checkbox', ' type="radio"', ' type=hidden', ' type=password', ' type=submit', ' type=Number', ' type=file'), extra, pick('>', ' />', '/>')) },
  { weight: 1, arbitrary: join('<select', name, pick('', ' multiple'), '>', some(option, 4), mostly(pick('</select>'), pick(''))) },
  { weight: 1, arbitrary: join('<textarea', name, '>', pick('', 'x', '\nx', '<input name=a>', '</textareax>'), mostly(pick('</textarea>', '</TEXTAREA >'), pick('', '</textarea x>'))) },
  { weight: 1, arbitrary: join('<button', pick('', ' name=a value=1', ' formaction=/go'), '>b</button>') }
)

const slot = fc.tuple(mostly(pick('p', 'span', 'div', 'small', 'ul'), pick('td', 'a', 'br', 'li', 'script', 'h2')), fc.oneof(attribute('data-error-for', ...NAMES, 'both'), pick(' data-error-summary')), pick('', ' hidden', ' id=e'),
  mostly(pick('', 'old', '<b>old</b>'), pick('<h2>Oh</h2>', '<p>', '<div></div>', '<li>x</li>', '<a>x</a>', '<input name=b>', '<!-- c -->', '</div>', '</form>'), 3), mostly(pick(true), pick(false)))
  .map(([tag, mark, more, content, closed]) => `<${tag}${mark}${more}>${content}${closed ? `</${tag}>` : ''}`)

const inert = pick(
  'text ', '\r\n', '1 < 2', '&', '😀', '<p>', '</p>', '<div>', '</div>', '<b>', '</b>', '<a href=/x>', '</a>', '<li>', '<span>', '</span>', '<br/>', '<h1>', '</body>', '<html lang=x>', '<head>', '<!doctype html>',
  '<!-- <input name=a> -->', '<!-->', '<!--->', '<!-- --!>', '<script>"<input name=a>"</script>', '<style>a>b{}</style>', '<title><input name=a></title>', '<iframe><input name=a></iframe>',
  '<noscript>', '</noscript>', '<template>', '</template>', '<template><input name=a><form></template>', '<fieldset>', '</fieldset>', '<legend>', '<datalist><option value=1></datalist>',
  '<svg viewBox="0 0 1 1"><title>i</title><path d="M0 0"/></svg>', '<label>', '</label>', '<label for=x>L</label>', '<label><a>L</a></label>', '<object>', '<my-element>',
  '<details>', '</details>', '<x-input name=c>', '</x-input>', '<x-select name=s><x-option value=1></x-option></x-select>', '<x-icon name=i>')

const tabular = pick('<table>', '</table>', '<tr>', '<td>', '</td>', '</tr>', '<table><tr><td>', '<caption>', '<colgroup>', '<col>')

const template = join('<template>', some(fc.oneof(tabular, inert, control), 3), '</template>')

const odd = pick(
  '<svg>', '</svg>', '<svg/>', '<svg><input name=a></svg>', '<svg><foreignObject>', '<svg><title/>', '<svg><desc><input name=a></desc></svg>', '<svg><style></svg>', '<math><mi>', '<![CDATA[>]]>', '<?x ?>', '</ x>', '</>', '<!--', '<', '<a', '</p x="<input name=a>">',
  '<script><!--<script></script><input name=a></script>', '<script>', '<plaintext>', '<xmp>', '<frameset>', '<fieldset disabled>', '<select>', '<option>', '\ufeff', '\0', '<noembed>', '<image>', '</br>', '<button>', '<nobr>')

const form = pick('<form>', '<form id=f action=/go method=post>', '<form name=g action="/other">', '</form>')
const labelled = join('<label>', pick('', 'L ', '<span>L</span>'), control, pick('', ' L'), '</label>')

const piece = fc.oneof(
  { weight: 24, arbitrary: control }, { weight: 24, arbitrary: inert }, { weight: 8, arbitrary: slot }, { weight: 4, arbitrary: labelled }, { weight: 3, arbitrary: form }, { weight: 4, arbitrary: tabular }, { weight: 2, arbitrary: template }, { weight: 2, arbitrary: odd })

/** Pages with comments, scripts, templates, svg, tables, unclosed and misnested tags, and odd quoting. */
export const wildPage = fc.array(piece, { minLength: 1, maxLength: 16, size: 'max' }).map(pieces => pieces.join(''))

export const submission = fc.array(fc.tuple(pick(...NAMES), fc.oneof(pick('1', 'x', 'on', 'a&b', 'é', 'x\r\ny'), typed)), { maxLength: 6 })

const words = text => text.trim().split(/\s+/)

/** Tags by the rules that they have in common, so that one page meets the same rule from several sides. */
const FAMILIES = [
  'div p span label section h1 h2 pre fieldset legend button form dialog',
  'a b i font nobr small div p span label',
  'table tbody thead tr td th caption colgroup col form div b',
  'ul ol li dl dd dt p div address ruby rt rb rtc',
  'svg math g path title desc foreignObject mi annotation-xml style a p font div',
  'select option optgroup hr input textarea script keygen table td b',
  'template turbo-stream table tr td tbody col form object b',
  'html head body noscript link meta title style br img image frame marquee xmp iframe'
].map(words)

const ATTRIBUTES = ['', '', '', '', '', '/', ' a=/', ' a=""/', ' / ', ' name=a', ' disabled', ' data-row=d', ' data-error-for=a', ' data-control-for=a', ' shadowrootmode=open', ' color=x', ' encoding=text/html']
const BETWEEN = ['x', ' ', '\n', '&#32;', '\0', '<input name=a>', '<input type=hidden name=a>', '<!-- c -->', '<![CDATA[><b>]]>', '<!doctype html>']

/** The tokenizer's own signs, in any order. */
export const SIGNS = [
  ...words(`< </ > /> / = " ' - -- --> --!> <! <!-- <? <![CDATA[ ]]> & &amp; &lt &notin; a A é İ 😀 <a <input <INPUT </form <form <label </label
    name= value= data-row data-error-for= <script> <script </script </SCRIPT> <textarea> </textarea <title> </title> <svg> </svg> <select> <option> </select>`),
  ' ', ' ', '\n', '\r', '\f', '\v', '\0'
]

/** Makes a page from a function that gives a whole number below its argument. Some tags are paired, some are not. */
export function soupFrom (below) {
  const any = list => list[below(list.length)]
  if (below(5) === 0) return Array.from({ length: 1 + below(30) }, () => any(SIGNS)).join('')
  const names = [...any(FAMILIES), ...any(FAMILIES)]
  const disorder = 1 + below(8)
  // Inside a block, parse5 can be given a stretch.
  const open = any([[], ['section'], ['section', 'aside']])
  let html = any(['', '<!doctype html>']) + open.map(name => `<${name}>`).join('')
  for (let left = 1 + below(40); left > 0; left--) {
    const [choice, name] = [below(20 + disorder), any(names)]
    if (choice < 9) html += `<${open[open.push(name) - 1]}${any(ATTRIBUTES)}>`
    else if (choice < 15) html += open.length > 0 ? `</${open.pop()}>` : ''
    else if (choice < 20) html += any(BETWEEN)
    else html += any([`<${name}>`, `</${name}>`, `</${any(open) ?? name}>`])
  }
  return html + (below(4) > 0 ? open.reverse().map(name => `</${name}>`).join('') : '') + any(['', 'x<input name=a>'])
}

/** Tags of every rule of the tree builder, nested well and badly, and heaps of the tokenizer's signs. */
export const tagSoup = fc.infiniteStream(fc.noBias(fc.nat(0xffffff))).map(numbers => soupFrom(limit => numbers.next().value % limit))

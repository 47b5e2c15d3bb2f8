// The fast way to read a page: skip whatever cannot bear on its controls, and give up (`UNSURE`) on anything
// whose meaning depends on the tree that a parser would build. It must agree with `parsePage` wherever it answers.
import { attribute, isSlot, toControl, type Control, type Page, type Span, type Tag } from './page.js'
import { scanClosing, scanSelect, SLOT_NAMES } from './scan-content.js'
import { after, COMMENT, INERT_REST, readAttributes, readName, SPACE, TAG_NAME, TAG_REST, UNSURE } from './syntax.js'

const RAW_TEXT = ['script', 'style', 'title', 'textarea', 'iframe', 'xmp', 'noembed', 'noframes']
const GIVE_UP = ['math', 'frameset', 'plaintext']
const NOTABLE = ['input', 'select', 'button', 'form', 'fieldset', 'template', 'svg', ...RAW_TEXT, ...GIVE_UP]

/** Bounded, so that the engine's backtracking stack stays small on a huge page. */
const inertBut = (notable: string[]): RegExp => new RegExp(`(?:${[
  '[^<]+',
  `</(?!(?:form|template)[\\t\\n\\f\\r />])${TAG_NAME}${SPACE}*>`,
  `<(?!(?:${notable.join('|')})[\\t\\n\\f\\r />])${TAG_NAME}${INERT_REST}`,
  COMMENT,
  '<!doctype[^>]*>',
  '<(?![a-z/!?])'
].join('|')}){0,500}`, 'iy')

const INERT = inertBut(NOTABLE)
const INERT_BUT_LABELS = inertBut([...NOTABLE, 'label'])

const TAG = new RegExp(`</?${TAG_NAME}${TAG_REST}`, 'iy')

const SHAPES = 'g|path|circle|ellipse|rect|line|polyline|polygon|use|defs|symbol|stop|linearGradient|radialGradient|clipPath|mask|pattern|text|tspan'
/** An icon: shapes and text, with nothing in it that leads back into HTML. */
const ICON = new RegExp(`(?:[^<]*(?:</?(?:${SHAPES})${INERT_REST}|<(title|desc|style)${INERT_REST}(?<!/>)[^<]*</\\1>)){0,2000}[^<]*</svg>`, 'iy')

/** The tags of a table can move controls, end a template early, or make the parser ignore even a <script>. */
const TABULAR = /<\/?(?:table|tbody|thead|tfoot|t[rdh]|caption|col|colgroup)[\s/>]/i

const RAW_TEXT_ENDS = new Map(RAW_TEXT.map(name => [name, new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'gi')]))
const END_TAG = new RegExp(`</\\w+${SPACE}*>`, 'y')

function scanRawText (html: string, { name, end }: Tag, closer: RegExp): Span {
  closer.lastIndex = end
  const start = closer.exec(html)?.index
  // After `<!--`, a script may run past its first end tag.
  if (start === undefined || (name === 'script' && html.slice(end, start).includes('<!--'))) throw UNSURE
  return { start, end: after(END_TAG, html, start) }
}

function scan (html: string, inert: RegExp): Page {
  const forms: Tag[] = []
  const controls: Control[] = []
  const slots: Tag[] = []
  const labels: Span[] = []
  let form: Tag | undefined
  let templates = 0
  let templateStart = 0

  /** Takes note of a start tag, and gives the place at which to go on. */
  function open (tag: Tag): number {
    const { name } = tag
    const closer = RAW_TEXT_ENDS.get(name)
    if (name === 'input' || name === 'select' || name === 'textarea' || name === 'button') {
      const control = toControl(tag, false)
      if (name !== 'input' && name !== 'button') control.closing = closer === undefined ? scanSelect(html, control) : scanRawText(html, tag, closer)
      // After `<form><div></form>`, a control still lies inside the form.
      const mayBeOwned = form === undefined && forms.length > 0 && attribute(tag, 'form') === undefined
      if (mayBeOwned && templates === 0 && (control.name !== '' || attribute(tag, 'formaction') !== undefined)) throw UNSURE
      if (templates === 0) controls.push(control)
      return control.closing?.end ?? tag.end
    }
    if (closer !== undefined) return scanRawText(html, tag, closer).end
    if (name === 'svg') return after(ICON, html, tag.end)
    if (GIVE_UP.includes(name) || (name === 'fieldset' && attribute(tag, 'disabled') !== undefined)) throw UNSURE
    if (name === 'template' && templates++ === 0) templateStart = tag.end
    if (templates > 0) return tag.end
    if (name === 'form' && form === undefined) forms.push(form = tag)
    if (name === 'label') labels.push({ start: tag.start, end: tag.end })
    if (!isSlot(tag)) return tag.end
    if (!SLOT_NAMES.has(name)) throw UNSURE
    slots.push(tag)
    return tag.end
  }

  for (let at = 0; at < html.length;) {
    const start = after(inert, html, at)
    TAG.lastIndex = start
    const name = TAG.test(html) ? readName(html, start + 1) : undefined
    if (name === undefined) {
      if (start === at) throw UNSURE
      at = start
    } else if (name.startsWith('/')) {
      at = TAG.lastIndex
      if (name === '/form' && templates === 0) form = undefined
      if (name === '/template' && templates > 0 && --templates === 0 && TABULAR.test(html.slice(templateStart, start))) throw UNSURE
    } else {
      const end = TAG.lastIndex
      at = open({ name, start, end, attrs: readAttributes(html, start + 1 + name.length, end), form })
    }
  }

  if (templates > 0) throw UNSURE

  let hasTable: boolean | undefined
  let withLabels: Page | undefined
  return {
    html,
    forms,
    controls,
    slots,
    // Few fills need them, and a page has about as many as it has controls.
    labels: () => inert === INERT ? (withLabels ??= scan(html, INERT_BUT_LABELS)).labels() : labels,
    closing: tag => scanClosing(html, tag),
    inTreeOrder: some => {
      if ((hasTable ??= TABULAR.test(html))) throw UNSURE
      return some
    }
  }
}

export function scanPage (html: string): Page {
  return scan(html, INERT)
}

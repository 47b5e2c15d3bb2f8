// The categories into which the HTML parser sorts elements.
import { html as standard } from 'parse5'

/** What the parser does at an element's start tag, outside tables. */
export type Start =
  | 'inline' | 'formatting' | 'void' | 'metadata' | 'block' | 'heading' | 'item' | 'option' | 'ruby' | 'button'
  | 'object' | 'form' | 'table' | 'tablePart' | 'template' | 'select' | 'drawing' | 'ignored' | 'obsolete'

export interface Kind {
  name: string
  start: Start
  /** An end tag of an inline element does not reach past it. */
  special: boolean
  /** No end tag but a table's reaches past it. */
  boundsScope: boolean
  /** Its end tag may be left out. */
  endsItself: boolean
}

const words = (text: string): string[] => text.split(/\s+/)

const STARTS: Array<[Start, string]> = [
  ['inline', 'label span noscript'],
  ['formatting', 'a b big code em font i nobr s small strike strong tt u'],
  ['void', 'area br embed image img input keygen wbr'],
  // Those that hold no elements, and do not reopen formatting.
  ['metadata', `base basefont bgsound iframe link meta noembed noframes param script source style textarea title
    track`],
  ['block', `address article aside blockquote center details dialog dir div dl fieldset figcaption figure footer
    header hgroup hr listing main menu nav ol p pre search section summary ul xmp`],
  ['heading', 'h1 h2 h3 h4 h5 h6'],
  ['item', 'dd dt li'],
  ['option', 'optgroup option'],
  ['ruby', 'rb rp rt rtc'],
  ['button', 'button'],
  ['object', 'applet marquee object'],
  ['form', 'form'],
  ['table', 'table'],
  ['tablePart', 'caption col colgroup tbody td tfoot th thead tr'],
  ['template', 'template'],
  ['select', 'select'],
  ['drawing', 'math svg'],
  ['ignored', 'body frame head html'],
  ['obsolete', 'frameset plaintext']
]

const SCOPE_BOUNDS = words('applet caption marquee object table td template th')
const END_THEMSELVES = words('dd dt li optgroup option p rb rp rt rtc')

function toKind (name: string, start: Start): Kind {
  return {
    name,
    start,
    special: standard.SPECIAL_ELEMENTS[standard.NS.HTML].has(standard.getTagID(name)),
    boundsScope: SCOPE_BOUNDS.includes(name),
    endsItself: END_THEMSELVES.includes(name)
  }
}

const KINDS = new Map(STARTS.flatMap(([start, names]) => words(names).map(name => [name, toKind(name, start)])))

export function kindOf (name: string): Kind {
  return KINDS.get(name) ?? { name, start: 'inline', special: false, boundsScope: false, endsItself: false }
}

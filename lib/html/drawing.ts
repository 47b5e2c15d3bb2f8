import { foreignContent, html as standard, Token } from 'parse5'
import type { Tokens } from './tokens.js'
import { appendChild, endElement, type Element } from './tree.js'
import { unsure } from './unsure.js'

/** The elements of SVG and MathML whose content is HTML. */
const HOLD_HTML = new Set(['title', 'desc', 'foreignobject', 'mi', 'mo', 'mn', 'ms', 'mtext', 'annotation-xml'])

/** Whether the parser takes the tag as proof that the drawing was left unclosed. A `<font>` may be. */
function breaksOut (tagName: string): boolean {
  const tagID = standard.getTagID(tagName)
  const token = { tagName, tagID, attrs: [], selfClosing: false, ackSelfClosing: false, location: null }
  return tagName === 'font' || foreignContent.causesExit({ type: Token.TokenType.START_TAG, ...token })
}

const BREAK_OUT = new Set<string>(Object.values(standard.TAG_NAMES).filter(breaksOut))

/** Reads SVG or MathML that holds no HTML, from its start tag to its end tag. Nothing in it is raw text. */
export function readDrawing (tokens: Tokens, drawing: Element): void {
  drawing.foreign = true
  let current = drawing.tag.selfClosing ? undefined : drawing
  while (current !== undefined) {
    const holdsHtml = HOLD_HTML.has(current.tag.name)
    const textStart = tokens.end
    if (!tokens.next(!holdsHtml)) unsure('drawing')
    // Where there may be HTML, parse5 takes this for a comment, or not, by more than the name.
    if (holdsHtml && tokens.html.slice(textStart, tokens.start).includes('<![CDATA[')) unsure('drawing')
    if (tokens.isEndTag) {
      current = endUpTo(tokens, current, drawing)
    } else {
      if (holdsHtml || BREAK_OUT.has(tokens.name)) unsure('drawing')
      const child = appendChild(current, tokens.tag())
      child.foreign = true
      if (!child.tag.selfClosing) current = child
    }
  }
}

/** Ends the open elements up to the one that an end tag names, and gives the one that is then open. */
function endUpTo (tokens: Tokens, current: Element, drawing: Element): Element | undefined {
  for (let open: Element | undefined = current; open !== undefined; open = open.parent) {
    endElement(open, tokens)
    if (open.closing !== undefined) return open === drawing ? undefined : open.parent
    if (open === drawing) break
  }
  return unsure('drawing')
}

// The parts of `scanPage` that look inside an element.
import { attribute, toOption, type Control, type Span, type Tag } from './page.js'
import { after, COMMENT, decodeText, readAttributes, readName, TAG_NAME, TAG_REST, UNSURE } from './syntax.js'

const TAG_OR_COMMENT = new RegExp(`</?${TAG_NAME}${TAG_REST}|${COMMENT}`, 'iy')

/** The next tag or comment. A comment has the empty name. */
function next (html: string, at: number): Span & { name: string } {
  const start = html.indexOf('<', at)
  const end = after(TAG_OR_COMMENT, html, start === -1 ? html.length : start)
  return { name: html[start + 1] === '!' ? '' : readName(html, start + 1), start, end }
}

/** Reads the options of a select, and gives its end tag. */
export function scanSelect (html: string, select: Control): Span {
  let option: Tag | undefined
  let texts: string[] = []
  let group: Tag | undefined
  const text = (): string => texts.map(decodeText).join('')
  for (let at = select.tag.end; ;) {
    const { name, start, end } = next(html, at)
    if (option !== undefined && start > at) texts.push(html.slice(at, start))
    at = end
    if (name === '' || (name === '/optgroup' && group === undefined)) continue
    if (option !== undefined) select.options.push(toOption(option, text, group !== undefined && attribute(group, 'disabled') !== undefined))
    option = undefined
    if (texts.length > 0) texts = []
    if (name === '/select') return { start, end }
    if (name === 'option' || name === 'optgroup') {
      const tag = { name, start, end, attrs: readAttributes(html, start + 1 + name.length, end), form: select.tag.form }
      if (name === 'option') option = tag
      else group = tag
    } else if (name === '/optgroup' || name === 'hr') group = undefined
    else if (name !== '/option') throw UNSURE
  }
}

const PHRASES = ['span', 'b', 'i', 'em', 'strong', 'small', 'code', 'abbr', 'output', 'label']
const PARAGRAPHS = ['p', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6']
const BLOCKS = ['div', 'section', 'aside']
const VOIDS = new Set(['br', 'img', 'input'])

export const SLOT_NAMES: ReadonlySet<string> = new Set([...PHRASES, ...BLOCKS, 'p', 'ul', 'ol'])

/** Whether the parser puts the one straight into the other, closing nothing on the way. */
function mayHold (parent: string, child: string): boolean {
  if (PHRASES.includes(child)) return true
  if (parent === 'ul' || parent === 'ol') return child === 'li'
  return BLOCKS.includes(parent) && [...PARAGRAPHS, ...BLOCKS, 'ul', 'ol'].includes(child)
}

/** The end tag of a slot or a label whose content is plainly nested. */
export function scanClosing (html: string, tag: Span): Span {
  const open = [next(html, tag.start).name]
  for (let at = tag.end; ;) {
    const { name, start, end } = next(html, at)
    const parent = open.at(-1) as string
    at = end
    if (name === `/${parent}`) open.pop()
    // `scanPage` has already checked what is in a select.
    else if (parent === 'select' || name === '' || VOIDS.has(name)) continue
    else if (name === 'select' || mayHold(parent, name) || (name === 'textarea' && /^[^<]*<\/textarea>/i.test(html.slice(end)))) open.push(name)
    else throw UNSURE
    if (open.length === 0) return { start, end }
  }
}

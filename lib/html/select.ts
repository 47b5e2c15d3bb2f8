import { isCustomOption, type CustomElement } from './elements.js'
import { attribute, hasAttribute, type Option } from './page.js'
import { decodeText } from './references.js'
import { Tokens } from './tokens.js'
import { appendChild, endElement, flatten, type Element } from './tree.js'
import { unsure } from './unsure.js'

/** Reads a select that holds only options, from its start tag to its end tag. */
export function readSelect (tokens: Tokens, select: Element): void {
  let option: Element | undefined
  let group: Element | undefined
  while (tokens.next()) {
    const { name, isEndTag } = tokens
    if (isEndTag && name === 'optgroup' && group === undefined) continue
    if (option !== undefined) endElement(option, tokens)
    option = undefined
    if (name === 'option') {
      if (!isEndTag) option = appendChild(group ?? select, tokens.tag())
      continue
    }
    if (group !== undefined) endElement(group, tokens)
    group = undefined
    if (isEndTag && name === 'select') return endElement(select, tokens)
    if (name !== 'optgroup' && (name !== 'hr' || isEndTag)) break
    if (isEndTag) continue
    const child = appendChild(select, tokens.tag())
    if (name === 'optgroup') group = child
  }
  unsure('select')
}

/** The option's own text, without that of a script or a template in it. */
function textOf (html: string, { tag, children, closing, end }: Element): string {
  const own = html.slice(tag.end, closing?.start ?? end)
  if (!own.includes('<')) return decodeText(own)
  const starts = [tag.end, ...children.map(child => child.end)]
  const ends = [...children.map(child => child.tag.start), closing?.start ?? end]
  let text = ''
  for (const [index, start] of starts.entries()) {
    const tokens = new Tokens(html.slice(start, ends[index]))
    while (tokens.next()) text += tokens.textBefore()
    text += tokens.textBefore()
  }
  return text
}

/** An option with no `value` sends its text, with white space collapsed. */
function toOption (html: string, option: Element, inDisabledGroup: boolean): Option {
  const { tag } = option
  const value = attribute(tag, 'value') ?? textOf(html, option).replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '')
  return { tag, value, disabled: inDisabledGroup || hasAttribute(tag, 'disabled') }
}

export function optionsOf (html: string, select: Element): Option[] {
  const options = []
  for (const child of select.children) {
    if (child.tag.name === 'option') options.push(toOption(html, child, false))
    if (child.tag.name !== 'optgroup') continue
    for (const member of child.children) {
      if (member.tag.name === 'option') options.push(toOption(html, member, hasAttribute(child.tag, 'disabled')))
    }
  }
  return options
}

export function customOptionsOf (html: string, { children }: Element, custom: CustomElement): Option[] {
  return flatten(children).filter(({ tag }) => isCustomOption(tag.name, custom)).map(one => toOption(html, one, false))
}

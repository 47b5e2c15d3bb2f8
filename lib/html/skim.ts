// The lists of a page without its tree: one expression passes over everything that cannot bear on a form.
import { Contents, isControl, MARK, needsForm } from './contents.js'
import { readDrawing } from './drawing.js'
import type { CustomElements } from './elements.js'
import { kindOf } from './kinds.js'
import { hasAttribute, type Tag } from './page.js'
import { optionsOf, readSelect } from './select.js'
import { after, COMMENT, NAME_END, RAW_TEXT, SPACE, Tokens } from './tokens.js'
import { createElement, flatten, type Element } from './tree.js'
import { unsure } from './unsure.js'

const NOTABLE = [
  'input', 'select', 'button', 'label', 'form', 'fieldset', 'noscript', 'template', 'turbo-stream', 'svg', 'math',
  'details', 'frameset', 'plaintext', ...RAW_TEXT
]

// Each part can match in one way only, so that a failure cannot lead to another reading of the tag. Whatever is
// written in a less usual way stops the skip, and `Tokens` reads it.
const NAME = '[a-z][\\w:.-]*'
/** A custom element may be a control. */
const NATIVE_NAME = '[a-z][\\w:.]*'
const VALUE = `"[^"]*"|'[^']*'|[^${SPACE}"'>][^${SPACE}>]*(?![^${SPACE}>])`
const ATTRIBUTE = `[${SPACE}]+(?!${MARK})[^${SPACE}/>=]+(?:=(?:${VALUE}))?`
const START_TAG = `<(?!(?:${NOTABLE.join('|')})${NAME_END})${NATIVE_NAME}(?:${ATTRIBUTE}){0,100}[${SPACE}]*/?>`
const END_TAG = `</(?!form>|template>)${NAME}>`

/** Bounded, so that the engine's own stack stays small on a huge page. */
const INERT = new RegExp(`[^<]*(?:(?:${END_TAG}|${START_TAG}|${COMMENT})[^<]*){0,500}`, 'iy')

const TABLE_TAG = new RegExp(`</?(?:table|tbody|thead|tfoot|t[rdh]|caption|col|colgroup)${NAME_END}`, 'i')

/** Moves to the next tag that may matter. */
function nextNotable (tokens: Tokens): boolean {
  tokens.end = after(INERT, tokens.html, tokens.end)
  return tokens.next()
}

/** Passes over the content of an element in which tags do not have their usual meaning. */
function skipContent (tokens: Tokens): void {
  const { start } = kindOf(tokens.name)
  if (start === 'obsolete') unsure('obsoleteMode')
  else if (start === 'drawing') readDrawing(tokens, createElement(tokens.tag()))
  else if (start === 'select') readSelect(tokens, createElement(tokens.tag()))
  else tokens.skipRawText()
}

function skipTemplate (tokens: Tokens): void {
  const { start } = tokens
  for (let depth = 1; depth > 0;) {
    if (!nextNotable(tokens)) unsure('unclosed')
    if (tokens.name === 'template') depth += tokens.isEndTag ? -1 : 1
    else if (!tokens.isEndTag) skipContent(tokens)
  }
  if (TABLE_TAG.test(tokens.html.slice(start, tokens.end))) unsure('tableInTemplate')
}

function addMarkedOptions (select: Element, contents: Contents): void {
  for (const { tag } of flatten(select.children)) {
    tag.form = select.tag.form
    contents.addMarked(tag)
  }
}

function addControl (tokens: Tokens, tag: Tag, contents: Contents): void {
  contents.addMarked(tag)
  const control = contents.addControl(tag, false)
  if (tag.form === undefined && contents.forms.length > 0 && needsForm(control)) unsure('controlAfterForm')
  if (tag.name === 'select') {
    const select = createElement(tag)
    readSelect(tokens, select)
    control.options = optionsOf(tokens.html, select)
    control.closing = select.closing
    if (contents.mayBeMarked({ start: tag.end, end: select.end })) addMarkedOptions(select, contents)
  } else if (tokens.skipRawText()) {
    control.closing = tokens.span()
  }
}

/** Takes note of the start tag that `tokens` is at, and passes over whatever belongs to it. */
function add (tokens: Tokens, tag: Tag, contents: Contents): void {
  if (isControl(tag)) return addControl(tokens, tag, contents)
  if (contents.customOf(tag) !== undefined) unsure('customControl')
  if (contents.mayBeMarked(tag) && kindOf(tag.name).start !== 'drawing') contents.addMarked(tag)
  switch (tag.name) {
    case 'form':
      contents.forms.push(tag)
      break
    case 'label':
      contents.labels.push(tag)
      return
    case 'details':
      contents.details.push(tag)
      return
    case 'title':
      contents.title ??= tag
      break
    case 'noscript':
      contents.addNoscript(tag)
      break
    case 'fieldset':
      if (hasAttribute(tag, 'disabled')) unsure('disabledFieldset')
      break
    case 'turbo-stream':
      return unsure('liveTemplate')
    case 'template':
      return hasAttribute(tag, 'shadowrootmode') ? unsure('liveTemplate') : skipTemplate(tokens)
  }
  skipContent(tokens)
}

export function skim (html: string, elements?: CustomElements): Contents {
  const contents = new Contents(html, elements)
  const tokens = new Tokens(html)
  let form: Tag | undefined
  while (nextNotable(tokens)) {
    const isForm = tokens.name === 'form'
    if (tokens.isEndTag) {
      if (isForm) form = undefined
    } else if (!isForm || form === undefined) {
      const tag = tokens.tag()
      tag.form = form
      if (isForm) form = tag
      add(tokens, tag, contents)
    }
  }
  contents.followFormAttributes()
  return contents
}

// The lists of a page, taken from its tree.
import { Contents, isControl, needsForm } from './contents.js'
import type { CustomElement, CustomElements } from './elements.js'
import { attribute, hasAttribute, type Tag } from './page.js'
import { customOptionsOf, optionsOf } from './select.js'
import { flatten, type Element, type Tree } from './tree.js'

/** What an element's ancestors mean for it. */
interface Around {
  form: Tag | undefined
  root: Tag | undefined
  disabled: boolean
  inert: boolean
}

const NOTHING: Around = { form: undefined, root: undefined, disabled: false, inert: false }

/** Whether a template's content ends up in the page with no script of the app's. */
function isLive ({ tag, parent }: Element): boolean {
  return parent?.tag.name === 'turbo-stream' || /^(?:open|closed)$/i.test(attribute(tag, 'shadowrootmode') ?? '')
}

function isLegend ({ tag, isWrapped }: Element): boolean {
  return tag.name === 'legend' && !isWrapped
}

function inside (element: Element, around: Around): Around {
  const { tag } = element
  if (element.foreign || around.inert) return around
  if (tag.name === 'form') return { form: tag, root: around.root, disabled: around.disabled, inert: false }
  if (tag.name === 'template') return { ...NOTHING, root: tag, inert: !isLive(element) }
  return tag.name === 'fieldset' && hasAttribute(tag, 'disabled') ? { ...around, disabled: true } : around
}

/** What is around an element. Few are ever asked about, so the answers are worked out when they are. */
function surroundings (element: Element, known: Map<Element, Around>): Around {
  const unknown: Element[] = []
  let above: Element | undefined = element
  for (; above !== undefined && !known.has(above); above = above.parent) unknown.push(above)
  let around = (above && known.get(above)) ?? NOTHING
  for (const inner of unknown.reverse()) {
    const { parent } = inner
    const isExempt = parent?.tag.name === 'fieldset' && isLegend(inner) && parent.children.find(isLegend) === inner
    if (parent !== undefined && !isExempt) around = inside(parent, around)
    if (inner.children.length > 0) known.set(inner, around)
  }
  return around
}

const LISTED = new Set(['input', 'select', 'textarea', 'button', 'form', 'label', 'noscript', 'title', 'details'])

/** A custom element that holds a control of its own name only dresses that one. */
function isWrapper ({ tag, children }: Element, contents: Contents): boolean {
  const name = attribute(tag, 'name')
  return flatten(children).some(({ tag }) => {
    return attribute(tag, 'name') === name && (isControl(tag) || contents.customOf(tag) !== undefined)
  })
}

function addControl (html: string, element: Element, around: Around, contents: Contents, custom?: CustomElement): void {
  const { tag } = element
  const control = contents.addControl(tag, around.disabled, custom)
  if (needsForm(control)) tag.form ??= around.form
  if (tag.name !== 'button') control.closing = element.closing
  if (tag.name === 'select') control.options = optionsOf(html, element)
  else if (custom && control.type.startsWith('select')) control.options = customOptionsOf(html, element, custom)
}

export function collect (html: string, tree: Tree, elements?: CustomElements): Contents {
  const contents = new Contents(html, elements)
  const known = new Map<Element, Around>()
  for (const element of tree.elements) {
    const { tag } = element
    const mayBeMarked = contents.mayBeMarked(tag)
    const custom = contents.customOf(tag)
    if (!mayBeMarked && custom === undefined && !LISTED.has(tag.name)) continue
    const around = surroundings(element, known)
    if (element.foreign || around.inert) continue
    tag.root = around.root
    tag.form = around.root === undefined ? element.form?.tag : around.form
    if (mayBeMarked) contents.addMarked(tag)
    if (isControl(tag)) addControl(html, element, around, contents)
    else if (custom !== undefined && !isWrapper(element, contents)) addControl(html, element, around, contents, custom)
    else if (tag.name === 'details') contents.details.push(tag)
    else if (tag.name === 'form') contents.forms.push(tag)
    else if (tag.name === 'label') contents.labels.push(tag)
    else if (tag.name === 'noscript') contents.addNoscript(tag)
    else if (tag.name === 'title' && around.root === undefined) contents.title ??= tag
  }
  contents.followFormAttributes()
  return contents
}

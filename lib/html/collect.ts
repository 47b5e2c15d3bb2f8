// The lists of a page, taken from its tree.
import { Contents, isControl, needsForm } from './contents.js'
import { attribute, hasAttribute, type Tag } from './page.js'
import { optionsOf } from './select.js'
import type { Element, Tree } from './tree.js'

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
  if (tag.name === 'form') return { ...around, form: tag }
  if (tag.name === 'template') return { ...NOTHING, root: tag, inert: !isLive(element) }
  return tag.name === 'fieldset' && hasAttribute(tag, 'disabled') ? { ...around, disabled: true } : around
}

/** What is around each element, where that is anything. */
function survey ({ elements }: Tree): Map<Element, Around> {
  const arounds = new Map<Element, Around>()
  for (const element of elements) {
    const { tag, children } = element
    if (children.length === 0) continue
    const around = arounds.get(element) ?? NOTHING
    const within = inside(element, around)
    if (within === NOTHING) continue
    const legend = tag.name === 'fieldset' ? children.find(isLegend) : undefined
    for (const child of children) arounds.set(child, child === legend ? around : within)
  }
  return arounds
}

function addControl (html: string, element: Element, around: Around, contents: Contents): void {
  const { tag } = element
  const control = contents.addControl(tag, around.disabled)
  if (needsForm(control)) tag.form ??= around.form
  if (tag.name !== 'button') control.closing = element.closing
  if (tag.name === 'select') control.options = optionsOf(html, element)
}

export function collect (html: string, tree: Tree): Contents {
  const contents = new Contents(html)
  const arounds = survey(tree)
  for (const element of tree.elements) {
    const { tag } = element
    const around = arounds.get(element) ?? NOTHING
    if (element.foreign || around.inert) continue
    tag.root = around.root
    tag.form = around.root === undefined ? element.form?.tag : around.form
    if (contents.mayBeMarked(tag)) contents.addMarked(tag)
    if (isControl(tag)) addControl(html, element, around, contents)
    else if (tag.name === 'form') contents.forms.push(tag)
    else if (tag.name === 'label') contents.labels.push(tag)
    else if (tag.name === 'noscript') contents.addNoscript(tag)
    else if (tag.name === 'title' && around.root === undefined) contents.title ??= tag
  }
  contents.followFormAttributes()
  return contents
}

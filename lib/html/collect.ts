// The lists of a page, taken from its tree.
import { Contents, isControl, needsForm, toOption } from './contents.js'
import { attribute, hasAttribute, type Option, type Tag } from './page.js'
import { decodeText } from './references.js'
import { descend, type Element, type Tree } from './tree.js'

/** What an element has around it. */
interface Around {
  form: Tag | undefined
  root: Tag | undefined
  inTemplate: boolean
  disabled: boolean
}

function optionsOf (html: string, select: Element): Option[] {
  return select.children.flatMap(child => {
    const inDisabledGroup = child.tag.name === 'optgroup' && hasAttribute(child.tag, 'disabled')
    const options = (child.tag.name === 'optgroup' ? child.children : [child]).filter(({ tag }) => tag.name === 'option')
    return options.map(({ tag, closing, end }) => toOption(tag, () => decodeText(html.slice(tag.end, closing?.start ?? end).replace(/<!--[^]*?-->|<\/?[a-z][^>]*>/gi, '')), inDisabledGroup))
  })
}

export function collect (html: string, tree: Tree): Contents {
  const arounds = new Map<Element, Around>()
  descend<Around>(tree.roots, { form: undefined, root: undefined, inTemplate: false, disabled: false }, (element, given) => {
    const { tag, parent } = element
    const disables = parent?.tag.name === 'fieldset' && !parent.foreign && hasAttribute(parent.tag, 'disabled') && parent.children.find(child => child.tag.name === 'legend') !== element
    const around = disables ? { ...given, disabled: true } : given
    if (element.foreign) return around
    arounds.set(element, around)
    if (tag.name === 'form') return { ...around, form: tag }
    if (tag.name !== 'template') return around
    if (/^(?:open|closed)$/i.test(attribute(tag, 'shadowrootmode') ?? '')) return { form: undefined, root: tag, inTemplate: true, disabled: false }
    return parent?.tag.name === 'turbo-stream' ? { form: undefined, root: undefined, inTemplate: true, disabled: false } : undefined
  })
  const contents = new Contents(html)
  for (const element of tree.elements) {
    const around = arounds.get(element)
    if (around === undefined) continue
    const { tag } = element
    tag.root = around.root
    tag.form = around.inTemplate ? around.form : element.form?.tag
    contents.addMarked(tag)
    if (tag.name === 'form') contents.forms.push(tag)
    else if (tag.name === 'label') contents.labels.push(tag)
    else if (tag.name === 'noscript') contents.addNoscript(tag)
    else if (tag.name === 'title' && !around.inTemplate) contents.title ??= tag
    else if (isControl(tag)) {
      const control = contents.addControl(tag, around.disabled)
      if (needsForm(control)) tag.form ??= around.form
      if (tag.name !== 'button') control.closing = element.closing
      if (tag.name === 'select') control.options = optionsOf(html, element)
    }
  }
  contents.followFormAttributes()
  return contents
}

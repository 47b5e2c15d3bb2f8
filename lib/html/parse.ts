import { defaultTreeAdapter, html as standard, parse, parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5'
import { attribute, isSlot, toControl, toOption, type Control, type Page, type Span, type Tag } from './page.js'

const CONTROLS = new Set(['input', 'select', 'textarea', 'button'])

/** Elements in which a message would not be shown as text. */
const CANNOT_HOLD_TEXT = /^(?:area|base|basefont|bgsound|body|br|col|colgroup|embed|form|frame|frameset|head|hr|html|iframe|img|keygen|link|meta|noembed|noframes|noscript|optgroup|option|param|plaintext|script|source|style|table|tbody|template|tfoot|thead|title|tr|track|wbr|xmp)$/

/** What a node has around it. */
interface Around {
  form?: Tag | undefined
  disabled?: boolean
  select?: Control
  disabledGroup?: boolean
}

const isElement = (node: Tree.Node): node is Tree.Element => 'tagName' in node

function textOf (node: Tree.ParentNode): string {
  return node.childNodes.map(child => 'value' in child ? child.value : '').join('')
}

/** Reads a page with parse5's whole parser: the reference for `scanPage`, and its fallback. */
export function parsePage (html: string): Page {
  // Outside a table, the parser would drop the cells of a fragment that is a row.
  const prefix = /^\s*<(?:t[rdh]|tbody|thead|tfoot)[\s>]/i.test(html) ? '<table>' : ''
  const spanOf = (location: { startOffset: number, endOffset: number } | undefined): Span | undefined =>
    location && { start: location.startOffset - prefix.length, end: location.endOffset - prefix.length }

  // In `<table><form><tr>` the form is left empty, yet owns the controls that follow.
  const owners = new Map<Tree.Element, Tree.Element | null>()
  const document = parse(prefix + html, {
    sourceCodeLocationInfo: true,
    // A visitor without scripts can use the controls in a <noscript>.
    scriptingEnabled: false,
    treeAdapter: { ...defaultTreeAdapter, onElementCreated: (element, { formElement }) => { if (formElement !== null) owners.set(element, formElement) } }
  })

  const tags = new Map<Tree.Element, Tag>()
  function tagOf (element: Tree.Element | null | undefined): Tag | undefined {
    const span = spanOf(element?.sourceCodeLocation?.startTag)
    if (element === undefined || element === null || span === undefined) return undefined
    if (!tags.has(element)) tags.set(element, { name: element.tagName, ...span, attrs: [...element.attrs], form: tagOf(owners.get(element)) })
    return tags.get(element)
  }

  const forms: Tag[] = []
  const controls: Control[] = []
  const slots: Tag[] = []
  const labels: Span[] = []
  const closings = new Map<number, Span | undefined>()

  function visit (element: Tree.Element, tag: Tag, around: Around): Around {
    const closing = spanOf(element.sourceCodeLocation?.endTag)
    if (CONTROLS.has(tag.name)) {
      tag.form ??= around.form
      const control = { ...toControl(tag, around.disabled === true), closing: tag.name === 'button' ? undefined : closing }
      controls.push(control)
      return tag.name === 'select' ? { ...around, select: control, disabledGroup: false } : around
    }
    // The parser may clone a misnested element; the source has it once.
    if (!closings.has(tag.start) && (tag.name === 'label' || isSlot(tag))) {
      closings.set(tag.start, closing)
      if (tag.name === 'label') labels.push({ start: tag.start, end: tag.end })
      if (isSlot(tag) && !CANNOT_HOLD_TEXT.test(tag.name)) slots.push(tag)
    }
    if (tag.name === 'option') around.select?.options.push(toOption(tag, () => textOf(element), around.disabledGroup === true))
    if (tag.name === 'optgroup') return { ...around, disabledGroup: attribute(tag, 'disabled') !== undefined }
    if (tag.name !== 'form') return around
    forms.push(tag)
    return { ...around, form: tag }
  }

  // No recursion, since pages can be nested deeper than the stack.
  const pending: Array<[Tree.Element, Around]> = document.childNodes.filter(isElement).map(root => [root, {}])
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [element, around] = next
    const tag = element.namespaceURI === standard.NS.HTML ? tagOf(element) : undefined
    const inside = tag === undefined ? around : visit(element, tag, around)
    const children = element.childNodes.filter(isElement)
    const disables = tag?.name === 'fieldset' && attribute(tag, 'disabled') !== undefined
    const legend = disables ? children.find(child => child.tagName === 'legend') : undefined
    for (const child of children.reverse()) pending.push([child, disables && child !== legend ? { ...inside, disabled: true } : inside])
  }

  const rank = new Map(controls.map((control, index) => [control, index]))
  const bySource = (a: Span, b: Span): number => a.start - b.start
  labels.sort(bySource)
  return {
    html,
    forms: forms.sort(bySource),
    controls: controls.sort((a, b) => bySource(a.tag, b.tag)),
    slots: slots.sort(bySource),
    labels: () => labels,
    closing: ({ start }) => closings.get(start),
    inTreeOrder: some => some.toSorted((a, b) => (rank.get(a) as number) - (rank.get(b) as number))
  }
}

/** What parse5 makes of an attribute's value as it is written, quotes included. */
export function parseValue (source: string): string {
  return (parseFragment(`<i a=${source}>`).childNodes[0] as Tree.Element).attrs[0]?.value as string
}

/** What parse5 makes of text that has no tags in it. */
export function parseText (source: string): string {
  return textOf(parseFragment(source))
}

// What each start tag and end tag does to the stack of open elements, as in the standard's "in body" mode.
import { readDrawing } from './drawing.js'
import { endFormatting, forgetToMarker, needsReopening, reopen, startFormatting } from './formatting.js'
import type { Kind } from './kinds.js'
import { attribute } from './page.js'
import { readSelect } from './select.js'
import { holdsOnlyParts, type Stack } from './stack.js'
import { endTablePart, holderOf, isBetweenCells, startTablePart } from './tables.js'
import { endElement, flatten, type Element } from './tree.js'
import { unsure } from './unsure.js'

/** The elements that may be in the head, and that do not decide what a template stands for. */
export const HEAD_CONTENT = new Set([
  'base', 'basefont', 'bgsound', 'link', 'meta', 'noframes', 'script', 'style', 'template', 'title'
])

/** Text matters only where it ends a group of columns or opens formatting again. */
export function passText (stack: Stack): void {
  const { kind } = stack.top
  if (kind.name === 'colgroup' && !stack.tokens.isBlankBefore()) unsure('brokenTable')
  if (!needsReopening(stack)) return
  const text = stack.tokens.textBefore()
  if (text === '' || (holdsOnlyParts(kind) && stack.tokens.isBlankBefore())) return
  // The line break after `<pre>` is no text.
  if (text === '\n' && (kind.name === 'pre' || kind.name === 'listing')) unsure('reopenedFormatting')
  reopen(stack)
}

/** Adds an element that holds raw text or nothing. */
function addLeaf (stack: Stack, element: Element): void {
  if (stack.tokens.skipRawText()) endElement(element, stack.tokens)
}

/** Adds a select or a drawing with all that it holds. */
function addWhole (stack: Stack, kind: Kind, read: typeof readSelect): void {
  reopen(stack)
  const element = stack.insert()
  // It is open while it is read, so that it can be the stretch that parse5 gets.
  const open = stack.push(kind, element)
  read(stack.tokens, element)
  open.element = undefined
  stack.remove(open)
  for (const inner of flatten(element.children)) {
    inner.form = stack.form
    stack.tree.elements.push(inner)
  }
}

function startBlock (stack: Stack, kind: Kind): void {
  stack.close(stack.paragraph())
  if (kind.start === 'heading' && stack.top.kind.start === 'heading') stack.remove(stack.top)
  if (kind.name === 'xmp') reopen(stack)
  const element = stack.insert()
  if (kind.name === 'hr' || kind.name === 'xmp') addLeaf(stack, element)
  else stack.push(kind, element)
}

function startInline (stack: Stack, kind: Kind): void {
  reopen(stack)
  stack.push(kind, stack.insert())
}

function startItem (stack: Stack, kind: Kind): void {
  const nearest = stack.entries.findLast(({ kind: { special, name } }) => {
    return special && name !== 'div' && name !== 'p' && name !== 'address'
  })
  if (nearest?.kind.start === 'item' && (nearest.kind.name === 'li') === (kind.name === 'li')) stack.close(nearest)
  startBlock(stack, kind)
}

function startVoid (stack: Stack, { name }: Kind): void {
  const staysInTable = name === 'input' && isBetweenCells(stack) &&
    attribute(stack.tokens.tag(), 'type')?.toLowerCase() === 'hidden'
  if (staysInTable) {
    stack.append()
  } else {
    reopen(stack)
    stack.insert()
  }
}

function startForm (stack: Stack, kind: Kind): void {
  if (isBetweenCells(stack)) {
    if (stack.templates === 0) stack.form ??= stack.append()
  } else if (stack.templates > 0) {
    startBlock(stack, kind)
  } else if (stack.form === undefined) {
    startBlock(stack, kind)
    stack.form = stack.top.element
  }
}

function startTable (stack: Stack, kind: Kind): void {
  if (isBetweenCells(stack)) endTablePart(stack, 'table')
  if (stack.paragraph() !== undefined && !stack.quirky) stack.close(stack.paragraph())
  stack.push(kind, stack.insert())
}

export function startTag (stack: Stack, kind: Kind): void {
  const { top } = stack
  const { name } = kind
  if (top.kind.start === 'template' && !HEAD_CONTENT.has(name)) top.actsAs ??= holderOf(kind)
  if (top.kind.name === 'colgroup' && name !== 'col' && name !== 'template' && name !== 'html') stack.remove(top)
  switch (kind.start) {
    case 'inline': return startInline(stack, kind)
    case 'formatting': return startFormatting(stack, kind)
    case 'block':
    case 'heading': return startBlock(stack, kind)
    case 'item': return startItem(stack, kind)
    case 'void': return startVoid(stack, kind)
    case 'metadata': return addLeaf(stack, name === 'script' || name === 'style' ? stack.append() : stack.insert())
    case 'tablePart': return startTablePart(stack, kind)
    case 'table': return startTable(stack, kind)
    case 'form': return startForm(stack, kind)
    case 'select': return addWhole(stack, kind, readSelect)
    case 'drawing': return addWhole(stack, kind, readDrawing)
    case 'object': return startInline(stack, kind)
    case 'obsolete': return unsure('obsoleteMode')
    case 'button':
      stack.close(stack.inScope('button'))
      return startInline(stack, kind)
    case 'option':
      if (top.kind.name === 'option') stack.remove(top)
      return startInline(stack, kind)
    case 'ruby':
      if (top.kind.endsItself) unsure('ruby')
      stack.push(kind, stack.insert())
      break
    case 'template':
      stack.push(kind, stack.append())
  }
}

/** Outside a template, it ends the form alone: what is open in the form stays open. */
function endForm (stack: Stack): void {
  if (stack.templates > 0) return stack.close(stack.inScope('form'))
  const { form } = stack
  stack.form = undefined
  if (form === undefined || stack.inScope('form') === undefined) return
  while (stack.top.kind.endsItself) stack.remove(stack.top)
  const open = stack.entries.findLast(({ element }) => element === form)
  if (open !== undefined) stack.remove(open)
}

function endHeading (stack: Stack): void {
  const nearest = stack.entries.findLast(({ kind }) => kind.start === 'heading' || kind.boundsScope)
  if (nearest?.kind.start === 'heading') stack.close(nearest)
}

function endMarked (stack: Stack, { name }: Kind): void {
  const open = name === 'template' ? stack.find(name, () => false) : stack.inScope(name)
  stack.close(open)
  if (open !== undefined) forgetToMarker(stack)
}

export function endTag (stack: Stack, kind: Kind): void {
  const { top } = stack
  const { name } = kind
  if (top.kind.name === 'colgroup' && name !== 'col' && name !== 'template' && name !== 'colgroup') stack.remove(top)
  if (top.kind.start === 'template' && top.actsAs === undefined && name !== 'template') return
  if (name === 'p') return stack.close(stack.paragraph())
  if (name === 'li') return stack.close(stack.find(name, open => open.boundsScope || /^[ou]l$/.test(open.name)))
  if (name === 'br') return reopen(stack)
  switch (kind.start) {
    case 'formatting': return endFormatting(stack, kind)
    case 'block':
    case 'item':
    case 'button': return stack.close(stack.inScope(name))
    case 'heading': return endHeading(stack)
    case 'table':
    case 'tablePart': return endTablePart(stack, name)
    case 'form': return endForm(stack)
    case 'object':
    case 'template': return endMarked(stack, kind)
    default: return stack.close(stack.find(name, open => open.special))
  }
}

// The parser's stack of open elements, and the tree that grows from it.
import { kindOf, type Kind } from './kinds.js'
import type { Tag } from './page.js'
import { isQuirky } from './parse.js'
import { Tokens } from './tokens.js'
import { createElement, endElement, type Element, type Tree } from './tree.js'
import { unsure } from './unsure.js'

/** An entry of the stack. */
export interface Open {
  kind: Kind
  /** An implied element has none, and neither has a formatting element that was opened again. */
  element: Element | undefined
  /** The element that its children go into. */
  holder: Element | undefined
  /** The nearest table, part of a table or template, which may be itself. */
  part: Open | undefined
  /** For a template, the element that it stands for. Its first tag decides that. */
  actsAs: string | undefined
  isOpen: boolean
  /** The length of `formatting` when it was opened. */
  formattingBefore: number
  /** Whether no formatting element from outside it can be opened again or closed inside it. */
  isSealed: boolean
}

/** An entry of the parser's list of active formatting elements. */
export interface Formatting {
  tag: Tag
  open: Open
  /** Its attributes as one text, once they have been compared. */
  signature?: string
}

const MOST_OPEN = 400

const DOCUMENT: Open = {
  kind: kindOf('html'),
  element: undefined,
  holder: undefined,
  part: undefined,
  actsAs: undefined,
  isOpen: true,
  formattingBefore: 0,
  isSealed: false
}

export function isCell ({ name }: Kind): boolean {
  return name === 'td' || name === 'th' || name === 'caption'
}

/** Whether it is a part of a table that holds only other parts. */
export function holdsOnlyParts (kind: Kind): boolean {
  return kind.start === 'table' || (kind.start === 'tablePart' && !isCell(kind))
}

export class Stack {
  readonly tokens: Tokens
  readonly tree: Tree = { roots: [], elements: [] }
  readonly entries: Open[] = []
  /** `undefined` is a marker: formatting from outside a cell, a template or an object does not reach into it. */
  readonly formatting: Array<Formatting | undefined> = []
  top = DOCUMENT
  /** The form that new controls belong to. */
  form: Element | undefined = undefined
  templates = 0
  #paragraphs = 0
  #quirky: boolean | undefined = undefined

  constructor (html: string) {
    this.tokens = new Tokens(html)
  }

  get quirky (): boolean {
    this.#quirky ??= isQuirky(this.tokens.html)
    return this.#quirky
  }

  /** Adds the element of the current tag to the open one. */
  append (): Element {
    const element = this.#create(this.top.holder)
    element.isWrapped = this.top.element === undefined
    this.#childrenOf(element.parent).push(element)
    return element
  }

  /** The same for content, which the parser puts before the table when it lies outside the cells. */
  insert (): Element {
    if (!holdsOnlyParts(this.top.kind)) return this.append()
    const table = this.entries.findLast(({ kind }) => kind.start === 'table' || kind.start === 'template')?.element
    if (table?.tag.name !== 'table') return unsure('brokenTable')
    const element = this.#create(table.parent)
    element.isWrapped = table.isWrapped
    const siblings = this.#childrenOf(table.parent)
    siblings.splice(siblings.lastIndexOf(table), 0, element)
    return element
  }

  push (kind: Kind, element: Element | undefined): Open {
    const { top, formatting } = this
    if (this.entries.length === MOST_OPEN || formatting.length >= MOST_OPEN) unsure('depth')
    const open: Open = {
      kind,
      element,
      holder: element ?? top.holder,
      part: top.part,
      actsAs: undefined,
      isOpen: true,
      formattingBefore: formatting.length,
      isSealed: formatting.at(-1) === undefined || isCell(kind)
    }
    if (kind.start === 'table' || kind.start === 'tablePart' || kind.start === 'template') open.part = open
    if (kind.boundsScope && kind.start !== 'table') formatting.push(undefined)
    if (kind.start === 'template') this.templates++
    if (kind.name === 'p') this.#paragraphs++
    this.entries.push(open)
    this.top = open
    return open
  }

  /** Ends an open element at the current tag, and leaves those inside it open. */
  remove (open: Open): void {
    const { entries } = this
    if (open === this.top) entries.pop()
    else entries.splice(entries.lastIndexOf(open), 1)
    this.top = entries.at(-1) ?? DOCUMENT
    open.isOpen = false
    if (open.element !== undefined) endElement(open.element, this.tokens)
    if (open.kind.start === 'template') this.templates--
    if (open.kind.name === 'p') this.#paragraphs--
  }

  closeAbove (open: Open): void {
    while (this.top !== open) this.remove(this.top)
  }

  /** Ends an open element, if there is one, and all inside it. */
  close (open: Open | undefined): void {
    if (open === undefined) return
    this.closeAbove(open)
    this.remove(open)
  }

  /** The nearest open element of a name, unless one that `stops` the search is nearer. */
  find (name: string, stops: (kind: Kind) => boolean): Open | undefined {
    for (let index = this.entries.length - 1; index >= 0; index--) {
      const open = this.entries[index] ?? DOCUMENT
      if (open.kind.name === name) return open
      if (stops(open.kind)) break
    }
    return undefined
  }

  inScope (name: string): Open | undefined {
    return this.find(name, kind => kind.boundsScope)
  }

  /** The paragraph that a block would end. */
  paragraph (): Open | undefined {
    return this.#paragraphs === 0 ? undefined : this.find('p', kind => kind.boundsScope || kind.name === 'button')
  }

  #create (parent: Element | undefined): Element {
    const element = createElement(this.tokens.tag(), parent)
    element.form = this.form
    this.tree.elements.push(element)
    return element
  }

  #childrenOf (parent: Element | undefined): Element[] {
    return parent?.children ?? this.tree.roots
  }
}

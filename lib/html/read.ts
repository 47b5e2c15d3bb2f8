import { plainClosing } from './closing.js'
import { collect } from './collect.js'
import { tagsOf, type Lists } from './contents.js'
import type { CustomElements } from './elements.js'
import { kindOf } from './kinds.js'
import { outline, type Outline } from './outline.js'
import type { Control, Page, Piece, Span, Tag } from './page.js'
import { skim } from './skim.js'
import { Stamp } from './stamp.js'
import { countBefore, createElement, flatten, indexAt, startsInTable, type Element, type Tree } from './tree.js'
import { attempt, Unsure } from './unsure.js'

/** A page whose tree is built when a question first needs it. */
export class SourcePage implements Page {
  readonly forms: Tag[]
  readonly controls: Control[]
  readonly toDraw: Tag[]
  readonly details: Tag[]
  readonly title: Tag | undefined
  readonly #contents: Lists
  readonly #isSkimmed: boolean
  readonly #closings: Map<Tag, Span>
  #slots: Tag[] | undefined
  #rows: Tag[] | undefined
  #ranks: Map<Tag, number> | undefined
  #lineBreaks: number[] | undefined
  #firstTable: number | undefined

  /** `outline` is the tree, once there is one. Tests give parse5's, and benchmarks ask what it took. */
  constructor (
    readonly html: string, public outline?: Tree & Partial<Outline>, stamp?: Stamp, elements?: CustomElements
  ) {
    const skimmed = outline === undefined && stamp === undefined ? attempt(() => skim(html, elements)) : undefined
    const known = skimmed instanceof Unsure ? undefined : skimmed ?? stamp?.lists
    const contents = known ?? this.#collect(elements)
    this.#contents = contents
    this.#isSkimmed = contents === skimmed
    this.#closings = stamp?.closings ?? new Map()
    this.forms = contents.forms
    this.controls = contents.controls
    this.toDraw = contents.toDraw
    this.details = contents.details
    this.title = contents.title
  }

  get slots (): Tag[] {
    this.#slots ??= this.#contents.slots.filter(tag => this.#isElement(tag))
    return this.#slots
  }

  get rows (): Tag[] {
    this.#rows ??= this.#contents.rows.filter(tag => this.#isElement(tag))
    return this.#rows
  }

  get standIns (): Tag[] {
    return this.#contents.standIns.filter(tag => this.#isElement(tag))
  }

  labels (): Tag[] {
    return this.#contents.labels
  }

  closing (tag: Tag): Span | undefined {
    return this.#ending(tag).closing
  }

  extent (tag: Tag): Span {
    return { start: tag.start, end: this.#ending(tag).end }
  }

  content (tag: Tag): Span {
    const { closing, end } = this.#ending(tag)
    return { start: tag.end, end: closing?.start ?? end }
  }

  parent (tag: Tag): Tag | undefined {
    return this.#elementOf(tag).parent?.tag
  }

  ancestors (tag: Tag): Tag[] {
    const tags = []
    for (let above = this.#elementOf(tag).parent; above !== undefined; above = above.parent) tags.push(above.tag)
    return tags
  }

  children (tag: Tag): Tag[] {
    return this.#elementOf(tag).children.map(child => child.tag)
  }

  tagsIn ({ start, end }: Span = { start: 0, end: this.html.length }): Tag[] {
    const tree = this.#tree()
    return tree.elements.slice(indexAt(tree, start), indexAt(tree, end)).map(({ tag }) => tag)
  }

  inTreeOrder (controls: Control[]): Control[] {
    if (this.outline === undefined && controls.every(({ tag }) => this.#precedesTables(tag))) {
      return controls.toSorted((a, b) => a.tag.start - b.tag.start)
    }
    this.#ranks ??= new Map(flatten(this.#tree().roots).map(({ tag }, rank) => [tag, rank]))
    const ranks = this.#ranks
    return controls.toSorted((a, b) => (ranks.get(a.tag) ?? 0) - (ranks.get(b.tag) ?? 0))
  }

  lineOf ({ start }: Span): number {
    this.#lineBreaks ??= Array.from(this.html.matchAll(/\r\n?|\n/g), ({ index }) => index)
    return countBefore(this.#lineBreaks, start, at => at) + 1
  }

  stamp (whole: Piece, others: Tag[]): Page {
    const stamp = new Stamp(this, others)
    stamp.write(whole)
    return new SourcePage(stamp.html, undefined, stamp)
  }

  #collect (elements: CustomElements | undefined): Lists {
    this.outline ??= outline(this.html)
    return collect(this.html, this.outline, elements)
  }

  #tree (): Tree {
    if (this.outline !== undefined) return this.outline
    this.outline = outline(this.html)
    // The tags that have been handed out may have been changed, so the tree takes those.
    for (const tag of tagsOf(this.#contents)) this.#elementOf(tag).tag = tag
    return this.outline
  }

  #find (tag: Tag): Element | undefined {
    const tree = this.#tree()
    const element = tree.elements[indexAt(tree, tag.start)]
    return element?.tag.start === tag.start ? element : undefined
  }

  #elementOf (tag: Tag): Element {
    return this.#find(tag) ?? createElement(tag)
  }

  /** The skim cannot tell whether the parser drops a tag such as `<tr>`, which needs a table. */
  #isElement (tag: Tag): boolean {
    if (!this.#isSkimmed) return true
    const { start } = kindOf(tag.name)
    return (start !== 'tablePart' && start !== 'ignored' && tag.name !== 'noscript') || this.#find(tag) !== undefined
  }

  #ending (tag: Tag): Pick<Element, 'closing' | 'end'> {
    if (this.outline !== undefined) return this.#elementOf(tag)
    const closing = this.#closings.get(tag) ?? (this.#isSkimmed ? plainClosing(this.html, tag) : undefined)
    if (closing === undefined) return this.#elementOf(tag)
    this.#closings.set(tag, closing)
    return { closing, end: closing.end }
  }

  /** Only a table changes the order of controls. */
  #precedesTables ({ start }: Tag): boolean {
    this.#firstTable ??= startsInTable(this.html) ? 0 : this.html.search(/<table|$/i)
    return start < this.#firstTable
  }
}

/** Reads a page or a fragment. Any text is HTML, so it never throws. One whose tree will be needed is not skimmed. */
export function readPage (html: string, needsTree: boolean = false, elements?: CustomElements): Page {
  return new SourcePage(html, needsTree ? outline(html) : undefined, undefined, elements)
}

// Puts a page together from stretches of itself, some of them many times. The tags go along, so nothing is read again.
import { Contents, type Lists } from './contents.js'
import type { Control, Option, Page, Piece, Span, Tag } from './page.js'
import { countBefore } from './tree.js'

/** A tag that the page knows, and as what. */
interface Known {
  tag: Tag
  /** Where it was before anything moved. */
  start: number
  lists: Tag[][]
  control: Control | undefined
  option: Option | undefined
  /** The end tag of a label or a slot. */
  closing: Span | undefined
}

const shifted = ({ start, end }: Span, shift: number): Span => ({ start: start + shift, end: end + shift })

export class Stamp {
  html = ''
  readonly lists: Lists = new Contents('')
  /** The end tags of labels and slots, which fill-in asks for most. */
  readonly closings = new Map<Tag, Span>()
  readonly #known: Known[]
  /** The latest copy of a control that has options. */
  #select: Control | undefined

  constructor (private readonly page: Page, others: Tag[]) {
    const known = new Map<Tag, Known>()
    function note (tag: Tag, list?: Tag[]): Known {
      const one = known.get(tag) ??
        { tag, start: tag.start, lists: [], control: undefined, option: undefined, closing: undefined }
      known.set(tag, one)
      if (list !== undefined) one.lists.push(list)
      return one
    }
    for (const control of page.controls) {
      note(control.tag).control = control
      for (const option of control.options) note(option.tag).option = option
    }
    for (const tag of page.forms) note(tag, this.lists.forms)
    for (const tag of page.rows) note(tag, this.lists.rows)
    for (const tag of page.standIns) note(tag, this.lists.standIns)
    for (const tag of page.toDraw) note(tag, this.lists.toDraw)
    for (const tag of page.details) note(tag, this.lists.details)
    for (const tag of page.slots) note(tag, this.lists.slots).closing = page.closing(tag)
    for (const tag of page.labels()) note(tag, this.lists.labels).closing = page.closing(tag)
    for (const tag of others.concat(page.title ?? [])) {
      if (!known.has(tag)) note(tag, this.lists.others)
    }
    this.#known = [...known.values()].sort((a, b) => a.start - b.start)
  }

  write ({ start, end, gaps, adapt }: Piece): void {
    let at = start
    for (const gap of gaps) {
      this.#copy(at, gap.start, adapt)
      for (const piece of gap.pieces) this.write(piece)
      at = gap.end
    }
    this.#copy(at, end, adapt)
  }

  #copy (start: number, end: number, adapt: Piece['adapt']): void {
    const shift = this.html.length - start
    this.html += this.page.html.slice(start, end)
    for (let index = countBefore(this.#known, start, known => known.start); index < this.#known.length; index++) {
      const known = this.#known[index]
      if (known === undefined || known.start >= end) return
      const { tag: original, control, option, closing } = known
      const tag = adapt === undefined ? original : original.copy()
      tag.start += shift
      tag.end += shift
      for (const list of known.lists) list.push(tag)
      if (original === this.page.title) this.lists.title ??= tag
      if (closing !== undefined && closing.end <= end) this.closings.set(tag, shifted(closing, shift))
      if (option !== undefined) this.#select?.options.push({ tag, value: option.value, disabled: option.disabled })
      const copy = control && this.#addControl(tag, control, shift)
      if (control !== undefined && control.options.length > 0) this.#select = copy
      adapt?.(tag, original, copy)
    }
  }

  #addControl (tag: Tag, { name, type, disabled, inNoscript, closing, custom, row }: Control, shift: number): Control {
    const control = {
      tag, name, type, disabled, inNoscript, options: [], closing: closing && shifted(closing, shift), custom, row
    }
    this.lists.controls.push(control)
    return control
  }
}

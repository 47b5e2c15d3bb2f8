// Puts a page together from stretches of itself, some of them many times. The tags go along, so nothing is read again.
import { Name } from '../names/name.js'
import type { Lists } from './contents.js'
import { attribute, type Control, type Option, type Piece, type Span, type Tag } from './page.js'
import { countBefore } from './tree.js'

const TAG_LISTS = ['forms', 'slots', 'rows', 'labels', 'others'] as const

/** A tag that the page knows, and as what. */
interface Known {
  tag: Tag
  /** Where it was before anything moved. */
  start: number
  lists: Tag[][]
  control: Control | undefined
  option: Option | undefined
}

export class Stamp {
  html = ''
  readonly lists: Lists = { forms: [], controls: [], slots: [], rows: [], labels: [], others: [], title: undefined }
  readonly #known: Known[]

  constructor (private readonly source: string, private readonly from: Lists) {
    const known = new Map<Tag, Known>()
    function note (tag: Tag): Known {
      const one = known.get(tag) ?? { tag, start: tag.start, lists: [], control: undefined, option: undefined }
      known.set(tag, one)
      return one
    }
    for (const control of from.controls) {
      note(control.tag).control = control
      for (const option of control.options) note(option.tag).option = option
    }
    for (const list of TAG_LISTS) {
      for (const tag of from[list]) note(tag).lists.push(this.lists[list])
    }
    if (from.title !== undefined) note(from.title)
    this.#known = [...known.values()].sort((a, b) => a.start - b.start)
  }

  write ({ start, end, gaps, adapt }: Piece): void {
    let at = start
    for (const gap of gaps) {
      this.#copy({ start: at, end: gap.start }, adapt)
      for (const piece of gap.pieces) this.write(piece)
      at = gap.end
    }
    this.#copy({ start: at, end }, adapt)
  }

  #copy ({ start, end }: Span, adapt: Piece['adapt']): void {
    const shift = this.html.length - start
    this.html += this.source.slice(start, end)
    for (let index = countBefore(this.#known, start, known => known.start); ; index++) {
      const known = this.#known[index]
      if (known === undefined || known.start >= end) return
      const tag = adapt === undefined ? known.tag : known.tag.copy()
      tag.start += shift
      tag.end += shift
      adapt?.(tag, known.tag)
      this.#list(tag, known, shift)
    }
  }

  #list (tag: Tag, { tag: original, lists, control, option }: Known, shift: number): void {
    const { controls } = this.lists
    for (const list of lists) list.push(tag)
    if (original === this.from.title) this.lists.title ??= tag
    if (option !== undefined) controls.at(-1)?.options.push({ tag, value: option.value, disabled: option.disabled })
    if (control === undefined) return
    const { name, type, disabled, inNoscript, closing } = control
    const text = attribute(tag, 'name') ?? ''
    controls.push({
      tag,
      name: text === name.text ? name : Name.read(text),
      type,
      disabled,
      inNoscript,
      options: [],
      closing: closing && { start: closing.start + shift, end: closing.end + shift }
    })
  }
}

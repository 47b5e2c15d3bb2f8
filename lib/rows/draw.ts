// Decides which rows each list of a page gets, and has them stamped out.
import { quote } from '../base/errors.js'
import type { Edits } from '../html/edits.js'
import type { Gap, Page, Piece, Span, Tag } from '../html/page.js'
import { fitsInName, isIndex, type Name } from '../names/name.js'
import { rowButtonOf } from './buttons.js'
import { idIn, type Copy } from './copy.js'
import { readLists, refuse, type PageList, type Reading } from './lists.js'
import type { RowKeys, RowSource } from './sources.js'
import { RowTemplate } from './template.js'

/** A copy while it is being drawn. */
interface Drawing {
  copy: Copy
  template: RowTemplate
  keepsIds: boolean
  adapt: Piece['adapt']
}

/** The line break and indent before a row, unless the row has taken in those that follow it. */
function separatorOf ({ start, end }: Span, html: string): Span {
  const before = html.slice(Math.max(0, start - 200), start)
  const spaces = /\s/.test(html.charAt(end - 1)) ? '' : /(?:\r?\n)?[ \t]*$/.exec(before)?.[0]
  return { start: start - (spaces?.length ?? 0), end: start }
}

class Drawer {
  readonly #reading: Reading
  readonly #templates = new Map<PageList, RowTemplate[]>()
  /** The lists that have an Add button. */
  readonly #growing = new Set<string>()

  constructor (page: Page, private readonly edits: Edits, private readonly sourceOf: (form?: Tag) => RowSource) {
    for (const { tag } of page.controls) {
      const button = rowButtonOf(tag)
      if (button?.action === 'add') this.#growing.add(button.name.id)
    }
    this.#reading = {
      page,
      controls: new Map(page.controls.map(control => [control.tag, control])),
      isList: (name, form) => this.#growing.has(name.id) || sourceOf(form).knows(name)
    }
  }

  draw (): Page {
    const { page } = this.#reading
    const gaps = readLists(this.#reading).map(list => this.#fill(list, undefined))
    if (gaps.length === 0) return page
    const tied = [...this.#templates.values()].flat().flatMap(({ tied }) => [...tied.keys()])
    return page.stamp({ start: 0, end: page.html.length, gaps, adapt: undefined }, tied)
  }

  /** The keys to draw, where a source speaks of the list. An empty list gets a blank row. */
  #keysOf (found: RowKeys | undefined, list: PageList, templates: RowTemplate[]): string[] {
    const own = templates.map(({ key }) => key)
    const blank = own[0] !== undefined && isIndex(own[0]) ? own[0] : '0'
    if (found === undefined && templates[0]?.showsKey === true) return []
    // A list would refuse a row that was posted under a stand-in, such as `items[N]`.
    if (found === undefined) return own.length === 1 && this.#growing.has(list.name.id) ? [blank] : own
    // Saving the page would delete a stored row that it cannot name.
    const unfit = found.keys.find(key => key === '' || !fitsInName(key))
    const { page } = this.#reading
    if (unfit !== undefined) refuse(list.tag, page, `the stored key ${quote(unfit)} cannot stand in a name`)
    return found.keys.length === 0 && !found.keyed ? [blank] : found.keys
  }

  /** A list's rows are read once, however many copies of the row around it there are. */
  #templatesOf (list: PageList, outer: Drawing | undefined): RowTemplate[] {
    const templates = this.#templates.get(list) ??
      list.rows.map((row, place) => new RowTemplate(row, place, list, outer?.template, this.#reading))
    this.#templates.set(list, templates)
    return templates
  }

  #copiesOf (list: PageList, outer: Drawing | undefined): Drawing[] {
    const templates = this.#templatesOf(list, outer)
    const [model] = templates
    if (model === undefined) return []
    const source = this.sourceOf(model.row.controls[0]?.tag.form ?? list.tag.form)
    const name: Name = outer === undefined ? list.name : list.name.movedTo(outer.copy.name, outer.copy.name.depth)
    const found = source.keysOf(name, model.sendable)
    const keys = this.#keysOf(found, list, templates)
    const isEmpty = found?.keys.length === 0
    // `*` stands in for a key, unless it is one.
    const existing = new Map(templates.map(one => [one.row.key === '*' && keys.includes('*') ? '*' : one.key, one]))
    // The page may refer to the model's ids from outside, so some copy keeps them.
    const heir = keys.find(key => existing.get(key) === model) ?? keys.find(key => !existing.has(key))
    // Rows that share one name are known by their places alone.
    const goByPlace = found?.isNamed !== true && keys.every((key, place) => key === String(place))

    const drawings = keys.map((key, place) => {
      const template = existing.get(key) ?? model
      const row = name.child(key)
      // Of several rows in the page, the first has values of its own, which no new row should show.
      const isPristine = templates.length === 1 || (existing.has(key) && !isEmpty)
      const isNew = outer?.copy.isNew === true || (isPristine && (isEmpty || source.hasAdded(row, template.isMarked)))
      const unnumbered = template.unnumbered && goByPlace
      const isExtra = outer?.copy.isExtra === true || place >= (found?.stored ?? Infinity)
      const copy = { outer: outer?.copy, name: row, ids: undefined, unnumbered, isNew, isExtra, place: place + 1 }
      if (isExtra) source.charge(template.cost)
      if (isExtra || found?.stored !== undefined) source.charge(template.costOfName(copy))
      const keepsIds = existing.has(key) || key === heir
      return { copy, template, keepsIds, adapt: this.#adapter(template, copy) }
    })
    source.note(() => drawings.flatMap(({ template, copy }) => template.controlsIn(copy)))
    return drawings
  }

  #idsOf ({ ids }: RowTemplate, { name, outer }: Copy): Map<string, string> | undefined {
    if (ids.size === 0) return undefined
    const copied = new Map<string, string>()
    for (const id of ids) copied.set(id, this.edits.idLike(idIn(outer, id), name.key))
    return copied
  }

  #adapter (template: RowTemplate, copy: Copy): Piece['adapt'] {
    return (tag, original, control) => template.adapt(tag, original, control, copy, this.edits)
  }

  /** What takes the place of a list's rows: its copies, and between them what stood between the rows. */
  #fill (list: PageList, outer: Drawing | undefined): Gap {
    const { rows, tag } = list
    const between = ({ start, end }: Span): Piece => ({ start, end, gaps: [], adapt: outer?.adapt })
    const spare = rows.slice(1).map((row, index) => between({ start: rows[index]?.end ?? 0, end: row.start }))
    const separator = between(separatorOf(rows[0] ?? tag, this.#reading.page.html))
    const pieces: Piece[] = []
    const drawings = this.#copiesOf(list, outer)
    for (const drawing of drawings) {
      const { template, copy } = drawing
      const { start, end, lists } = template.row
      if (!drawing.keepsIds) copy.ids = this.#idsOf(template, copy)
      if (pieces.length > 0) pieces.push(spare.shift() ?? separator)
      pieces.push({ start, end, gaps: lists.map(inner => this.#fill(inner, drawing)), adapt: drawing.adapt })
    }
    return { start: rows[0]?.start ?? 0, end: rows.at(-1)?.end ?? 0, pieces: [...pieces, ...spare] }
  }
}

/** Repeats each `data-row` for the rows of its form's source. The tags outside the rows stay the same objects. */
export function drawRows (page: Page, edits: Edits, sourceOf: (form?: Tag) => RowSource): Page {
  return new Drawer(page, edits, sourceOf).draw()
}

import { quote } from '../base/errors.js'
import { canonical, isIndex, ROW_BUTTON_NAME, ROW_MARK_NAME } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'
import { attribute, hasAttribute, type Control, type Page, type Tag } from '../html/page.js'
import { startTag } from '../html/write.js'
import { rowButtonOf } from './buttons.js'
import { attributesIn, idIn, Ids, renumber, type Copy } from './copy.js'
import { defaultButtons, Focus, inputTag, moveFocus, type Written } from './keyboard.js'
import { refuse, type Reading } from './lists.js'
import { cutAtRow, isRowKey } from './names.js'
import { RowSource, type RowSources } from './sources.js'
import { isTag, readTemplate, type ListTemplate, type Piece, type RowTemplate } from './template.js'

export type { RowSources }

/** A page with its rows repeated, ready to be read again and filled. */
export interface DrawnRows {
  html: string
  /** Defined for the name of a control in a row. A new row has no values yet, and shows those of the template. */
  rowOf: (name: string) => { isNew: boolean } | undefined
}

type SourcesOf = (form: Tag | undefined) => RowSources

/** The rows to draw of one list or record. */
interface Keys {
  keys: string[]
  /** Whether its source has no rows. A list then gets a blank one. */
  isEmpty: boolean
}

function listsWithAddButton ({ controls }: Page): Set<string> {
  const buttons = controls.map(({ tag }) => rowButtonOf(tag))
  return new Set(buttons.flatMap(button => button?.action === 'add' ? canonical(button.name) : []))
}

/** Writes a page out once, repeating its rows on the way. */
class Drawing {
  readonly #output: string[] = []
  readonly #rows = new Map<string, Copy>()
  readonly #focused: Written[] = []
  readonly #sources = new Map<Tag | undefined, RowSource>()
  readonly #controls: Map<Tag, Control>
  readonly #defaultButtons: Map<Tag, string>
  /** The canonical names of the lists that have an Add button. */
  readonly #growing: Set<string>
  readonly #ids: Ids
  #focus: { form: Tag | undefined, finder: Focus } | undefined
  #stale: ReadonlySet<Tag> = new Set()

  constructor (private readonly page: Page, private readonly sourcesOf: SourcesOf) {
    this.#controls = new Map(page.controls.map(control => [control.tag, control]))
    this.#defaultButtons = defaultButtons(page)
    this.#growing = listsWithAddButton(page)
    this.#ids = new Ids(page.html)
    for (const form of new Set(page.controls.map(({ tag }) => tag.form))) {
      const { focus } = sourcesOf(form)
      if (focus !== undefined) this.#focus ??= { form, finder: new Focus(focus, page) }
    }
  }

  draw (): DrawnRows {
    const reading: Reading = {
      page: this.page,
      controls: this.#controls,
      isList: (name, form) => this.#growing.has(canonical(name)) || this.#sourceOf(form).knows(name)
    }
    const { pieces, stale } = readTemplate(reading, this.#focus !== undefined)
    this.#stale = stale
    this.#write(pieces, undefined, undefined)
    const chosen = this.#focus?.finder.chosen
    if (chosen !== undefined) moveFocus(this.#output, chosen, this.#focused)
    return { html: this.#output.join(''), rowOf: name => this.#rows.get(name) }
  }

  #sourceOf (form: Tag | undefined): RowSource {
    const source = this.#sources.get(form) ?? new RowSource(this.sourcesOf(form))
    this.#sources.set(form, source)
    return source
  }

  #write (pieces: Piece[], copy: Copy | undefined, markAt: Tag | undefined): void {
    for (const piece of pieces) {
      if (typeof piece === 'string') {
        this.#output.push(piece)
      } else if (!isTag(piece)) {
        this.#writeList(piece, copy)
      } else if (!this.#stale.has(piece)) {
        if (piece.name !== 'form') this.#writeDefaultButton(piece)
        if (piece === markAt && copy !== undefined) this.#writeMark(piece, copy)
        this.#writeTag(piece, copy)
        if (piece.name === 'form') this.#writeDefaultButton(piece)
      }
    }
  }

  #writeDefaultButton (beside: Tag): void {
    const button = this.#defaultButtons.get(beside)
    if (button === undefined) return
    this.#output.push(button)
    this.#defaultButtons.delete(beside)
  }

  #writeMark ({ attrs }: Tag, { name }: Copy): void {
    const mark = Object.entries({ type: 'hidden', name: ROW_MARK_NAME, value: name })
    const owner = attrs.filter(({ name }) => name === 'form')
    this.#output.push(inputTag([...mark.map(([name, value]) => ({ name, value })), ...owner]))
  }

  #writeTag (tag: Tag, copy: Copy | undefined): void {
    const control = this.#controls.get(tag)
    const attrs = copy === undefined ? tag.attrs : attributesIn(copy, tag, control !== undefined)
    const written = { tag: { ...tag, attrs }, index: this.#output.length }
    this.#output.push(attrs === tag.attrs ? this.page.html.slice(tag.start, tag.end) : startTag(tag, attrs))
    if (hasAttribute(tag, 'autofocus')) this.#focused.push(written)
    if (control === undefined) return
    if (tag.form === this.#focus?.form) this.#focus?.finder.offer(control, written)
    const name = attribute(written.tag, 'name') ?? ''
    if (copy === undefined || cutAtRow(name, copy.path) === undefined) return
    // Rows named like `tags[]` share their name, which is new only if all of them are.
    if (this.#rows.get(name)?.isNew !== false) this.#rows.set(name, copy)
  }

  #keysOf ({ list, tag, form, rows }: ListTemplate, model: RowTemplate, name: string): Keys {
    const found = this.#sourceOf(form).keysOf(name, model.sendable)
    const blank = isIndex(model.key) ? model.key : '0'
    if (found === undefined) {
      // A list would refuse a row that was posted under a stand-in, such as `items[N]`.
      const isLoneRow = rows.length === 1 && this.#growing.has(canonical(list))
      return { keys: isLoneRow ? [blank] : rows.map(({ key }) => key), isEmpty: false }
    }
    // Saving the page would delete a stored row that it cannot name.
    const unfit = found.keys.find(key => !isRowKey(key))
    if (unfit !== undefined) refuse(tag, this.page, `the stored key ${quote(unfit)} cannot stand in a name`)
    const isEmpty = found.keys.length === 0
    return { keys: isEmpty && !found.keyed ? [blank] : found.keys, isEmpty }
  }

  #writeList (template: ListTemplate, outer: Copy | undefined): void {
    const { list, form, rows, gaps, separator } = template
    const [model] = rows
    if (model === undefined) return
    const source = this.#sourceOf(form)
    const name = renumber(list, outer)
    const { keys, isEmpty } = this.#keysOf(template, model, name)
    const existing = new Map(rows.map(row => [row.key, row]))
    // The page may refer to the model's ids from outside, so some copy keeps them.
    const heir = keys.includes(model.key) ? model.key : keys.find(key => !existing.has(key))
    const path = pathOf(name)

    for (const [index, key] of keys.entries()) {
      if (index > 0) this.#write(gaps[index - 1] ?? [separator], outer, undefined)
      const row = existing.get(key) ?? model
      const rowName = `${name}[${key}]`
      // Of several rows in the page, the first has values of its own, which no new row should show.
      const isPristine = rows.length === 1 || (existing.has(key) && !isEmpty)
      const isBlank = isPristine && (isEmpty || source.hasAdded(rowName, row.markAt !== undefined))
      const ids = this.#idsOf(existing.has(key) || key === heir ? undefined : row, key, outer)
      const isNew = isBlank || outer?.isNew === true
      const copy = { outer, path, key, templateKey: row.key, name: rowName, ids, unnumbered: row.unnumbered, isNew }
      this.#write(row.pieces, copy, row.markAt)
    }
    for (const gap of gaps.slice(Math.max(0, keys.length - 1))) this.#write(gap, outer, undefined)
  }

  #idsOf (row: RowTemplate | undefined, key: string, outer: Copy | undefined): Map<string, string> {
    return new Map(row?.ids.map(id => [id, this.#ids.create(idIn(outer, id), key)]))
  }
}

/**
 * Repeats each `data-row` for the rows of its form's sources, and sees to the focus and the default button.
 * Gives undefined for a page that has neither rows nor row buttons.
 */
export function drawRows (page: Page, sourcesOf: SourcesOf): DrawnRows | undefined {
  if (page.rows.length === 0 && !page.controls.some(({ name }) => name === ROW_BUTTON_NAME)) return undefined
  return new Drawing(page, sourcesOf).draw()
}

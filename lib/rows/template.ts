import { costOf, TAG_COST } from '../entries/allowance.js'
import { attributeText, type Edits } from '../html/edits.js'
import { attribute, isBox, type Control, type Page, type Tag } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import type { Name } from '../names/name.js'
import { ROW_MARK_NAME } from '../names/reserved.js'
import { rowButtonOf } from './buttons.js'
import { nameTie, tieOf, type Copy, type Tie } from './copy.js'
import { rowIn, type PageList, type PageRow, type Reading } from './lists.js'

function alwaysSends (control: Control): boolean {
  const { type, options, disabled, inNoscript } = control
  if (disabled || inNoscript || isBox(control)) return false
  if (type === 'select') return !control.custom && options.length > 0 && !options.some(({ disabled }) => disabled)
  return type !== 'file' && type !== 'button' && type !== 'select-multiple'
}

/** What differs in a tag from one copy to the next. */
interface TiedTag {
  /** For a control that is named after this row, or one around it. */
  nameIn: Tie<Name> | undefined
  /** Whether it is named after this row. */
  isOwn: boolean
  /** The place of its `name` among its attributes. */
  nameAt: number
  /** Those of its other attributes, by their places. */
  ties: Array<{ index: number, tie: Tie }>
  /** For an element that shows which row it is in. */
  content: Tie | undefined
}

/** Only a bare attribute on an empty element counts, since a page may use such a name for something else. */
function contentTie (tag: Tag, page: Page): Tie | undefined {
  const isNumber = attribute(tag, 'data-row-number') === ''
  if ((!isNumber && attribute(tag, 'data-row-key') !== '') || page.closing(tag)?.start !== tag.end) return undefined
  return copy => isNumber ? String(copy.place) : escapeHtml(copy.name.key)
}

/** What is worked out once for a row of the page, however many copies it gets. */
export class RowTemplate {
  /** Its key in the page, or its place where it has none. */
  readonly key: string
  /** Those of nested rows too. */
  readonly ids: ReadonlySet<string>
  /** The controls that are named after it, and lie in no nested row. */
  readonly controls: Control[]
  /** Whether its one control is named like `tags[]` and can stay so, since it always sends one value. */
  readonly unnumbered: boolean
  /** Whether it may send nothing but its mark. */
  readonly isMarked: boolean
  /** Whether a browser sends anything for it, if only its mark. */
  readonly sendable: boolean
  /** Whether it has a `data-row-key`, and so means nothing without a key. */
  readonly showsKey: boolean
  /** What a copy costs, but for its name and its nested rows. */
  readonly cost: number
  readonly tied = new Map<Tag, TiedTag>()
  /** The control before which a mark goes. */
  readonly #markAt: Tag | undefined

  constructor (
    readonly row: PageRow, place: number, list: PageList, readonly outer: RowTemplate | undefined, reading: Reading
  ) {
    const all = reading.page.tagsIn(row)
    const nested = row.lists.flatMap(({ rows }) => rows)
    const tags = all.filter(tag => !nested.some(({ start, end }) => tag.start >= start && tag.start < end))
    const own = tags.map(tag => reading.controls.get(tag)).filter(control => control !== undefined)
    this.key = row.key === '' || row.key === '*' || row.key === undefined ? String(place) : row.key
    this.ids = new Set(all.map(tag => attribute(tag, 'id') ?? '').filter(id => id !== ''))
    this.controls = own.filter(control => row.controls.includes(control))

    const sends = this.controls.some(alwaysSends)
    const isLone = row.controls.length === 1 && this.controls.every(({ name }) => rowIn(name, list.name)?.is(name))
    const first = this.controls.find(({ disabled }) => !disabled) ?? own.find(({ tag }) => rowButtonOf(tag))
    this.unnumbered = row.key === '' && isLone && sends
    this.isMarked = !sends && first !== undefined
    this.sendable = this.isMarked || row.controls.some(({ disabled }) => !disabled)
    this.#markAt = this.isMarked && !own.some(({ name }) => name.text === ROW_MARK_NAME) ? first?.tag : undefined
    this.showsKey = tags.some(tag => attribute(tag, 'data-row-key') === '' && contentTie(tag, reading.page))
    const ownLength = nested.reduce((length, { start, end }) => length - (end - start), row.end - row.start)
    this.cost = ownLength + TAG_COST * tags.length

    const surroundings = { list, key: this.key, ids: this.#outermost().ids }
    for (const tag of tags) {
      const control = reading.controls.get(tag)
      const nameIn = control && nameTie(control.name.text, list, true)
      const nameAt = control === undefined ? -1 : tag.attrs.findIndex(({ name }) => name === 'name')
      const ties: TiedTag['ties'] = []
      tag.attrs.forEach((attr, index) => {
        const tie = index === nameAt ? undefined : tieOf(tag, attr, surroundings)
        if (tie !== undefined) ties.push({ index, tie })
      })
      const isOwn = control !== undefined && this.controls.includes(control)
      const content = contentTie(tag, reading.page)
      if (nameIn || content || ties.length > 0) this.tied.set(tag, { nameIn, isOwn, nameAt, ties, content })
    }
  }

  #outermost (): RowTemplate {
    return this.outer === undefined ? this : this.outer.#outermost()
  }

  /** What a copy's name costs: it is in each tag that is tied. */
  costOfName ({ name }: Copy): number {
    return costOf(name.text) * (this.tied.size + 1)
  }

  /** Its controls, as they will be named in a copy. */
  controlsIn (copy: Copy): Control[] {
    return this.controls
      .map(control => ({ ...control, name: this.tied.get(control.tag)?.nameIn?.(copy) ?? control.name }))
  }

  /** Makes a new tag, and its control, those of a copy. */
  adapt (tag: Tag, original: Tag, control: Control | undefined, copy: Copy, edits: Edits): void {
    if (original === this.#markAt) {
      const rest = attributeText('value', copy.name.text) + attributeText('form', attribute(tag, 'form'))
      edits.prefix(tag, `<input type="hidden" name="${ROW_MARK_NAME}"${rest}>`)
    }
    const tied = this.tied.get(original)
    if (tied === undefined) return
    for (const { index, tie } of tied.ties) edits.setAt(tag, index, tie(copy))
    if (tied.content !== undefined) edits.insert(tag.end, tied.content(copy))
    if (control === undefined || tied.nameIn === undefined) return
    control.name = tied.nameIn(copy)
    control.row = tied.isOwn ? copy : undefined
    edits.setAt(tag, tied.nameAt, control.name.text)
  }
}

import { costOf, TAG_COST } from '../entries/allowance.js'
import { attributeText, type Edits } from '../html/edits.js'
import { attribute, isBox, type Control, type Tag } from '../html/page.js'
import { Name } from '../names/name.js'
import { ROW_MARK_NAME } from '../names/reserved.js'
import { rowButtonOf } from './buttons.js'
import { nameTie, tieOf, type Copy, type Surroundings, type Tie } from './copy.js'
import { rowIn, type PageList, type PageRow, type Reading } from './lists.js'

function alwaysSends (control: Control): boolean {
  const { type, options, disabled, inNoscript } = control
  if (disabled || inNoscript || isBox(control)) return false
  if (type === 'select') return options.length > 0 && !options.some(({ disabled }) => disabled)
  return type !== 'file' && type !== 'button' && type !== 'select-multiple'
}

/** What is worked out once for a row of the page, however many copies it gets. */
export class RowTemplate implements Surroundings {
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
  /** What a copy costs, but for its name and its nested rows. */
  readonly cost: number
  /** The tags that differ between copies, each with a tie or none for each attribute. */
  readonly ties = new Map<Tag, Array<Tie | undefined>>()
  /** The control before which a mark goes. */
  readonly #markAt: Tag | undefined

  constructor (
    readonly row: PageRow, place: number, readonly list: PageList, readonly outer: RowTemplate | undefined, reading: Reading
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
    this.cost = nested.reduce((cost, { start, end }) => cost - (end - start), row.end - row.start + TAG_COST * tags.length)

    for (const tag of tags) {
      const ties = tag.attrs.map(attr => tieOf(tag, attr, reading.controls.has(tag), this))
      if (ties.some(tie => tie !== undefined)) this.ties.set(tag, ties)
    }
  }

  readonly ownsId = (id: string): boolean => this.ids.has(id) || this.outer?.ownsId(id) === true

  /** What a copy's name costs: it is in each tag that is tied. */
  costOfName ({ name }: Copy): number {
    return costOf(name.text) * (this.ties.size + 1)
  }

  /** Its controls, as they will be named in a copy. */
  controlsIn (copy: Copy): Control[] {
    return this.controls.map(control => {
      return { ...control, name: Name.read(nameTie(control.name.text, this.list, true)?.(copy) ?? '') }
    })
  }

  /** Makes a new tag that of a copy. */
  adapt (tag: Tag, original: Tag, copy: Copy, edits: Edits): void {
    if (original === this.#markAt) {
      const rest = attributeText('value', copy.name.text) + attributeText('form', attribute(tag, 'form'))
      edits.insert(tag.start, `<input type="hidden" name="${ROW_MARK_NAME}"${rest}>`)
    }
    this.ties.get(original)?.forEach((tie, index) => tie && edits.setAt(tag, index, tie(copy)))
  }
}

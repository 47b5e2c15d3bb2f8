import { ROW_MARK_NAME } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'
import { attribute, isBox, type Control, type Page, type Span, type Tag } from '../html/page.js'
import { rowButtonOf } from './buttons.js'
import { isTied } from './copy.js'
import { readLists, type PageList, type PageRow, type Reading } from './lists.js'
import { cutAtRow } from './names.js'

/** A page, cut into text that is copied as it is, tags that may change, and lists. */
export type Piece = string | Tag | ListTemplate

export interface RowTemplate {
  key: string
  pieces: Piece[]
  ids: string[]
  /** Whether its one control is named like `tags[]` and can stay so, since it always sends one value. */
  unnumbered: boolean
  /** Where the row may send nothing: the control before which its mark goes. */
  markAt: Tag | undefined
  /** Whether a browser sends anything for it, if only its mark. */
  sendable: boolean
}

export interface ListTemplate {
  list: string
  /** The element of its first row. */
  tag: Tag
  form: Tag | undefined
  rows: RowTemplate[]
  /** What stands between the rows that the page has, and what goes between further ones. */
  gaps: Piece[][]
  separator: string
}

function alwaysSends (control: Control): boolean {
  const { type, options, disabled, inNoscript } = control
  if (disabled || inNoscript || isBox(control)) return false
  if (type === 'select') return options.length > 0 && !options.some(({ disabled }) => disabled)
  return type !== 'file' && type !== 'button' && type !== 'select-multiple'
}

/** The line break and indent before a row, unless the row has taken in those that follow it. */
function separatorOf ({ start, end }: Span, html: string): string {
  if (/\s/.test(html.charAt(end - 1))) return ''
  return /(?:\r?\n)?[ \t]*$/.exec(html.slice(Math.max(0, start - 200), start))?.[0] ?? ''
}

/** Cuts a page into pieces, from left to right. */
class Cutter {
  #next = 0
  /** The marks of an earlier fill, by where they end. */
  readonly #marks: Map<number, Tag>
  readonly stale = new Set<Tag>()

  constructor (private readonly reading: Reading, private readonly tags: Tag[]) {
    const marks = reading.page.controls.filter(({ name }) => name === ROW_MARK_NAME)
    this.#marks = new Map(marks.map(({ tag }) => [tag.end, tag]))
  }

  cut ({ start, end }: Span, lists: PageList[]): Piece[] {
    const pieces: Piece[] = []
    let at = start
    for (const list of lists) {
      this.#cutTags(pieces, at, list.tag.start)
      pieces.push(this.#cutList(list))
      at = list.rows.at(-1)?.end ?? at
    }
    this.#cutTags(pieces, at, end)
    return pieces
  }

  #cutTags (pieces: Piece[], at: number, end: number): void {
    const { html } = this.reading.page
    for (let tag = this.tags[this.#next]; tag !== undefined && tag.start < end; tag = this.tags[++this.#next]) {
      pieces.push(html.slice(at, tag.start), tag)
      at = tag.end
    }
    pieces.push(html.slice(at, end))
  }

  #cutList ({ name, tag, rows }: PageList): ListTemplate {
    const { page } = this.reading
    const form = rows[0]?.controls[0]?.tag.form ?? tag.form
    const separator = separatorOf(rows[0] ?? tag, page.html)
    const list: ListTemplate = { list: name, tag, form, rows: [], gaps: [], separator }
    for (const [index, row] of rows.entries()) {
      const previous = rows[index - 1]
      if (previous !== undefined) list.gaps.push(this.cut({ start: previous.end, end: row.start }, []))
      list.rows.push(this.#cutRow(row, pathOf(name), index))
    }
    return list
  }

  #cutRow (row: PageRow, path: string[], index: number): RowTemplate {
    const first = this.#next
    const pieces = this.cut(row, row.lists)
    const ids = this.tags.slice(first, this.#next).flatMap(tag => attribute(tag, 'id') || [])
    const own = pieces.flatMap(piece => isTag(piece) ? this.reading.controls.get(piece) ?? [] : [])
    const named = own.filter(({ name }) => cutAtRow(name, path) !== undefined)
    const sends = named.some(alwaysSends)
    const isRowButton = ({ tag }: Control): boolean => rowButtonOf(tag) !== undefined
    const markAt = sends ? undefined : (named.find(({ disabled }) => !disabled) ?? own.find(isRowButton))?.tag
    const earlierMark = markAt && this.#marks.get(markAt.start)
    if (earlierMark !== undefined) this.stale.add(earlierMark)
    const isLone = row.controls.length === 1 && named.every(({ name }) => cutAtRow(name, path)?.rest === '')
    return {
      key: row.key === '' || row.key === '*' || row.key === undefined ? String(index) : row.key,
      pieces,
      ids,
      unnumbered: row.key === '' && isLone && sends,
      markAt,
      sendable: markAt !== undefined || row.controls.some(({ disabled }) => !disabled)
    }
  }
}

export function isTag (piece: Piece): piece is Tag {
  return typeof piece !== 'string' && 'attrs' in piece
}

/** The tags that drawing may change, or put something beside, in source order. */
function tagsToVisit (page: Page, lists: PageList[], movesFocus: boolean): Tag[] {
  const inRows = lists.flatMap(({ rows }) => rows.flatMap(row => page.tagsIn(row).filter(isTied)))
  const everywhere = movesFocus && /autofocus/i.test(page.html) ? page.tagsIn({ start: 0, end: page.html.length }) : []
  const focused = everywhere.filter(tag => attribute(tag, 'autofocus') !== undefined)
  const all = new Set([...page.forms, ...page.controls.map(({ tag }) => tag), ...inRows, ...focused])
  return [...all].sort((a, b) => a.start - b.start)
}

/** The pieces of a page, and the marks of an earlier fill, which are written afresh. */
export function readTemplate (reading: Reading, movesFocus: boolean): { pieces: Piece[], stale: ReadonlySet<Tag> } {
  const { page } = reading
  const lists = readLists(reading)
  const cutter = new Cutter(reading, tagsToVisit(page, lists, movesFocus))
  return { pieces: cutter.cut({ start: 0, end: page.html.length }, lists), stale: cutter.stale }
}

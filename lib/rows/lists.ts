import createError from '@fastify/error'
import { quote } from '../base/errors.js'
import { isIndex } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'
import { attribute, type Control, type Page, type Span, type Tag } from '../html/page.js'
import { cutAtRow } from './names.js'

const RowError = createError('FST_FORMKEEPER_ROW', 'The data-row %s on line %d cannot be repeated: %s')

/** One row as the page has it: an element, or several side by side, such as a `dt` and its `dd`. */
export interface PageRow extends Span {
  /** Empty for `tags[]`, and undefined while no control has been found. */
  key: string | undefined
  /** The controls whose names lie in the row, those of nested rows too. */
  controls: Control[]
  lists: PageList[]
}

/** The neighbouring rows of one name. A page that was filled before, or that a template drew, has several. */
export interface PageList {
  name: string
  tag: Tag
  rows: PageRow[]
}

/** What the reading needs beside the page. */
export interface Reading {
  page: Page
  controls: ReadonlyMap<Tag, Control>
  /** Whether something other than its `data-row` shows that a name is a list's. */
  isList: (name: string, form: Tag | undefined) => boolean
}

/** Elements that are void, or that the start of the next copy ends. */
const NEEDS_NO_END = new Set(['input', 'li', 'dt', 'dd', 'p', 'tbody', 'tr', 'td', 'th'])
const NUMBERED = /\[\d*\]|\.\d+(?:\.|$)/

/** Throws for a `data-row` that cannot be repeated. */
export function refuse (tag: Tag, page: Page, problem: string): never {
  throw new RowError(quote(attribute(tag, 'data-row') ?? ''), page.lineOf(tag), problem)
}

/** Undefined for a `data-row` that means something else, as in a grid's `data-row="3"`. */
function readRow (tag: Tag, name: string, reading: Reading): PageRow | undefined {
  if (isIndex(name)) return undefined
  const { page } = reading
  const path = pathOf(name)
  const extent = page.extent(tag)
  const tags = page.tagsIn(extent)
  const all = tags.flatMap(tag => reading.controls.get(tag) ?? [])
  const named = all.flatMap(control => {
    const cut = control.name === '' ? undefined : cutAtRow(control.name, path)
    return cut === undefined ? [] : [{ control, key: cut.row?.key }]
  })
  const isOurs = named.some(({ key }) => key !== undefined) || all.some(({ name }) => NUMBERED.test(name))
  if (!isOurs && !reading.isList(name, tag.form)) return undefined

  const [key, other] = new Set(named.map(({ key }) => key ?? ''))
  if (other !== undefined) refuse(tag, page, `it holds controls of two rows, ${quote(key ?? '')} and ${quote(other)}`)
  if (tags.some(({ name }) => name === 'form')) refuse(tag, page, 'a row must lie inside its form')
  if (page.closing(tag) === undefined && !NEEDS_NO_END.has(tag.name)) refuse(tag, page, `it has no </${tag.name}>`)
  return { ...extent, key, controls: named.map(({ control }) => control), lists: [] }
}

function isSameRow (last: PageRow, next: PageRow, html: string): boolean {
  const between = html.slice(last.end, next.start).replace(/<!--.*?-->/gs, '')
  if (between.trim() !== '') return false
  return last.key === undefined || next.key === undefined || (last.key === next.key && next.key !== '')
}

/** Adds an element to the lists of its level, and gives the row that it is, or is a part of. */
function place (row: PageRow, tag: Tag, name: string, lists: PageList[], page: Page): PageRow {
  const list = lists.at(-1)
  const last = list?.rows.at(-1)
  const continues = list?.name === name && page.parent(list.tag) === page.parent(tag)
  if (continues && last !== undefined && isSameRow(last, row, page.html)) {
    last.end = row.end
    last.key ??= row.key
    last.controls.push(...row.controls)
    return last
  }
  // A key that comes again starts a second view of the same list.
  if (continues && (row.key === '' || row.key !== list.rows[0]?.key)) list.rows.push(row)
  else lists.push({ name, tag, rows: [row] })
  return row
}

function check (lists: PageList[], outer: PageList | undefined, page: Page): void {
  const byPath = new Map(lists.map(list => [pathOf(list.name).join(), list]))
  for (const list of lists) {
    const { name, tag, rows } = list
    if (outer !== undefined && cutAtRow(name, pathOf(outer.name))?.row === undefined) {
      refuse(tag, page, `inside a row of ${outer.name}, its name must start with that row's`)
    }
    if (rows.some(({ key }) => key === undefined)) refuse(tag, page, `it holds no control named like ${name}[0]`)
    const path = pathOf(name)
    const [around] = path.flatMap((_, length) => byPath.get(path.slice(0, length).join()) ?? [])
    if (around !== undefined && around.tag.form === tag.form) {
      refuse(tag, page, `it must lie inside the element that marks a row of ${around.name}`)
    }
    for (const row of rows) check(row.lists, list, page)
  }
}

/** The outermost lists of a page, each with those inside its rows. Throws for a row that cannot be repeated. */
export function readLists (reading: Reading): PageList[] {
  const { page } = reading
  const outermost: PageList[] = []
  let open: PageRow[] = []
  for (const tag of page.rows) {
    const name = attribute(tag, 'data-row')?.replace(/\[\]$/, '') ?? ''
    const row = readRow(tag, name, reading)
    if (row === undefined) continue
    open = open.filter(({ end }) => end > tag.start)
    const outer = open.at(-1)
    if (outer !== undefined && row.end > outer.end) refuse(tag, page, 'it ends after the row that it starts in')
    open.push(place(row, tag, name, outer?.lists ?? outermost, page))
  }
  check(outermost, undefined, page)
  return outermost
}

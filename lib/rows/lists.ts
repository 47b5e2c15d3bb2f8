// Finds the lists of a page, and the elements that are their rows.
import createError from '@fastify/error'
import { quote } from '../base/errors.js'
import { attribute, type Control, type Page, type Span, type Tag } from '../html/page.js'
import { isIndex, Name } from '../names/name.js'
import { ROW_MARK_NAME } from '../names/reserved.js'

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
  name: Name
  /** Its name, with `*` for the key of each row around it. */
  pattern: Name
  outer: PageList | undefined
  /** The element of its first row. */
  tag: Tag
  rows: PageRow[]
}

/** What the reading needs beside the page. */
export interface Reading {
  page: Page
  controls: ReadonlyMap<Tag, Control>
  /** Whether something other than its `data-row` shows that a name is a list's. */
  isList: (name: Name, form: Tag | undefined) => boolean
}

/** Elements that are void, or that the start of the next copy ends. */
const NEEDS_NO_END = new Set(['input', 'li', 'dt', 'dd', 'p', 'tbody', 'tr', 'td', 'th'])

/** Throws for a `data-row` that cannot be repeated. */
export function refuse (tag: Tag, page: Page, problem: string): never {
  throw new RowError(quote(attribute(tag, 'data-row') ?? ''), page.lineOf(tag), problem)
}

/**
 * A name up to its row in a list, or the list's own name; undefined when it lies outside the list.
 * What follows the row need not be well formed.
 */
export function rowIn ({ text }: Pick<Name, 'text'>, list: Name): Name | undefined {
  const name = Name.read(text, list.depth + 1)
  return name.upTo(list.depth).fits(list) ? name.upTo(list.depth + 1) : undefined
}

function isNumbered ({ name }: Control): boolean {
  return name.segments.some(({ key, depth }) => depth > 1 && (key === '' || isIndex(key)))
}

/** Undefined for a `data-row` that means something else, as in a grid's `data-row="3"`. */
function readRow (tag: Tag, list: Name, reading: Reading): PageRow | undefined {
  if (isIndex(list.text)) return undefined
  const { page } = reading
  const extent = page.extent(tag)
  const tags = page.tagsIn(extent)
  const all = tags.map(tag => reading.controls.get(tag)).filter(control => control !== undefined)
  const controls = all.filter(({ name }) => name.text !== '' && rowIn(name, list) !== undefined)
  const rows = controls.map(({ name }) => rowIn(name, list) ?? list)
  const isOurs = rows.some(({ depth }) => depth > list.depth) || all.some(isNumbered)
  if (!isOurs && !reading.isList(list, tag.form)) return undefined

  const [key, other] = new Set(rows.map(({ key, depth }) => depth > list.depth ? key : ''))
  if (other !== undefined) refuse(tag, page, `it holds controls of two rows, ${quote(key ?? '')} and ${quote(other)}`)
  if (tags.some(({ name }) => name === 'form')) refuse(tag, page, 'a row must lie inside its form')
  if (page.closing(tag) === undefined && !NEEDS_NO_END.has(tag.name)) refuse(tag, page, `it has no </${tag.name}>`)
  return { start: extent.start, end: extent.end, key, controls, lists: [] }
}

function isSameRow (last: PageRow, next: PageRow, html: string): boolean {
  const between = html.slice(last.end, next.start).replace(/<!--.*?-->/gs, '')
  if (between.trim() !== '') return false
  return last.key === undefined || next.key === undefined || (last.key === next.key && next.key !== '')
}

/** A row, or a part of one, among the lists of its level. */
interface Placed {
  row: PageRow
  list: PageList
}

function place (row: PageRow, tag: Tag, name: Name, outer: Placed | undefined, lists: PageList[], page: Page): Placed {
  const list = lists.at(-1)
  const last = list?.rows.at(-1)
  const continues = list?.name.text === name.text && page.parent(list.tag) === page.parent(tag)
  if (continues && last !== undefined && isSameRow(last, row, page.html)) {
    last.end = row.end
    last.key ??= row.key
    last.controls.push(...row.controls)
    return { row: last, list }
  }
  // A key that comes again starts a second view of the same list.
  if (continues && (row.key === '' || row.key !== list.rows[0]?.key)) {
    list.rows.push(row)
    return { row, list }
  }
  const anyRow = outer?.list.pattern.child('*')
  const pattern = anyRow ? name.movedTo(anyRow, anyRow.depth) : name
  const started = { name, pattern, outer: outer?.list, tag, rows: [row] }
  lists.push(started)
  return { row, list: started }
}

function check (lists: PageList[], page: Page): void {
  const byName = new Map(lists.map(list => [list.name.id, list]))
  for (const { name, outer, tag, rows } of lists) {
    if (outer !== undefined && !name.parent.isWithin(outer.name)) {
      refuse(tag, page, `inside a row of ${outer.name.text}, its name must start with that row's`)
    }
    if (rows.some(({ key }) => key === undefined)) refuse(tag, page, `it holds no control named like ${name.text}[0]`)
    const [around] = name.parent.segments.flatMap(({ id }) => byName.get(id) ?? [])
    if (around !== undefined && around.tag.form === tag.form) {
      refuse(tag, page, `it must lie inside the element that marks a row of ${around.name.text}`)
    }
    for (const row of rows) check(row.lists, page)
  }
}

/** The outermost lists of a page, each with those inside its rows. Throws for a row that cannot be repeated. */
export function readLists (reading: Reading): PageList[] {
  const { page } = reading
  const marks = new Map(page.controls.filter(({ name }) => name.text === ROW_MARK_NAME)
    .map(({ tag }) => [tag.end, tag]))
  const outermost: PageList[] = []
  let open: Placed[] = []
  for (const tag of page.rows) {
    const name = Name.read(attribute(tag, 'data-row') ?? '').bare
    const row = readRow(tag, name, reading)
    if (row === undefined) continue
    // Where the row is a lone control, an earlier fill has put its mark before it.
    if (reading.controls.has(tag)) row.start = marks.get(tag.start)?.start ?? tag.start
    open = open.filter(({ row }) => row.end > tag.start)
    const outer = open.at(-1)
    if (outer !== undefined && row.end > outer.row.end) refuse(tag, page, 'it ends after the row that it starts in')
    open.push(place(row, tag, name, outer, outer?.row.lists ?? outermost, page))
  }
  check(outermost, page)
  return outermost
}

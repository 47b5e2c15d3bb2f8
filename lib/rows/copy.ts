// What differs between the copies of a row. Each attribute is looked at once, and gives a function of the copy.
import { attribute, type Attribute, type Tag } from '../html/page.js'
import { Name } from '../names/name.js'
import { REMOVE_NAME, ROW_MARK_NAME } from '../names/reserved.js'
import { rowButtonOf } from './buttons.js'
import { rowIn, type PageList } from './lists.js'

/** One drawn row. */
export interface Copy {
  outer: Copy | undefined
  /** Such as `items[2]`. */
  name: Name
  /** The template's ids, and what they are in this copy. */
  ids: ReadonlyMap<string, string> | undefined
  /** Whether its one control is named like `tags[]`. */
  unnumbered: boolean
  /** A new row has no values yet, and shows those of the template. */
  isNew: boolean
  /** Whether the visitor has asked for it, and the app has no row in its place. */
  isExtra: boolean
  /** From 1. */
  place: number
}

/** Gives an attribute's value in a copy. */
export type Tie<Value = string> = (copy: Copy) => Value

/** What is known of the row that a tag lies in. */
export interface Surroundings {
  list: PageList
  key: string
  /** The ids in the outermost row around it. */
  ids: ReadonlySet<string>
}

const HOLDS_NAME = new Set(['name', 'dirname', 'data-row', 'data-error-for', 'data-kept-for', 'data-control-for'])

const HOLDS_IDS = new Set([
  'for', 'list', 'headers', 'itemref', 'popovertarget', 'commandfor', 'interestfor', 'anchor',
  'aria-activedescendant', 'aria-controls', 'aria-describedby', 'aria-details', 'aria-errormessage', 'aria-flowto',
  'aria-labelledby', 'aria-owns', 'data-aria-controls'
])

const ID = /[^\t\n\f\r ]+/g

/** A link, a selector such as `hx-target` and `data-bs-target` take, or SVG's `url(#id)`. */
const FRAGMENT = /^(#|url\(#)([^\s)]+)(\)?)$/

/** The tie of a name, in a row of the list or of one around it. A control, unlike a slot, may have the list's name. */
export function nameTie (text: string, list: PageList | undefined, ofControl: boolean = false): Tie<Name> | undefined {
  if (list === undefined) return undefined
  const { pattern, outer } = list
  const row = rowIn({ text }, pattern)
  const isBare = row?.depth === pattern.depth
  if (row === undefined || (isBare && !ofControl)) return inOuter(nameTie(text, outer))
  const start = row.upTo(pattern.depth)
  const startIn = inOuter(nameTie(start.text, outer))
  const rowOf: Tie<Name> = copy => {
    return (startIn?.(copy) ?? start).child(ofControl && copy.unnumbered ? '' : copy.name.key, row.dotted && !isBare)
  }
  const name = Name.read(text)
  if (name.isWithin(row)) return copy => name.movedTo(rowOf(copy), row.depth)
  // It is not well formed, as in `items[0][dob]-day`.
  return copy => Name.read(rowOf(copy).text + text.slice(row.text.length))
}

function inOuter (tie: Tie<Name> | undefined): Tie<Name> | undefined {
  return tie && (copy => tie(copy.outer ?? copy))
}

function textTie (text: string, list: PageList, before: string = ''): Tie | undefined {
  const nameIn = nameTie(text, list)
  return nameIn && (copy => before + nameIn(copy).text)
}

/** An id of the template as it is in a copy. One from outside the rows stays. */
export function idIn (copy: Copy | undefined, id: string): string {
  return copy === undefined ? id : copy.ids?.get(id) ?? idIn(copy.outer, id)
}

function valueTie (tag: Tag, value: string, { list, key }: Surroundings): Tie | undefined {
  const text = attribute(tag, 'name') ?? ''
  if (text === ROW_MARK_NAME || text === REMOVE_NAME) return textTie(value, list)
  // A box that all rows share, such as "main address", picks a row by its key.
  const isKey = value === key && /^(?:radio|checkbox)$/i.test(attribute(tag, 'type') ?? '')
  if (isKey && rowIn({ text }, list.pattern) === undefined) return copy => copy.name.key
  const button = rowButtonOf(tag)
  return button && textTie(button.name.text, list, `${button.action}:`)
}

/** Undefined for an attribute that is the same in every copy. */
export function tieOf (tag: Tag, { name, value }: Attribute, row: Surroundings): Tie | undefined {
  if (name === 'value') return valueTie(tag, value, row)
  if (HOLDS_NAME.has(name)) return textTie(value, row.list)
  if ((name === 'id' || HOLDS_IDS.has(name)) && row.ids.has(value)) return copy => idIn(copy, value)
  if (HOLDS_IDS.has(name)) {
    const pointsIntoRow = value.match(ID)?.some(id => row.ids.has(id)) === true
    return pointsIntoRow ? copy => value.replace(ID, id => idIn(copy, id)) : undefined
  }
  const [, before, id = '', after] = (value.includes('#') && FRAGMENT.exec(value)) || []
  return row.ids.has(id) ? copy => before + idIn(copy, id) + after : undefined
}

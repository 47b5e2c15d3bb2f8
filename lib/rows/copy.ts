// What differs between the copies of a row. Each attribute is looked at once, and gives a function of the copy.
import { attribute, type Attribute, type Tag } from '../html/page.js'
import { segmentOf, type Name } from '../names/name.js'
import { ROW_MARK_NAME } from '../names/reserved.js'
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
}

/** Gives an attribute's value in a copy. */
export type Tie = (copy: Copy) => string

/** What is known of the row that a tag lies in. */
export interface Surroundings {
  list: PageList
  key: string
  /** Whether an id is that of something in this row, or in a row around it. */
  ownsId: (id: string) => boolean
}

const HOLDS_NAME = new Set(['name', 'dirname', 'data-row', 'data-error-for', 'data-kept-for'])

const HOLDS_IDS = new Set([
  'for', 'list', 'headers', 'itemref', 'popovertarget', 'commandfor', 'interestfor', 'anchor',
  'aria-activedescendant', 'aria-controls', 'aria-describedby', 'aria-details', 'aria-errormessage', 'aria-flowto',
  'aria-labelledby', 'aria-owns'
])

const ID = /[^\t\n\f\r ]+/g

/** A link, a selector such as `hx-target` and `data-bs-target` take, or SVG's `url(#id)`. */
const FRAGMENT = /^(#|url\(#)([^\s)]+)(\)?)$/

/** The tie of a name, in a row of the list or of one around it. A control, unlike a slot, may have the list's name. */
export function nameTie (text: string, list: PageList | undefined, ofControl: boolean = false): Tie | undefined {
  if (list === undefined) return undefined
  const { pattern, outer } = list
  const row = rowIn({ text }, pattern)
  const isBare = row?.depth === pattern.depth
  if (row === undefined || (isBare && !ofControl)) return inOuter(nameTie(text, outer))
  const start = row.upTo(pattern.depth).text
  const startIn = inOuter(nameTie(start, outer)) ?? (() => start)
  const rest = text.slice(row.text.length)
  const dotted = row.dotted && !isBare
  return copy => startIn(copy) + (ofControl && copy.unnumbered ? '[]' : segmentOf(copy.name.key, dotted)) + rest
}

function inOuter (tie: Tie | undefined): Tie | undefined {
  return tie && (copy => tie(copy.outer ?? copy))
}

/** An id of the template as it is in a copy. One from outside the rows stays. */
export function idIn (copy: Copy | undefined, id: string): string {
  return copy === undefined ? id : copy.ids?.get(id) ?? idIn(copy.outer, id)
}

function valueTie (tag: Tag, value: string, { list, key }: Surroundings): Tie | undefined {
  const text = attribute(tag, 'name') ?? ''
  if (text === ROW_MARK_NAME) return nameTie(value, list)
  // A box that all rows share, such as "main address", picks a row by its key.
  const isKey = value === key && /^(?:radio|checkbox)$/i.test(attribute(tag, 'type') ?? '')
  if (isKey && rowIn({ text }, list.pattern) === undefined) return copy => copy.name.key
  const button = rowButtonOf(tag)
  const nameIn = button && nameTie(button.name.text, list)
  return nameIn && (copy => `${button?.action}:${nameIn(copy)}`)
}

/** Undefined for an attribute that is the same in every copy. */
export function tieOf (tag: Tag, { name, value }: Attribute, isControl: boolean, row: Surroundings): Tie | undefined {
  if (name === 'value') return valueTie(tag, value, row)
  if (HOLDS_NAME.has(name)) return nameTie(value, row.list, isControl && name === 'name')
  if ((name === 'id' || HOLDS_IDS.has(name)) && row.ownsId(value)) return copy => idIn(copy, value)
  if (HOLDS_IDS.has(name)) return value.match(ID)?.some(row.ownsId) ? copy => value.replace(ID, id => idIn(copy, id)) : undefined
  const [, before, id = '', after] = FRAGMENT.exec(value) ?? []
  return row.ownsId(id) ? copy => before + idIn(copy, id) + after : undefined
}

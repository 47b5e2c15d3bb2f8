import { ROW_MARK_NAME } from '../entries/names.js'
import { attribute, type Attribute, type Tag } from '../html/page.js'
import { rowButtonOf } from './buttons.js'
import { cutAtRow, segmentLike } from './names.js'

/** One drawn row. */
export interface Copy {
  outer: Copy | undefined
  /** The path of its list, with the keys of the copies around it. */
  path: readonly string[]
  key: string
  /** The key that the template has in its place. */
  templateKey: string
  /** Its own name, such as `items[2]`. */
  name: string
  /** The template's ids, and what they are in this copy. */
  ids: ReadonlyMap<string, string>
  unnumbered: boolean
  isNew: boolean
}

const HOLDS_NAME = new Set(['name', 'dirname', 'data-row', 'data-error-for', 'data-kept-for'])

const HOLDS_IDS = new Set([
  'for', 'list', 'headers', 'itemref', 'popovertarget', 'commandfor', 'interestfor', 'anchor',
  'aria-activedescendant', 'aria-controls', 'aria-describedby', 'aria-details', 'aria-errormessage', 'aria-flowto',
  'aria-labelledby', 'aria-owns'
])

/** A link, a selector such as `hx-target` and `data-bs-target` take, or SVG's `url(#id)`. */
const FRAGMENT = /^(#|url\(#)([^\s)]+)(\)?)$/

/** Whether a tag has an attribute that may differ from one copy to the next. */
export function isTied ({ attrs }: Tag): boolean {
  return attrs.some(({ name, value }) => {
    return name === 'id' || HOLDS_NAME.has(name) || HOLDS_IDS.has(name) || FRAGMENT.test(value)
  })
}

/** A name of the template as it is in a copy. A control, unlike a slot, may have the bare name of its list. */
export function renumber (name: string, copy: Copy | undefined, ofControl: boolean = false): string {
  if (copy === undefined) return name
  const outside = renumber(name, copy.outer)
  const cut = cutAtRow(outside, copy.path)
  if (cut === undefined || (cut.row === undefined && !ofControl)) return outside
  return cut.list + (ofControl && copy.unnumbered ? '[]' : segmentLike(cut.row, copy.key)) + cut.rest
}

/** An id of the template as it is in a copy. One from outside the rows stays. */
export function idIn (copy: Copy | undefined, id: string): string {
  return copy === undefined ? id : copy.ids.get(id) ?? idIn(copy.outer, id)
}

function valueIn (copy: Copy, tag: Tag, value: string): string {
  const name = attribute(tag, 'name') ?? ''
  if (name === ROW_MARK_NAME) return renumber(value, copy)
  // A box that all rows share, such as "main address", picks a row by its key.
  const isKey = value === copy.templateKey && /^(?:radio|checkbox)$/i.test(attribute(tag, 'type') ?? '')
  if (isKey && cutAtRow(renumber(name, copy), copy.path) === undefined) return copy.key
  const button = rowButtonOf(tag)
  return button === undefined ? value : `${button.action}:${renumber(button.name, copy)}`
}

function attributeIn (copy: Copy, tag: Tag, { name, value }: Attribute, isControl: boolean): string {
  if (name === 'id') return idIn(copy, value)
  if (name === 'value') return valueIn(copy, tag, value)
  if (HOLDS_NAME.has(name)) return renumber(value, copy, isControl && name === 'name')
  if (HOLDS_IDS.has(name)) return value.replace(/[^\t\n\f\r ]+/g, id => idIn(copy, id))
  if (!value.includes('#')) return value
  return value.replace(FRAGMENT, (_, before: string, id: string, after: string) => before + idIn(copy, id) + after)
}

/** A tag's attributes in a copy: the same array when nothing differs. */
export function attributesIn (copy: Copy, tag: Tag, isControl: boolean): Attribute[] {
  const attrs = tag.attrs.map(attr => {
    const value = attributeIn(copy, tag, attr, isControl)
    return value === attr.value ? attr : { name: attr.name, value }
  })
  return attrs.every((attr, index) => attr === tag.attrs[index]) ? tag.attrs : attrs
}

/** Gives out ids that occur nowhere else in a page. */
export class Ids {
  #taken: Set<string> | undefined

  constructor (private readonly html: string) {}

  /** A key is a visitor's text, so only its plainest characters go into an id. */
  create (id: string, key: string): string {
    this.#taken ??= new Set(Array.from(this.html.matchAll(/\bid\s*=\s*["']?([^\s"'>]+)/gi), ([, id = '']) => id))
    const stem = `${id}-${key.slice(0, 40).replace(/[^\w-]/g, '_')}`
    let created = stem
    for (let count = this.#taken.size; this.#taken.has(created); count++) created = `${stem}-${count}`
    this.#taken.add(created)
    return created
  }
}

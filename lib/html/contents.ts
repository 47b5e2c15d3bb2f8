// The lists of a page, and what makes a tag belong in one.
import { Name } from '../names/name.js'
import { customElementNamed, type CustomElement, type CustomElements } from './elements.js'
import { attribute, hasAttribute, type Control, type Page, type Span, type Tag } from './page.js'

const INPUT_TYPES = new Set([
  'text', 'hidden', 'search', 'tel', 'url', 'email', 'password', 'date', 'month', 'week', 'time', 'datetime-local',
  'number', 'range', 'color', 'checkbox', 'radio', 'file'
])
const BUTTON_TYPES = new Set(['submit', 'reset', 'button', 'image'])

/** Elements in which a message would not be shown as text. */
const CANNOT_SHOW_TEXT = new Set([
  'area', 'base', 'basefont', 'bgsound', 'br', 'col', 'colgroup', 'embed', 'form', 'frame', 'frameset', 'hr', 'iframe',
  'image', 'img', 'keygen', 'link', 'meta', 'noembed', 'noframes', 'noscript', 'optgroup', 'option', 'param',
  'plaintext', 'script', 'source', 'style', 'table', 'tbody', 'template', 'tfoot', 'thead', 'title', 'tr', 'track',
  'wbr', 'xmp'
])

/** How the attributes of slots, rows, stand-ins and places to draw in start. */
export const MARK = 'data-(?:error-|row|(?:control|fields|options)-for)'
const ANY_MARK = new RegExp(MARK, 'i')
const SHORTEST_MARKED = '<p data-row'.length

export function isControl ({ name }: Tag): boolean {
  return name === 'input' || name === 'select' || name === 'textarea' || name === 'button'
}

function holdsText (tag: Tag): boolean {
  return !isControl(tag) && !CANNOT_SHOW_TEXT.has(tag.name)
}

function isSlot (tag: Tag): boolean {
  return holdsText(tag) && (hasAttribute(tag, 'data-error-for') || hasAttribute(tag, 'data-error-summary'))
}

function asksForFields (tag: Tag): boolean {
  return (holdsText(tag) || tag.name === 'form') && hasAttribute(tag, 'data-fields-for')
}

function typeOf (tag: Tag): string {
  if (tag.name === 'select') return hasAttribute(tag, 'multiple') ? 'select-multiple' : 'select'
  if (tag.name !== 'input') return tag.name
  const type = attribute(tag, 'type')?.toLowerCase() ?? 'text'
  if (INPUT_TYPES.has(type)) return type
  return BUTTON_TYPES.has(type) ? 'button' : 'text'
}

function typeOfCustom (tag: Tag, { type }: CustomElement): string {
  if (type === 'radio-group') return 'select'
  if (type === 'select') return hasAttribute(tag, 'multiple') ? 'select-multiple' : 'select'
  const stated = type === 'text' ? attribute(tag, 'type')?.toLowerCase() ?? '' : ''
  return INPUT_TYPES.has(stated) || stated === 'textarea' ? stated : type
}

/** Whether it matters which form a control lies in. */
export function needsForm ({ name, tag }: Control): boolean {
  return (name.text !== '' || hasAttribute(tag, 'formaction')) && !hasAttribute(tag, 'form')
}

const NOSCRIPT_END = /<\/noscript[\t\n\f\r />]|$/gi

type Listed = 'forms' | 'controls' | 'slots' | 'rows' | 'standIns' | 'toDraw' | 'details' | 'title'

export interface Lists extends Pick<Page, Listed> {
  labels: Tag[]
  /** Tags that are in no other list, but may have been changed. */
  others: Tag[]
}

/** Every tag that the lists hold. */
export function tagsOf (lists: Lists): Tag[] {
  const { forms, controls, slots, rows, standIns, toDraw, details, labels, others, title } = lists
  const all = forms.concat(slots, rows, standIns, toDraw, details, labels, others, title ?? [])
  for (const { tag, options } of controls) {
    all.push(tag)
    for (const option of options) all.push(option.tag)
  }
  return all
}

/** The lists of a page while it is read. Tags are added in source order. */
export class Contents implements Lists {
  readonly forms: Tag[] = []
  readonly controls: Control[] = []
  readonly slots: Tag[] = []
  readonly rows: Tag[] = []
  readonly standIns: Tag[] = []
  readonly toDraw: Tag[] = []
  readonly details: Tag[] = []
  readonly labels: Tag[] = []
  readonly others: Tag[] = []
  title: Tag | undefined
  #noscriptEnd = 0

  constructor (private readonly html: string, private readonly elements?: CustomElements) {}

  /** How a tag takes part in its form, if it is a custom element that does. */
  customOf (tag: Tag): CustomElement | undefined {
    return tag.name.includes('-') && attribute(tag, 'name') ? customElementNamed(tag.name, this.elements) : undefined
  }

  /** Whether a tag in a stretch may have one of our marks. This costs less than reading attributes. */
  mayBeMarked ({ start, end }: Span): boolean {
    return end - start > SHORTEST_MARKED && ANY_MARK.test(this.html.slice(start, end))
  }

  /** Adds a tag to the lists that its attributes put it in. */
  addMarked (tag: Tag): void {
    if (isSlot(tag)) this.slots.push(tag)
    if (hasAttribute(tag, 'data-row')) this.rows.push(tag)
    if (hasAttribute(tag, 'data-control-for')) this.standIns.push(tag)
    if (hasAttribute(tag, 'data-options-for') || asksForFields(tag)) this.toDraw.push(tag)
  }

  addControl (tag: Tag, inDisabledFieldset: boolean, custom?: CustomElement): Control {
    const control: Control = {
      tag,
      name: Name.read(attribute(tag, 'name') ?? ''),
      type: custom === undefined ? typeOf(tag) : typeOfCustom(tag, custom),
      disabled: inDisabledFieldset || hasAttribute(tag, 'disabled'),
      inNoscript: tag.start < this.#noscriptEnd,
      options: [],
      closing: undefined,
      custom,
      row: undefined
    }
    this.controls.push(control)
    return control
  }

  /** With scripts on, everything up to the next `</noscript>` is text, whatever the tree is with them off. */
  addNoscript (tag: Tag): void {
    if (tag.start < this.#noscriptEnd) return
    NOSCRIPT_END.lastIndex = tag.end
    this.#noscriptEnd = NOSCRIPT_END.exec(this.html)?.index ?? this.html.length
  }

  /** Gives each control that has a `form` attribute to the first form of that id under its own root. */
  followFormAttributes (): void {
    const keyOf = (tag: Tag, id: string): string => `${tag.root?.start} ${id}`
    let byId: Map<string, Tag> | undefined
    for (const { tag } of this.controls) {
      const id = attribute(tag, 'form')
      if (id === undefined) continue
      byId ??= new Map(this.forms.toReversed().map(form => [keyOf(form, attribute(form, 'id') ?? ''), form]))
      tag.form = id === '' ? undefined : byId.get(keyOf(tag, id))
    }
  }
}

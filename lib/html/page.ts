import type { Name } from '../names/name.js'
import type { CustomElement } from './elements.js'

export interface Attribute {
  readonly name: string
  readonly value: string
  /** As it is written into a tag, once it has been. The copies of a row share most of their attributes. */
  written?: string | undefined
}

/** A stretch of the source. */
export interface Span {
  start: number
  end: number
}

/** A start tag. A page has one object for each, however it is reached, so changes to `attrs` add up. */
export interface Tag extends Span {
  /** In lower case, as are the names of its attributes. */
  name: string
  attrs: Attribute[]
  /** Whether it ends in `/>`, which in SVG closes the element. */
  selfClosing: boolean
  /** For a control, its owner, with any `form` attribute followed. For another listed tag, the form that it lies in. */
  form: Tag | undefined
  /** For a tag in one of the page's lists, the template of the Turbo Stream or shadow root that it lies in. */
  root: Tag | undefined
  /** Whether `attrs` has changed, so that the tag must be written anew. */
  isEdited: boolean
  /** Another tag with the same attributes, for a copy of its text. */
  copy: () => Tag
}

/** An option of a select. */
export interface Option {
  tag: Tag
  value: string
  disabled: boolean
}

/** An input, a select, a textarea, a button, or a custom element that is like one. */
export interface Control {
  tag: Tag
  /** Its text is empty when it has none. */
  name: Name
  /** An input's type, or `textarea`, `select`, `select-multiple` or `button`. */
  type: string
  disabled: boolean
  /** Whether only a visitor without scripts has it. */
  inNoscript: boolean
  options: Option[]
  /** The end tag of a textarea, a select or a custom element. */
  closing: Span | undefined
  custom: CustomElement | undefined
  /** Set where it was stamped out for a row that it is named after. A new row has no values yet. */
  row: { isNew: boolean, isExtra: boolean } | undefined
}

/** A stretch of a page, as a part of the page that is stamped from it. */
export interface Piece extends Span {
  /** In source order. */
  gaps: Gap[]
  /** Gets a copy of each tag and control. Without it the tags themselves move, so the stretch is used only once. */
  adapt: ((tag: Tag, original: Tag, control: Control | undefined) => void) | undefined
}

/** A stretch that gives way to other pieces. */
export interface Gap extends Span {
  pieces: Piece[]
}

/**
 * What a browser makes of a page, in terms of its source. Lists are in source order. They take in Turbo Streams and
 * declarative shadow roots, and leave out other templates, SVG and MathML.
 *
 * The tree has only elements with a start tag of their own: no `html`, `head` or `body`, and no implied `tbody`.
 * It is built when first needed, so ask `parent`, `ancestors`, `children` and `tagsIn` only when the answer is used.
 */
export interface Page {
  html: string
  forms: Tag[]
  controls: Control[]
  /** Elements with `data-error-for` or `data-error-summary` that can show text. */
  slots: Tag[]
  /** Elements with `data-row`. */
  rows: Tag[]
  /** Elements with `data-control-for`. */
  standIns: Tag[]
  /** Elements with `data-fields-for` or `data-options-for`. */
  toDraw: Tag[]
  details: Tag[]
  /** The document's `<title>`. */
  title: Tag | undefined
  labels: () => Tag[]
  /** The element's end tag, if it has one. */
  closing: (tag: Tag) => Span | undefined
  /** The whole element: up to the end of its end tag, or else up to whatever ends it. */
  extent: (tag: Tag) => Span
  /** The extent, without the element's own tags. */
  content: (tag: Tag) => Span
  parent: (tag: Tag) => Tag | undefined
  /** The nearest first. */
  ancestors: (tag: Tag) => Tag[]
  /** The child elements, in the order of the tree. */
  children: (tag: Tag) => Tag[]
  /** The start tag of every element in a stretch, or else in the page; those in SVG and in inert templates too. */
  tagsIn: (span?: Span) => Tag[]
  /** Controls in the order in which a browser submits them, which in a broken table is not that of the source. */
  inTreeOrder: (controls: Control[]) => Control[]
  /** The line, from 1, on which a stretch starts. */
  lineOf: (span: Span) => number
  /** The page that a piece of this one makes, which takes over from it. `others` go along beside the lists' tags. */
  stamp: (whole: Piece, others: Tag[]) => Page
}

/** The value of an attribute, which is empty for a bare one. */
export function attribute (tag: Tag, name: string): string | undefined {
  for (const attr of tag.attrs) {
    if (attr.name === name) return attr.value
  }
  return undefined
}

export function hasAttribute (tag: Tag, name: string): boolean {
  return attribute(tag, name) !== undefined
}

/** Whether a list such as `class` has a token. */
export function hasToken (list: string, token: string): boolean {
  for (let at = list.indexOf(token); at !== -1; at = list.indexOf(token, at + 1)) {
    const end = at + token.length
    const startsWord = at === 0 || list.charCodeAt(at - 1) <= 0x20
    if (startsWord && (end === list.length || list.charCodeAt(end) <= 0x20)) return true
  }
  return false
}

/** What a checkbox or a radio sends. */
export function boxValue ({ tag }: Control): string {
  return attribute(tag, 'value') ?? 'on'
}

/** Whether it is a checkbox or a radio. */
export function isBox ({ type }: Control): boolean {
  return type === 'checkbox' || type === 'radio'
}

/** Whether it sends a value only when that is chosen. */
export const isChosenByValue = (control: Control): boolean => isBox(control) || control.type === 'select-multiple'

/** A button that commands an element, such as a dialog, submits only if it says so. */
export function isSubmitButton ({ tag, type }: Control): boolean {
  if (type !== 'button') return false
  const stated = attribute(tag, 'type')?.toLowerCase()
  const commands = stated !== 'submit' && (hasAttribute(tag, 'command') || hasAttribute(tag, 'commandfor'))
  return stated !== 'button' && stated !== 'reset' && !commands
}

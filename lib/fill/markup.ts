import type { Control, Tag } from '../html/page.js'
import type { Draft } from './draft.js'
import { placeAfter, placeOutside, type Place } from './places.js'

/** What a design system decides about errors. `plainMarkup` has no opinion; a theme has. */
export interface Markup {
  /** Where a new message goes that is about these controls. */
  placeFor: (first: Control, last: Control) => Place
  /** The element for a new message. */
  elementAt: (place: Place) => { name: string, classes: string | undefined }
  /** Markup to start a message with. */
  prefix: string
  markSlot: (slot: Tag) => void
  /** Marks what lies around a message. Gives the element that it describes, if that is not each control. */
  markAround: (place: Place) => Tag | undefined
  markControl: (control: Control) => void
  /** Markup before and after the list, for a summary that is new or empty. */
  summaryFrame: readonly [string, string] | undefined
  listClass: string | undefined
  linkClass: string | undefined
  /** Where a page that has no summary gets one. `top` gives the start of the form. */
  summaryPlace: (top: () => Place | undefined) => Place | undefined
  markPage: () => void
}

function nothing (): undefined {}

export function plainMarkup ({ page }: Draft): Markup {
  return {
    placeFor: (_, last) => (last.inNoscript ? placeOutside(last.tag, page) : undefined) ?? placeAfter(last, page),
    elementAt: () => ({ name: 'span', classes: undefined }),
    prefix: '',
    markSlot: nothing,
    markAround: nothing,
    markControl: nothing,
    summaryFrame: undefined,
    listClass: undefined,
    linkClass: undefined,
    summaryPlace: nothing,
    markPage: nothing
  }
}

// A page is read in up to four ways, each slower than the last, and each used only where the one before is unsure:
//
// 1. skim.ts follows the tokenizer alone and stops at the few tags that fill-in needs. Most pages end here.
// 2. outline.ts keeps the stack of open elements too, and so gives the tree.
// 3. stretch.ts hands parse5 the element around a tag for which the outline has no rule.
// 4. parse.ts hands parse5 the page.
//
// All four give the same answers. This file lists every reason for going from one to the next.

// A page that was skimmed still gets its outline when it is asked for something that only the tree knows:
//
// - parents, children, or the tags in a stretch;
// - the end of an element that holds more than plain text and phrases (closing.ts). Even a link may end it early,
//   if another link was left open before it;
// - the order of controls that follow a `<table>`, since the parser moves what lies outside the cells;
// - slots and rows on a tag that the parser may drop, such as a `<tr>`, which needs a table.

/** Why even the lists of a page need its outline. So they do for any later reason that the skim meets. */
export type SkimReason =
  /** After `<form><div></form>` a control still lies in the form, so one outside all forms may have an owner. */
  | 'controlAfterForm'
  /** A custom element that is a control has options, an end tag, and perhaps a control inside it. */
  | 'customControl'
  /** It disables what it holds, apart from its first legend. */
  | 'disabledFieldset'
  /** In a Turbo Stream or a shadow root, a control belongs to the form that is its ancestor. */
  | 'liveTemplate'
  /** A table's tags can end a template early, or make the parser ignore even a `<script>` in it. */
  | 'tableInTemplate'

/** Why parse5 gets a stretch. */
export type StretchReason =
  /** SVG or MathML that holds HTML, or an end tag that is not its own: a `<style>` there may or may not be text. */
  | 'drawing'
  /** A select that holds more than options. The parser drops some tags there, and ends the select at others. */
  | 'select'
  /** In `<b><div></b>` the parser moves the block out of the formatting element. */
  | 'misnestedFormatting'
  /** An unclosed formatting element is opened again in a place that takes more than the usual rule to find. */
  | 'reopenedFormatting'
  /** The parts of a ruby end each other. */
  | 'ruby'
  /** Text among columns, the end tag of another section, or a misplaced tag in a table that has no `<table>`. */
  | 'brokenTable'

/**
 * Why parse5 gets the page. So it does for a `StretchReason` when no element around the tag can be read by itself:
 * each lacks its end tag, shares unclosed formatting or a form's tags with the rest of the page, holds a template or
 * an object, or lies in a template of table rows. And so it does once the stretches have cost as much as the page.
 */
export type PageReason =
  /** `<frameset>` may replace the body, and `<plaintext>` never ends. */
  | 'obsoleteMode'
  /** The page ends inside a template, or inside a script, a textarea or other raw text. */
  | 'unclosed'
  /** So many elements are open that searching them for each tag would not take linear time. */
  | 'depth'

export type Reason = SkimReason | StretchReason | PageReason

/** Thrown to the next way of reading, and never out of `readPage`. Being no Error, it costs no stack trace. */
export class Unsure {
  constructor (readonly reason: Reason) {}
}

export function unsure (reason: Reason): never {
  throw new Unsure(reason)
}

/** What a reader gives, or else why it is unsure. */
export function attempt<T> (read: () => T): T | Unsure {
  try {
    return read()
  } catch (error) {
    if (error instanceof Unsure) return error
    throw error
  }
}

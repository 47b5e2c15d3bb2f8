// A short post can ask for a long answer: a row that is sent as `{}` is drawn whole, with an error for each field, and
// a record's key is repeated in every name inside its row. So `limits.entries` also bounds what a post costs to
// answer. Costs are roughly the bytes of a page that take as long to write.
import { DEFAULT_LIMITS, overLimit, type Limits } from './limits.js'

/** What each entry of the limit allows. A lower limit than the default allows no less. */
const PER_ENTRY = 400

/** A field of a row, to clean it. */
export const FIELD_COST = 40
/** A control, a label or an option of a row, beside its markup. */
export const TAG_COST = 60
/** An error in a page, with its attributes and its link in the summary. */
const ERROR_COST = 300

/** An escape is at most this much longer than its character, in HTML and in JSON. */
const ESCAPE_COST = 5

/** How much longer a text may get when it is escaped. */
export function escapesIn (text: string): number {
  let count = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    // Control characters but for line ends, then " & < and >.
    if (code < 0x20 ? code !== 0x0a && code !== 0x0d : code === 0x22 || code === 0x26 || (code | 2) === 0x3e) count++
  }
  return ESCAPE_COST * count
}

/** What it costs to write a text once. */
export const costOf = (text: string): number => text.length + escapesIn(text)

/** An error's name is in its ids too, and its message may quote the visitor. */
export function costOfError (name: string, message: string = ''): number {
  return ERROR_COST + 4 * costOf(name) + 2 * costOf(message)
}

/** What is left for one answer. */
export class Allowance {
  #left: number

  constructor (private readonly limits: Pick<Required<Limits>, 'entries'>) {
    this.#left = PER_ENTRY * Math.max(limits.entries, DEFAULT_LIMITS.entries)
  }

  /** Throws a 413 once there is nothing left. */
  spend (cost: number): void {
    this.#left -= cost
    if (this.#left < 0) throw overLimit('entries', this.limits.entries)
  }
}

import type { Edits } from '../html/edits.js'
import type { Page } from '../html/page.js'
import type { FillContext } from './context.js'

/** A page while it is being filled: what was read, what to write from, and the changes so far. */
export interface Draft {
  page: Page
  context: FillContext
  edits: Edits
}

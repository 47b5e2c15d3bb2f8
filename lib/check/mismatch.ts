import type { Plan } from '../form/plan.js'
import type { PageForm } from '../fill/forms.js'
import type { Page, Tag } from '../html/page.js'

/** One way in which a page and a definition do not fit each other. */
export interface Mismatch {
  /** What is wrong; the manual explains each code. */
  code: 'noControl' | 'noField' | 'option' | 'enctype' | 'multiline' | 'single' | 'default' | 'noLabel'
  /** The name as the page posts it, or as it would have to. */
  name: string
  /** The line of the control or option, from 1. For `noControl`, that of the form. */
  line: number
  /** A sentence for the developer. */
  message: string
}

/** What is being checked. */
export interface Checking {
  page: Page
  form: PageForm
  plan: Plan
  report: (code: Mismatch['code'], name: string, tag: Tag | undefined, message: string) => void
}

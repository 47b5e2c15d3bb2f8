import type { Page, Tag } from '../html/page.js'
import { readPage } from '../html/read.js'
import { drawRows, type DrawnRows, type RowSources } from '../rows/draw.js'
import type { FillContext } from './context.js'
import { carryOver, type Choice } from './sender.js'

/** A page that has one row for each of the submission's or the record's. */
interface WithRows extends Pick<DrawnRows, 'rowOf'> {
  page: Page
  choice: Choice
}

/** Has the page's `data-row`s repeated, from the same sources that will then fill each form. */
export function withRows (template: Page, choice: Choice, context: FillContext): WithRows {
  const { records, submission, defaults, focus, recordPaths, plan: { fields, limits } } = context
  const saysByForm = new Map(choice.forms.map(({ form, says }) => [form.tag, says]))

  function sourcesOf (form: Tag | undefined): RowSources {
    // A form that is not the target is not among those chosen.
    const says = saysByForm.get(form)
    const sent = says === 'everything' || says === 'some'
    return {
      values: says === undefined || says === 'elsewhere' ? [] : records,
      submission: sent ? submission : undefined,
      saysEverything: says === 'everything',
      defaults: says === undefined ? undefined : defaults,
      focus: sent ? focus : undefined,
      fields,
      recordPaths,
      limits
    }
  }

  const drawn = drawRows(template, sourcesOf)
  if (drawn === undefined) return { page: template, choice, rowOf: () => undefined }
  const page = readPage(drawn.html)
  return { page, choice: carryOver(choice, template, page), rowOf: drawn.rowOf }
}

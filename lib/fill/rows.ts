import type { Tag } from '../html/page.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { drawRows } from '../rows/draw.js'
import { RowSource } from '../rows/sources.js'
import type { Draft } from './draft.js'
import { gatherControls } from './forms.js'
import type { Choice } from './sender.js'

/** Has the page's `data-row`s repeated, from the same sources that will then fill each form. */
export function fillRows ({ forms }: Choice, draft: Draft): void {
  const { records, submission, defaults, focus, isRecord, allowance, plan: { fields, limits } } = draft.context
  const sources = new Map<Tag | undefined, RowSource>()

  function sourceOf (tag?: Tag): RowSource {
    // A form that is not the target is not among those chosen.
    const { form, says } = forms.find(({ form }) => form.tag === tag) ?? {}
    const sent = says === 'everything' || says === 'some'
    const source = sources.get(tag) ?? new RowSource({
      values: says === undefined || says === 'elsewhere' ? [] : records,
      submission: sent ? submission : undefined,
      saysEverything: says === 'everything',
      defaults: says === undefined ? undefined : defaults,
      focus: sent ? focus : undefined,
      mayMove: form?.byName.has(ROW_BUTTON_NAME) === true,
      fields,
      isRecord,
      limits,
      allowance
    })
    sources.set(tag, source)
    return source
  }

  draft.page = drawRows(draft.page, draft.edits, sourceOf)
  gatherControls(forms.map(({ form }) => form), draft.page)
}

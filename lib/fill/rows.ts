import { lazily } from '../base/values.js'
import { fieldAt } from '../fields/locate.js'
import { attribute, type Tag } from '../html/page.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { rowButtonOf } from '../rows/buttons.js'
import { drawRows } from '../rows/draw.js'
import { RowSource } from '../rows/sources.js'
import type { Draft } from './draft.js'
import { gatherControls, type PageForm } from './forms.js'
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

/** The rows that a form has controls for, by the id of their list. Each control named like `tags[]` is a row. */
function rowsByList ({ controls }: PageForm): Map<string, Set<unknown>> {
  const lists = new Map<string, Set<unknown>>()
  for (const control of controls) {
    for (const { parent: { id }, key } of control.name.segments.slice(1)) {
      lists.set(id, (lists.get(id) ?? new Set()).add(key === '' ? control : key))
    }
  }
  return lists
}

/** Under `dropIf` the button stays, since the visitor may make room by ticking a box. */
export function disableAddButtons (form: PageForm, { context, edits }: Draft): void {
  const lists = lazily(() => rowsByList(form))
  for (const { tag } of form.byName.get(ROW_BUTTON_NAME) ?? []) {
    const button = attribute(tag, 'value')?.startsWith('add:') === true ? rowButtonOf(tag) : undefined
    const { most = Infinity, dropIf } = (button && fieldAt(context.plan.fields, button.name)) ?? {}
    if (button === undefined || most === Infinity || dropIf !== undefined) continue
    if ((lists().get(button.name.id)?.size ?? 0) >= most) edits.toggle(tag, 'disabled', true)
  }
}

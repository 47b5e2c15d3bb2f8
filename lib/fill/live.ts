import type { Draft } from './draft.js'
import { describedForm, type Choice } from './sender.js'

/** Marks the form of a live definition for the browser's script, with all it needs to write errors as we do. */
export function markLive (choice: Choice, { context, edits }: Draft): void {
  // The script posts to the form's action, where only a live definition keeps the handler from running.
  const form = context.isOwnPlan ? choice.main : describedForm(choice, context)
  if (form?.tag === undefined || ![...form.byName.keys()].some(context.isDeclared)) return
  const { summary, titlePrefix, ...theme } = context.theme ?? {}
  const prefix = theme.message?.prefixClass === undefined ? undefined : context.translator.text('errorPrefix')
  const settings = { ...theme, errorClass: context.options.errorClass, insert: context.inserts, prefix }
  edits.set(form.tag, 'data-formkeeper-live', JSON.stringify(settings))
}

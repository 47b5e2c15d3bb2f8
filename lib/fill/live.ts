import { distinct } from '../base/values.js'
import { isIndex } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'
import type { Draft } from './draft.js'
import { posts } from './forms.js'
import { describedForm, type Choice } from './sender.js'

const isWord = (key: string): boolean => key !== '' && !isIndex(key)

/** Marks the form of a live definition for the browser's script, with all it needs to write errors as we do. */
export function markLive (choice: Choice, { context, edits }: Draft): void {
  // The script posts to the form's action, where only a live definition keeps the handler from running.
  const form = context.isOwnPlan ? choice.main : describedForm(choice, context)
  if (form?.tag === undefined || ![...form.byName.keys()].some(context.isDeclared)) return
  const { summary, titlePrefix, ...theme } = context.theme ?? {}
  const prefix = theme.message?.prefixClass === undefined ? undefined : context.translator.text('errorPrefix')
  const secrets = posts(form) ? [] : [...form.byName.keys()].filter(context.isSecret)
  const secret = secrets.length === 0 ? undefined : distinct(secrets.map(name => pathOf(name).findLast(isWord) ?? name))
  const settings = { ...theme, errorClass: context.options.errorClass, insert: context.inserts, prefix, secret }
  edits.set(form.tag, 'data-formkeeper-live', JSON.stringify(settings))
}

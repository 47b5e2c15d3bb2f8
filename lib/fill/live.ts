import { distinct } from '../base/values.js'
import { isIndex, type Name } from '../names/name.js'
import type { Draft } from './draft.js'
import { posts } from './forms.js'
import { describedForm, type Choice } from './sender.js'

/** A key that the name has in every row. */
function wordIn ({ depth, bare }: Name): string {
  return depth > 1 && isIndex(bare.key) ? wordIn(bare.parent) : bare.key
}

/** Marks the form of a live definition for the browser's script, with all it needs to write errors as we do. */
export function markLive (choice: Choice, { context, edits }: Draft): void {
  // The script posts to the form's action, where only a live definition keeps the handler from running.
  const form = describedForm(choice, context)
  const names = form?.controls.map(({ name }) => name) ?? []
  if (form?.tag === undefined || !names.some(context.isDeclared)) return
  const { summary, titlePrefix, file, fields, ...theme } = context.theme ?? {}
  const prefix = theme.message?.prefixClass === undefined ? undefined : context.translator.text('errorPrefix')
  const secrets = posts(form) ? [] : names.filter(context.isSecret)
  const secret = secrets.length === 0 ? undefined : distinct(secrets.map(wordIn))
  const late = context.failedLater.length === 0 ? undefined : distinct(context.failedLater.map(({ id }) => id))
  const settings = { ...theme, errorClass: context.options.errorClass, insert: context.inserts, prefix, secret, late }
  edits.set(form.tag, 'data-formkeeper-live', JSON.stringify(settings))
}

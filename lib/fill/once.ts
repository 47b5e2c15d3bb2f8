import { randomBytes } from 'node:crypto'
import { attribute } from '../html/page.js'
import { ONCE_NAME } from '../names/reserved.js'
import type { Draft } from './draft.js'
import { posts } from './forms.js'
import { describedForm, type Choice } from './sender.js'

/** Gives the form of a definition with `once` a token that is new for this display of the page. */
export function addOnceToken (choice: Choice, { context, edits }: Draft): void {
  const form = describedForm(choice, context)
  // A fragment goes into a form that has its token. A form that posts may be no more than a button.
  if (form?.tag === undefined || !(posts(form) || form.controls.some(({ name }) => context.isDeclared(name)))) return
  const [own] = form.byName.get(ONCE_NAME) ?? []
  if (own !== undefined && attribute(own.tag, 'value')) return
  const token = randomBytes(16).toString('base64url')
  if (own === undefined) edits.insert(form.tag.end, `<input type="hidden" name="${ONCE_NAME}" value="${token}">`)
  else edits.set(own.tag, 'value', token)
}

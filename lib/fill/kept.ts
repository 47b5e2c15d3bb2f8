import { canonical, KEPT_NAME } from '../entries/names.js'
import { escapeHtml, type Edits } from './edits.js'
import type { PageForm } from './forms.js'
import type { FillContext } from './context.js'
import { attribute, type Page } from '../html/page.js'
import { placeAfter } from './places.js'

/** Puts the token and the name of each kept file beside its input. */
export function fillKept ({ controls, byName }: PageForm, context: FillContext, page: Page, edits: Edits): void {
  const inputs = controls.filter(({ type }) => type === 'file')
  const written = new Set(byName.get(KEPT_NAME)?.map(({ tag }) => attribute(tag, 'value')))
  for (const { field, token, message } of context.kept) {
    const name = canonical(field)
    const input = inputs.find(input => canonical(input.name) === name) ?? inputs.find(input => canonical(input.name) === name.replace(/\.\d+$/, ''))
    const value = `${token}:${input?.name}`
    if (input === undefined || written.has(value)) continue
    const id = edits.newId(`${field}-kept`)
    const owner = attribute(input.tag, 'form')
    const at = placeAfter(input, page)
    edits.replace(at, at, `<input type="hidden" name="${KEPT_NAME}" value="${escapeHtml(value)}"${owner === undefined ? '' : ` form="${escapeHtml(owner)}"`}>` +
      `<span id="${id}" data-kept-for="${escapeHtml(field)}">${escapeHtml(message)}</span>`)
    edits.addTokens(input.tag, 'aria-describedby', id)
    // The browser would insist on a new file.
    edits.set(input.tag, 'required', undefined)
  }
}

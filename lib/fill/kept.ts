import { groupBy } from '../base/groups.js'
import { attributeText } from '../html/edits.js'
import { attribute } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import { KEPT_NAME } from '../names/reserved.js'
import type { Draft } from './draft.js'
import { controlsAt, type PageForm } from './forms.js'
import { placeAfter } from './places.js'

/** Puts the token and the name of each kept file beside its input. */
export function fillKept ({ controls, byName }: PageForm, { page, context, edits }: Draft): void {
  const inputs = groupBy(controls.filter(({ type }) => type === 'file'), ({ name }) => name.id)
  const written = new Set(byName.get(KEPT_NAME)?.map(({ tag }) => attribute(tag, 'value')))
  for (const { name, token, message } of context.kept) {
    const [input] = controlsAt(name, inputs) ?? inputs.get(name.parent.id) ?? []
    if (input === undefined) continue
    const value = `${token}:${input.name.text}`
    if (written.has(value)) continue

    const id = edits.newId(`${name.text}-kept`)
    const owner = attributeText('form', attribute(input.tag, 'form'))
    const hidden = `<input type="hidden" name="${KEPT_NAME}"${attributeText('value', value)}${owner}>`
    const note = `<span id="${id}"${attributeText('data-kept-for', name.text)}>${escapeHtml(message)}</span>`
    edits.insert(placeAfter(input, page).at, hidden + note)
    edits.addTokens(input.tag, 'aria-describedby', id)
    // The browser would insist on a new file.
    edits.set(input.tag, 'required', undefined)
  }
}

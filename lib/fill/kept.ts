import { groupBy } from '../base/groups.js'
import { canonical, KEPT_NAME } from '../entries/names.js'
import { attribute } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import type { Draft } from './draft.js'
import { attributeText } from './edits.js'
import { positionIn, type PageForm } from './forms.js'
import { placeAfter } from './places.js'

/** Puts the token and the name of each kept file beside its input. */
export function fillKept ({ controls, byName }: PageForm, { page, context, edits }: Draft): void {
  const inputs = groupBy(controls.filter(({ type }) => type === 'file'), ({ name }) => canonical(name))
  const written = new Set(byName.get(KEPT_NAME)?.map(({ tag }) => attribute(tag, 'value')))
  for (const { field, token, message } of context.kept) {
    const name = canonical(field)
    const { list, index } = positionIn(name) ?? { list: name, index: 0 }
    const input = inputs.get(name)?.[0] ?? inputs.get(list)?.[index] ?? inputs.get(list)?.[0]
    if (input === undefined) continue
    const value = `${token}:${input.name}`
    if (written.has(value)) continue

    const id = edits.newId(`${field}-kept`)
    const owner = attributeText('form', attribute(input.tag, 'form'))
    const hidden = `<input type="hidden" name="${KEPT_NAME}"${attributeText('value', value)}${owner}>`
    const note = `<span id="${id}"${attributeText('data-kept-for', field)}>${escapeHtml(message)}</span>`
    edits.insert(placeAfter(input, page).at, hidden + note)
    edits.addTokens(input.tag, 'aria-describedby', id)
    // The browser would insist on a new file.
    edits.set(input.tag, 'required', undefined)
  }
}

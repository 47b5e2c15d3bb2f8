// Beside a file input, names each file that is kept or stored for it, with a box that takes the file away.
import { groupBy } from '../base/groups.js'
import { isDictionary, lazily, resolveUrl } from '../base/values.js'
import { valueAt } from '../entries/stored.js'
import { attributeText } from '../html/edits.js'
import { attribute, type Control } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import { Name } from '../names/name.js'
import { KEPT_NAME, REMOVE_NAME } from '../names/reserved.js'
import { closest } from '../themes/selectors.js'
import type { FillContext } from './context.js'
import type { Draft } from './draft.js'
import { controlsAt, lookupFor, storedRowsOf, type PageForm } from './forms.js'
import { lineageOf, placeAfter } from './places.js'
import type { Says } from './sender.js'
import { belongingTo } from './state.js'

interface Note {
  input: Control
  name: Name
  /** As markup. */
  message: string
  /** A snapshot of an earlier release has none, and then gets no box. */
  fileName: string | undefined
  /** What the box sends; for a kept file, also its hidden input. */
  value: string
  state: 'kept' | 'stored' | 'removed'
}

function keptNotes (inputs: Control[], { kept }: FillContext): Note[] {
  const byId = groupBy(inputs, ({ name }) => name.id)
  return kept.flatMap(({ name, token, message, fileName }) => {
    const [input] = controlsAt(name, byId) ?? byId.get(name.parent.id) ?? []
    if (input === undefined) return []
    return { input, name, message: escapeHtml(message), fileName, value: `${token}:${input.name.text}`, state: 'kept' }
  })
}

/** Only an address that is http, https or relative, as a browser would read it. */
function hrefOf (url: unknown): string | undefined {
  if (!(url instanceof URL) && (typeof url !== 'string' || url === '')) return undefined
  return /^https?:$/.test(resolveUrl(url, 'http://host')?.protocol ?? '') ? String(url) : undefined
}

function storedMessage (fileName: string, url: unknown, { translator }: FillContext): string {
  const href = attributeText('href', hrefOf(url))
  const name = href === '' ? escapeHtml(fileName) : `<a${href}>${escapeHtml(fileName)}</a>`
  return translator.text('kept').split('{name}').map(escapeHtml).join(name)
}

function storedNotes (inputs: Control[], form: PageForm, says: Says, context: FillContext): Note[] {
  const { defaults, submission, storedFiles } = context
  if (defaults === undefined || storedFiles.length === 0) return []
  const isStored = belongingTo(storedFiles)
  const isSent = says === 'everything' && submission !== undefined
  const rows = isSent ? lazily(() => storedRowsOf(form, lookupFor(form, submission), defaults)) : undefined
  const removed = new Set(context.removed.map(text => Name.read(text).id))
  return inputs.flatMap(input => {
    const { name, row } = input
    if (!isStored(name) || row?.isNew === true) return []
    const found = rows === undefined ? { record: defaults, name } : rows().locate(name)
    const file = found && valueAt(found.record, found.name.bare)
    if (!isDictionary(file) || typeof file.name !== 'string') return []
    const message = storedMessage(file.name, file.url, context)
    const state = removed.has(name.id) ? 'removed' : 'stored'
    return { input, name, message, fileName: file.name, value: name.text, state }
  })
}

function boxOf ({ name, value, state, fileName }: Note, owner: string, { context, edits }: Draft): string {
  if (fileName === undefined) return ''
  const { wrapperClass, boxClass, labelClass } = context.theme?.file ?? {}
  const id = edits.newId(`${name.text}-remove`)
  const attributes = attributeText('value', value) + attributeText('class', boxClass) + owner
  const tick = state === 'removed' ? ' checked' : ''
  const box = `<input type="checkbox" id="${id}" name="${REMOVE_NAME}"${attributes}${tick}>`
  const text = escapeHtml(context.translator.text('kept.remove', { name: fileName }))
  const label = `<label for="${id}"${attributeText('class', labelClass)}>${text}</label>`
  return ` <span data-remove-file${attributeText('class', wrapperClass)}>${box} ${label}</span>`
}

function placeFor (input: Control, { page, context }: Draft): number {
  const selector = context.theme?.file?.after
  const wrapper = selector === undefined ? undefined : closest(lineageOf(input.tag, page), selector)
  return (wrapper && page.closing(wrapper)?.end) ?? placeAfter(input, page).at
}

function writeNote (note: Note, draft: Draft): void {
  const { input, name, message, value, state } = note
  const { context, edits } = draft
  const id = edits.newId(`${name.text}-kept`)
  const owner = attributeText('form', attribute(input.tag, 'form'))
  const token = `<input type="hidden" name="${KEPT_NAME}"${attributeText('value', value)}${owner}>`
  const hidden = state === 'kept' ? token : ''
  const attributes = attributeText('data-kept-for', name.text) + attributeText('class', context.theme?.file?.noteClass)
  // What cannot be replaced cannot be removed either.
  const box = input.disabled ? '' : boxOf(note, owner, draft)
  edits.insert(placeFor(input, draft), `${hidden}<span id="${id}"${attributes}>${message}</span>${box}`)
  edits.addTokens(input.tag, 'aria-describedby', id)
  // The browser would insist on a new file.
  edits.set(input.tag, 'required', undefined)
}

/** Kept files belong to the `main` form; stored ones go wherever `defaults` do. */
export function fillFiles (form: PageForm, says: Says, isMain: boolean, draft: Draft): void {
  if (draft.context.kept.length === 0 && draft.context.storedFiles.length === 0) return
  const inputs = form.controls.filter(({ type }) => type === 'file')
  const kept = isMain ? keptNotes(inputs, draft.context) : []
  const replaced = new Set(kept.map(({ input }) => input))
  const stored = storedNotes(inputs.filter(input => !replaced.has(input)), form, says, draft.context)
  const written = new Set([KEPT_NAME, REMOVE_NAME].flatMap(name => form.byName.get(name) ?? [])
    .map(({ tag }) => attribute(tag, 'value')))
  for (const note of [...kept, ...stored]) {
    if (!written.has(note.value)) writeNote(note, draft)
  }
}

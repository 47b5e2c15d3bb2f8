// What a journey writes into the app's pages, before they are filled in.
import { OptionError } from '../base/errors.js'
import { resolveUrl } from '../base/values.js'
import { attributesText, render } from '../draw/markup.js'
import { formAttribute, formsOf, posts } from '../fill/forms.js'
import { Edits } from '../html/edits.js'
import { hasAttribute } from '../html/page.js'
import { readPage } from '../html/read.js'
import { escapeHtml } from '../html/write.js'
import type { FieldMarkup } from '../themes/fields.js'
import type { Answer } from './answers.js'

export const REVISION_NAME = '_formkeeper_revision'

/** `change` is the text of the links. */
export function withAnswers (html: string, answers: Answer[], markup: FieldMarkup, change: string): string {
  if (!html.includes('data-answers')) return html
  const page = readPage(html, true)
  const edits = new Edits(html)
  const rows = answers.map(({ label, text, href }) => {
    const parts = { label: escapeHtml(label), text: escapeHtml(text).replaceAll('\n', '<br>'), href: escapeHtml(href) }
    return render(markup.answer, { ...parts, change: escapeHtml(change) }, { href, 'aria-label': `${change} ${label}` })
  })
  for (const tag of page.tagsIn()) {
    if (tag.name !== 'dl' || !hasAttribute(tag, 'data-answers')) continue
    edits.addTokens(tag, 'class', markup.answersClass)
    edits.insert(page.content(tag).end, rows.join(''))
  }
  return edits.apply(html)
}

/** Has each form that may submit the answers say which ones it has shown. A proxy may add a prefix to its action. */
export function withRevision (html: string, revision: string): string {
  const edits = new Edits(html)
  const forms = formsOf(readPage(html)).filter(form => {
    const action = resolveUrl(formAttribute(form, 'action') ?? '', 'http://host/check')
    return posts(form) && action?.pathname.endsWith('/check')
  })
  if (forms.length === 0) throw new OptionError('journey', 'the check page needs a <form method="post"> to submit it')
  const input = `<input${attributesText({ type: 'hidden', name: REVISION_NAME, value: revision })}>`
  for (const { tag } of forms) edits.insert(tag?.end ?? 0, input)
  return edits.apply(html)
}

// Fill-in's side of drawing: fields before all else, and a select's options once its rows are there.
import { toList } from '../base/values.js'
import type { Canvas } from '../draw/canvas.js'
import { initialAt } from '../draw/controls.js'
import { attributesText } from '../draw/markup.js'
import { drawPage } from '../draw/page.js'
import { inGroups, textOfChoice, yesAndNo } from '../draw/words.js'
import { costOf, TAG_COST } from '../entries/allowance.js'
import type { Choice } from '../fields/choices.js'
import { trail } from '../fields/locate.js'
import { attribute, hasAttribute, type Control, type Page, type Tag } from '../html/page.js'
import { escapeHtml, startTag } from '../html/write.js'
import { Name } from '../names/name.js'
import { PLAIN_FIELDS } from '../themes/fields.js'
import { newOptionsIn } from './choices.js'
import type { FillContext } from './context.js'
import type { Draft } from './draft.js'
import { formsOf, targetIn, type PageForm } from './forms.js'

/** The page with the fields that it asks for. Their errors get places, unless the app has said otherwise. */
export function withFields (
  page: Page, context: FillContext, choicesAt: Canvas['choicesAt'] = name => context.offers().at(name)
): string {
  const { plan, options, theme, request, records, defaults, submission } = context
  const target = options.target === undefined ? undefined : targetIn(formsOf(page), options.target)
  const { html, hasFields } = drawPage(page, {
    fields: plan.fields,
    markup: { ...PLAIN_FIELDS, ...theme?.fields },
    translator: context.labeller,
    request,
    isConstrained: options.constraints === true,
    records: [...records, ...toList(defaults)],
    submission,
    choicesAt,
    isWanted: form => target === undefined || form === target.tag,
    inPath: plan.source?.includes('params') === true ? Object.keys(request?.params ?? {}) : []
  })
  context.inserts ||= hasFields && options.errors === undefined
  // With no stylesheet, a span would run into the label before it.
  if (hasFields) context.theme ??= { message: { tag: 'div' } }
  return html
}

/** An option that is not in the page yet. It counts as edited, so changes go into it and nowhere else. */
function newOption (name: string, value: string): Tag {
  const attrs = [{ name: 'value', value }]
  const placeless = { start: 0, end: 0, selfClosing: false, form: undefined, root: undefined }
  return { ...placeless, name, attrs, isEdited: true, copy: () => newOption(name, value) }
}

function offer (select: Control, { context, edits }: Draft): (() => void) | undefined {
  const { plan, labeller, allowance } = context
  const named = attribute(select.tag, 'data-options-for')
  const name = named ? Name.read(named) : select.name
  const steps = trail(plan.fields, name)
  const choices = steps.at(-1)?.field.kind === 'boolean' ? yesAndNo(labeller) : context.offers().at(name)
  if (choices === undefined) return undefined

  const { tagName, mark, at } = newOptionsIn(select)
  const listed = new Set(select.options.map(({ value }) => value))
  const isPicked = mark === false || select.options.some(({ tag }) => hasAttribute(tag, mark))
  const initial = isPicked ? [] : toList(initialAt(steps)).map(String)
  const tags = new Map<Choice, Tag>()
  for (const choice of choices.filter(({ value }) => !listed.has(String(value)))) {
    const value = String(choice.value)
    const tag = newOption(tagName, value)
    if (mark !== false && initial.includes(value)) edits.toggle(tag, mark, true)
    if (select.row?.isExtra === true) allowance.spend(TAG_COST + costOf(value + textOfChoice(choice, labeller)))
    tags.set(choice, tag)
    select.options.push({ tag, value, disabled: false })
  }

  function markupOf (choice: Choice): string {
    const tag = tags.get(choice)
    return tag ? `${startTag(tag, tag.attrs)}${escapeHtml(textOfChoice(choice, labeller))}</${tagName}>` : ''
  }
  return () => edits.insert(at, inGroups([...tags.keys()], labeller).map(([label, own]) => {
    const options = own.map(markupOf).join('')
    const hasGroup = label !== undefined && select.custom === undefined
    return hasGroup ? `<optgroup${attributesText({ label })}>${options}</optgroup>` : options
  }).join(''))
}

/** Gives the selects that ask for them their options, to be filled like their own, and then written by the result. */
export function offerOptions (forms: PageForm[], draft: Draft): () => void {
  const selects = forms.flatMap(({ controls }) => controls)
    .filter(({ type, tag }) => type.startsWith('select') && hasAttribute(tag, 'data-options-for'))
  const writers = selects.map(select => offer(select, draft))
  return () => writers.forEach(write => write?.())
}

// Finds the elements of a page that ask for fields or options, and writes those into them.
import type { Field } from '../fields/field.js'
import { trail, withBox, type Step } from '../fields/locate.js'
import { Edits } from '../html/edits.js'
import { attribute, hasAttribute, type Page, type Tag } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import { Name } from '../names/name.js'
import type { Canvas } from './canvas.js'
import { FieldDrawer } from './fields.js'
import { attributesText } from './markup.js'
import { textOfChoice } from './words.js'

export interface Drawing extends Omit<Canvas, 'newId'> {
  /** Whether a form is one to draw in. */
  isWanted: (form: Tag | undefined) => boolean
  /** The names that the form reads from the route's path. */
  inPath: string[]
}

/** Undefined if a name is no field. A page may have used the attribute for something else, so that is no error. */
function stepsFor (names: string, { fields, request }: Drawing): Step[] | undefined {
  const steps = names.trim() === '*'
    ? fields.members.map(({ field, name }) => ({ field, name }))
    : names.trim().split(/\s+/).map(text => trail(fields, Name.read(text)).at(-1))
  const known = steps.filter(step => step !== undefined)
  if (known.length > 0 && known.length === steps.length) return known
  request?.log?.warn(`data-fields-for=${JSON.stringify(names)} draws nothing, since the form has no such fields. ` +
    'On a route with no form, pass the definition to fillInForm as form')
  return undefined
}

/** The ids of the names that each form has controls for, and of the groups and lists around those. */
class Present {
  readonly #byForm = new Map<Tag | undefined, Set<string>>()

  add (form: Tag | undefined, name: Name, field?: Field): void {
    const ids = this.#byForm.get(form) ?? new Set()
    for (const { id } of name.segments) ids.add(id)
    this.#byForm.set(form, ids)
    for (const member of field?.children?.members ?? []) this.add(form, name.child(member.key), member.field)
  }

  has (form: Tag | undefined, name: Name): boolean {
    return this.#byForm.get(form)?.has(name.id) === true
  }
}

const formOf = (tag: Tag): Tag | undefined => tag.name === 'form' ? tag : tag.form

/** Gives whether there were any. Fields that are asked for by name go first, so that `*` gets the rest. */
function drawFields (page: Page, canvas: Canvas & Drawing, edits: Edits): boolean {
  const present = new Present()
  for (const { tag, name } of page.controls) present.add(tag.form, withBox(canvas.fields, name))
  const asksForAll = (tag: Tag): number => Number(attribute(tag, 'data-fields-for')?.trim() === '*')
  const places = page.toDraw.filter(tag => hasAttribute(tag, 'data-fields-for') && canvas.isWanted(formOf(tag)))
  let hasDrawn = false
  for (const tag of places.sort((a, b) => asksForAll(a) - asksForAll(b))) {
    const form = formOf(tag)
    const steps = stepsFor(attribute(tag, 'data-fields-for') ?? '', canvas) ?? []
    const drawer = new FieldDrawer(canvas, name => present.has(form, name) || canvas.inPath.includes(name.text))
    const markup = drawer.draw(steps)
    for (const { name, field } of steps) present.add(form, name, field)
    // In a form itself, they come before its buttons.
    edits.insert((tag === form ? undefined : page.closing(tag)?.start) ?? tag.end, markup)
    if (drawer.hasFiles && form !== undefined) edits.set(form, 'enctype', 'multipart/form-data')
    hasDrawn ||= steps.length > 0
  }
  return hasDrawn
}

function drawSuggestions (list: Tag, page: Page, { choicesAt, translator }: Canvas, edits: Edits): void {
  const choices = choicesAt(Name.read(attribute(list, 'data-options-for') ?? '')) ?? []
  const listed = new Set(page.tagsIn(page.content(list)).map(tag => attribute(tag, 'value')))
  const options = choices.filter(({ value }) => !listed.has(String(value))).map(choice => {
    const text = choice.label === undefined ? '' : escapeHtml(textOfChoice(choice, translator))
    return `<option${attributesText({ value: String(choice.value) })}>${text}</option>`
  })
  edits.insert(page.closing(list)?.start ?? list.end, options.join(''))
}

/**
 * The page with its fields and suggestions, which add no line to it. A select gets its options later, when its rows
 * have been repeated.
 */
export function drawPage (page: Page, drawing: Drawing): { html: string, hasFields: boolean } {
  const edits = new Edits(page.html)
  const canvas = { ...drawing, newId: (hint: string) => edits.newId(hint) }
  const hasFields = drawFields(page, canvas, edits)
  for (const tag of page.toDraw) {
    if (tag.name === 'datalist' && (tag.form === undefined || drawing.isWanted(tag.form))) {
      drawSuggestions(tag, page, canvas, edits)
    }
  }
  return { html: edits.apply(page.html), hasFields }
}

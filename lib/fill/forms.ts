import { TargetError } from '../base/errors.js'
import { append } from '../base/groups.js'
import { splitName } from '../entries/names.js'
import { attribute, type Control, type Page, type Tag } from '../html/page.js'

/** A form and its controls. The controls that no form owns, as in a fragment, make one too. */
export interface PageForm {
  tag: Tag | undefined
  controls: Control[]
  byName: Map<string, Control[]>
  /** The first key of each `data-row` in it. The form sends more names under these than the page spells out. */
  repeated: Set<string>
}

export function emptyForm (tag?: Tag): PageForm {
  return { tag, controls: [], byName: new Map(), repeated: new Set() }
}

export const firstKeyOf = (name: string): string => splitName(name, 1)[0]?.key ?? name

/** The forms of a page in source order, and last the controls that have none. */
export function formsOf (page: Page, rows: Tag[] = page.rows): PageForm[] {
  const loose = emptyForm()
  const forms = page.forms.map(emptyForm)
  const byTag = new Map(forms.map(form => [form.tag, form]))
  for (const control of page.controls) {
    const { name, tag } = control
    if (name === '' && attribute(tag, 'formaction') === undefined) continue
    const form = byTag.get(tag.form) ?? loose
    form.controls.push(control)
    if (name !== '') append(form.byName, name, control)
  }
  for (const row of rows) (byTag.get(row.form) ?? loose).repeated.add(firstKeyOf(attribute(row, 'data-row') ?? ''))
  return loose.controls.length > 0 ? [...forms, loose] : forms
}

export function formAttribute ({ tag }: PageForm, name: string): string | undefined {
  return tag && attribute(tag, name)
}

export function targetIn (forms: PageForm[], target: string): PageForm {
  const having = (name: string): PageForm | undefined => forms.find(form => formAttribute(form, name) === target)
  const form = having('id') ?? having('name')
  if (form === undefined) throw new TargetError(JSON.stringify(target))
  return form
}

const HTMX_BODY_METHOD = /^(?:data-)?hx-(?:post|put|patch)$/

/** Whether the form sends a body, and so cannot have sent a query. */
export function posts (form: PageForm): boolean {
  const method = formAttribute(form, 'method')
  if (method !== undefined) return method.toLowerCase() === 'post'
  return form.tag?.attrs.some(({ name }) => HTMX_BODY_METHOD.test(name)) === true
}

/** Whether a visitor sees the control and gives it a value. */
export function isVisible ({ type }: Control): boolean {
  return type !== 'hidden' && type !== 'button'
}

/** Reads a canonical name such as `tags.2` as a place among the controls that are all named `tags[]`. */
export function positionIn (name: string): { list: string, index: number } | undefined {
  const [, list, index] = /^(.+)\.(\d+)$/.exec(name) ?? []
  return list === undefined ? undefined : { list, index: Number(index) }
}

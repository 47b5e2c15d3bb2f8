import { TargetError } from '../base/errors.js'
import { append, type Group } from '../base/groups.js'
import { distinct } from '../base/values.js'
import { Lookup } from '../entries/stored.js'
import { attribute, type Control, type Page, type Tag } from '../html/page.js'
import { isIndex, Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { StoredRows } from '../rows/stored.js'

/** A form and its controls. The controls that no form owns, as in a fragment, make one too. */
export interface PageForm {
  tag: Tag | undefined
  controls: Control[]
  /** By the text of their name. */
  byName: Map<string, Group<Control>>
  /** The first key of each `data-row` in it. The form sends more names under these than the page spells out. */
  repeated: Set<string>
  /** The elements with `data-control-for`, by the id of the name that they stand for. */
  standIns: Map<string, Control>
}

export function emptyForm (tag?: Tag): PageForm {
  return { tag, controls: [], byName: new Map(), repeated: new Set(), standIns: new Map() }
}

function standInOf (tag: Tag, page: Page): Control {
  const name = Name.read(attribute(tag, 'data-control-for') ?? '')
  const plain = { disabled: false, inNoscript: false, options: [], custom: undefined, row: undefined }
  return { tag, name, type: 'stand-in', closing: page.closing(tag), ...plain }
}

/** Gives each form its controls in the page, in place of any that it had. */
export function gatherControls (forms: PageForm[], page: Page): void {
  const byTag = new Map(forms.map(form => [form.tag, Object.assign(form, emptyForm(form.tag))]))
  for (const control of page.controls) {
    const { name: { text }, tag } = control
    const form = byTag.get(tag.form)
    if (form === undefined || (text === '' && attribute(tag, 'formaction') === undefined)) continue
    form.controls.push(control)
    if (text !== '') append(form.byName, text, control)
  }
  for (const tag of page.standIns) {
    const standIn = standInOf(tag, page)
    for (const form of forms) {
      if (tag.form === undefined || tag.form === form.tag) form.standIns.set(standIn.name.id, standIn)
    }
  }
}

/** The forms of a page in source order, and last the controls that have none. */
export function formsOf (page: Page): PageForm[] {
  const forms = [...page.forms, undefined].map(emptyForm)
  gatherControls(forms, page)
  for (const row of page.rows) {
    forms.find(({ tag }) => tag === row.form)?.repeated.add(Name.read(attribute(row, 'data-row') ?? '').head)
  }
  return forms.filter(({ tag, controls }) => tag !== undefined || controls.length > 0)
}

/** Finds a record's or a submission's values for the names of a form. */
export function lookupFor ({ controls, byName }: PageForm, record: object): Lookup {
  const twins = controls.filter(({ name }) => name.bare !== name && byName.has(name.bare.text))
  return new Lookup(record, twins.length === 0 ? undefined : new Set(twins.map(({ name }) => name.bare.text)))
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

/** The controls that a visitor may see, each after any element that stands for it. */
export function shownControls ({ controls, standIns }: PageForm): Control[] {
  if (standIns.size === 0) return controls.filter(isVisible)
  return distinct(controls.flatMap(control => [standIns.get(control.name.id) ?? [], control].flat())).filter(isVisible)
}

/** Finds the stored rows that the rows of a submitted form stand for. */
export function storedRowsOf ({ byName, controls }: PageForm, submission: Lookup, defaults: object): StoredRows {
  return new StoredRows(submission, defaults, byName.has(ROW_BUTTON_NAME)).add(() => controls)
}

/** The controls of a name, among some by id. A name such as `tags[2]` may be a place among those named `tags[]`. */
export function controlsAt (name: Name, byId: ReadonlyMap<string, Control[]>): Control[] | undefined {
  const row = isIndex(name.key) ? byId.get(name.parent.id)?.[Number(name.key)] : undefined
  return byId.get(name.id) ?? (row && [row])
}

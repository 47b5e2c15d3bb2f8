// `noField` and `noControl`: the names that only one side has.
import { groupBy } from '../base/groups.js'
import type { Field } from '../fields/field.js'
import { readerOf } from '../fields/locate.js'
import { formAttribute, isVisible } from '../fill/forms.js'
import { attribute, hasAttribute, type Tag } from '../html/page.js'
import { DATE_PARTS } from '../names/boxes.js'
import { Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { readRowButton } from '../rows/buttons.js'
import type { Checking } from './mismatch.js'
import { destinationOf, suits, type Sender } from './senders.js'

function checkRowButton (tag: Tag, { plan, report }: Checking): void {
  const value = attribute(tag, 'value') ?? ''
  const button = readRowButton(value)
  if (button === undefined) {
    return report('option', ROW_BUTTON_NAME, tag, `"${value}" must start with add:, remove:, up: or down:`)
  }
  const adds = button.action === 'add'
  const list = destinationOf(plan.fields, button.name)?.trail.at(adds ? -1 : -2)?.field
  if (list?.shape === 'rows' && !(adds && list.keys !== undefined)) return
  report('noField', button.name.text, tag, `The button "${value}" names no ${adds ? 'list' : 'row'}`)
}

/** A hidden input or a button may be for the handler or a hook, unless `strict` would refuse the post for it. */
export function checkFields (senders: Sender[], checking: Checking): void {
  const { form, plan, report } = checking
  const strays = senders.filter(({ control, destination }) => {
    if (control.disabled || (destination !== undefined && suits(control, destination.field))) return false
    return isVisible(control) || (plan.strict && !hasAttribute(control.tag, 'formaction'))
  })
  for (const [name, [first]] of groupBy(strays, ({ control }) => control.name.text)) {
    const field = first?.destination?.field
    const message = field === undefined
      ? `No field reads "${name}"`
      : `"${name}" is f.${readerOf(field)?.kind}(), which cannot read what this control sends`
    report('noField', name, first?.control.tag, message)
  }
  for (const { tag } of form.byName.get(ROW_BUTTON_NAME) ?? []) checkRowButton(tag, checking)
}

/** The fields that the page has controls for, each with the first name that leads to it. */
function reachedBy (senders: Sender[]): Map<Field, Name> {
  const suited = senders.filter(({ control, destination }) => {
    if (destination === undefined) return false
    // Here the hidden input that stands beside a file input or a list does not do.
    return suits(control.type === 'hidden' ? { ...control, type: 'text' } : control, destination.field)
  })
  const steps = suited.flatMap(({ destination }) => destination?.trail ?? [])
  return new Map(steps.toReversed().map(({ field, name }) => [field, name]))
}

/** The names that the page may send some day, or sends in its address. */
function namesSentOtherwise ({ page, form, plan }: Checking): Name[] {
  const added = form.byName.get(ROW_BUTTON_NAME)?.map(({ tag }) => readRowButton(attribute(tag, 'value'))?.name) ?? []
  const live = new Set(page.controls.map(({ tag }) => tag))
  // A script copies rows from a template.
  const inTemplates = page.tagsIn()
    .filter(tag => tag.name === 'template')
    .flatMap(template => page.tagsIn(page.content(template)))
    .map(tag => live.has(tag) ? undefined : attribute(tag, 'name'))
  const query = plan.source?.includes('query') === true ? /\?([^#]*)/.exec(formAttribute(form, 'action') ?? '') : null
  const texts = [...inTemplates, ...new URLSearchParams(query?.[1]).keys()].filter(text => text !== undefined)
  return [...added.filter(name => name !== undefined), ...texts.map(text => Name.read(text))]
}

/** A partial form asks for no field in particular, and a condition on the request may keep a field off the page. */
function mayBeAbsent ({ partial, options }: Field): boolean {
  return partial || typeof options.definedIf === 'function' || typeof options.definedUnless === 'function'
}

export function checkControls (senders: Sender[], checking: Checking): void {
  const { form, plan, report } = checking
  const reached = reachedBy(senders)
  const elsewhere = namesSentOtherwise(checking)
  const isSentOtherwise = (name: Name): boolean =>
    elsewhere.some(({ text }) => Name.read(text, name.depth).isWithin(name))

  function checkBoxes (field: Field, { text: name }: Name): void {
    const parts = senders.flatMap(({ destination }) => destination?.field === field ? [destination.part] : [])
    // One control may hold the whole date.
    if (parts.includes(undefined)) return
    const missing = DATE_PARTS.filter(part => !parts.includes(part))
    if (missing.length > 0) report('noControl', name, form.tag, `"${name}" has no box for its ${missing.join(' or ')}`)
  }

  function checkField (field: Field, name: Name): void {
    const posted = reached.get(field)
    if (posted === undefined) {
      if (mayBeAbsent(field) || isSentOtherwise(name)) return
      const control = readerOf(field)?.file === undefined ? 'control' : 'file input'
      report('noControl', name.text, form.tag, `No ${control} sends "${name.text}"`)
    } else if (field.shape === 'group') {
      for (const { key, field: inner } of field.children.members) checkField(inner, posted.child(key, posted.dotted))
    } else if (field.shape === 'rows') {
      if (reached.has(field.row)) checkField(field.row, posted)
    } else if (field.parts === true) {
      checkBoxes(field, posted)
    }
  }

  // The page cannot show which names the route's path has.
  const mayBeInPath = (field: Field): boolean => plan.source?.includes('params') === true &&
    field.shape === 'single' && field.file === undefined && !reached.has(field)
  for (const { name, field } of plan.fields.members) {
    if (!mayBeInPath(field)) checkField(field, name)
  }
}

// `enctype`, `multiline`, `single` and `default`: controls that cannot send what their field takes.
import { groupBy } from '../base/groups.js'
import { readerOf } from '../fields/locate.js'
import { posts } from '../fill/forms.js'
import { attribute, hasAttribute, isSubmitButton, type Control, type Tag } from '../html/page.js'
import { applyFilters } from '../rules/filters.js'
import type { Checking } from './mismatch.js'
import type { Sender } from './senders.js'

function isMultipart (tag: Tag, name: string): boolean {
  return attribute(tag, name)?.toLowerCase() === 'multipart/form-data'
}

/** Controls with no form are sent by a script, in a way that the page does not show. */
function sendsFiles ({ page, form }: Checking): boolean {
  const { tag } = form
  if (tag === undefined) return true
  const byHtmx = [tag, ...page.ancestors(tag)]
    .some(around => isMultipart(around, 'hx-encoding') || isMultipart(around, 'data-hx-encoding'))
  const buttons = page.controls.filter(control => control.tag.form === tag && isSubmitButton(control))
  const byButton = buttons.some(button => {
    const method = attribute(button.tag, 'formmethod')
    const encodes = isMultipart(button.tag, 'formenctype') || isMultipart(tag, 'enctype')
    return encodes && (method === undefined ? posts(form) : method.toLowerCase() === 'post')
  })
  return byHtmx || byButton || (posts(form) && isMultipart(tag, 'enctype'))
}

export function checkEnctype (senders: Sender[], checking: Checking): void {
  const files = senders.filter(({ control, destination }) => control.type === 'file' && destination !== undefined)
  if (files.length === 0 || sendsFiles(checking)) return
  for (const [name, [first]] of groupBy(files, ({ control }) => control.name.text)) {
    const message = `To send the file "${name}", the form needs method="post" and enctype="multipart/form-data"`
    checking.report('enctype', name, first?.control.tag, message)
  }
}

export function checkMultiline (senders: Sender[], { report }: Checking): void {
  for (const { control: { type, name: { text: name }, tag }, destination } of senders) {
    const field = readerOf(destination?.field)
    if (type !== 'textarea' || field?.shape !== 'single' || field.file !== undefined) continue
    const { multiline, control } = field.options
    if (multiline === true || control === 'textarea' || !applyFilters(field.filters, 'a\nb').includes('\n')) continue
    report('multiline', name, tag, `"${name}" refuses the line breaks of a textarea: give it multiline: true`)
  }
}

function sendsSeveral ({ type, tag }: Control): boolean {
  return type === 'select-multiple' || (type === 'file' && hasAttribute(tag, 'multiple'))
}

/** The first control that can add a second value. Radios of one name send one, and so do all buttons. */
function secondAmong (controls: Control[]): Control | undefined {
  const exclusive = groupBy(controls, control => {
    return control.type === 'radio' || control.type === 'button' ? `${control.type} ${control.name.text}` : control
  })
  const [, second] = exclusive.values()
  return controls.find(sendsSeveral) ?? second?.[0]
}

export function checkSingle (senders: Sender[], { report }: Checking): void {
  const toSingles = senders.filter(({ control, destination }) => {
    if (destination?.field.shape !== 'single' || control.disabled) return false
    // A boolean knows its box from the hidden fallback.
    return control.type !== 'hidden' || destination.field.chooseAmong === undefined
  })
  for (const sharing of groupBy(toSingles, ({ destination }) => destination?.slot).values()) {
    // A control in a noscript stands in for one that a script makes or shows.
    const audiences = groupBy(sharing.map(({ control }) => control), ({ inNoscript }) => inNoscript)
    const second = [...audiences.values()].map(secondAmong).find(control => control !== undefined)
    if (second === undefined) continue
    const { text } = second.name
    report('single', text, second.tag, `"${text}" takes one value, but the page can send several`)
  }
}

/** An unticked box sends nothing, and nothing gives the default. */
export function checkDefault (senders: Sender[], { report }: Checking): void {
  const toTrue = senders.filter(({ control, destination }) => {
    return destination?.field.kind === 'boolean' && destination.field.default === true && !control.disabled
  })
  for (const [{ control }, other] of groupBy(toTrue, ({ destination }) => destination?.slot).values()) {
    const { type, name, tag } = control
    if (type !== 'checkbox' || other !== undefined) continue
    const advice = `put <input type="hidden" name="${name.text}" value="0"> before it`
    report('default', name.text, tag, `"${name.text}" is true by default, so its box cannot say no: ${advice}`)
  }
}

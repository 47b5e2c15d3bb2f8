// What one control sends, and what a visitor can put into it.
import { show, type Complain } from '../base/options.js'
import { toList } from '../base/values.js'
import { attribute, boxValue, hasAttribute, isBox, type Control, type Page } from '../html/page.js'
import { decodeText } from '../html/references.js'
import { sanitized } from './inputs.js'

export type Entry = [name: string, value: string | File]

/** `readonly` means nothing on a box, a select or a file input. */
export function canBeChanged (control: Control): boolean {
  const { type, disabled, tag } = control
  const isTypedInto = !isBox(control) && tag.name !== 'select' && type !== 'file'
  return type !== 'hidden' && !disabled && !(isTypedInto && hasAttribute(tag, 'readonly'))
}

function pickedIn ({ type, tag, options }: Control): string[] {
  const marked = options.filter(option => hasAttribute(option.tag, 'selected'))
  const first = Number(attribute(tag, 'size')) > 1 ? undefined : options.find(({ disabled }) => !disabled)
  const picked = type === 'select' ? toList(marked.at(-1) ?? first) : marked
  return picked.filter(({ disabled }) => !disabled).map(({ value }) => value)
}

export function ownValues (control: Control, { html }: Page): string[] {
  const { type, tag, closing, name } = control
  if (isBox(control)) return hasAttribute(tag, 'checked') ? [boxValue(control)] : []
  if (type.startsWith('select')) return pickedIn(control)
  if (type === 'file' || type === 'button') return []
  if (type === 'hidden' && name.text.toLowerCase() === '_charset_') return ['UTF-8']
  if (type !== 'textarea') return [sanitized(control, attribute(tag, 'value') ?? '')]
  return [decodeText(html.slice(tag.end, closing?.start).replaceAll('<', '&lt;')).replace(/^\n/, '')]
}

/** What the visitor can choose with a control. */
export function offeredBy (control: Control): string[] {
  return isBox(control) ? [boxValue(control)] : control.options.filter(one => !one.disabled).map(({ value }) => value)
}

/** Takes the next value for a control that is typed into, or that holds one option or files. */
export function typed (control: Control, left: Array<string | File>, refuse: Complain): Array<string | File> {
  const { type, tag } = control
  if (type === 'file') {
    const files = left.splice(0, hasAttribute(tag, 'multiple') ? Infinity : 1)
    return files.every(file => file instanceof File) ? files : refuse('give it a File')
  }
  const text = left.shift() ?? ''
  if (text instanceof File) return refuse('it is no file input')
  const offered = offeredBy(control)
  if (type === 'select') return offered.includes(text) ? [text] : refuse(`it offers ${show(offered)}`)
  const held = sanitized(control, text)
  // A browser only tidies an address, or a date and time.
  const isTidied = ['email', 'url', 'textarea'].includes(type) || (type === 'datetime-local' && held !== '')
  if (held !== text && !isTidied) refuse(`an input of type ${type} cannot hold that`)
  const most = /^(?:text|search|tel|url|email|password|textarea)$/.test(type) ? attribute(tag, 'maxlength') : undefined
  return most && text.length > Number(most) && Number(most) >= 0 ? refuse(`its maxlength is ${most}`) : [held]
}

export function pressed ({ name: { text: name }, tag }: Control): Entry[] {
  if (attribute(tag, 'type')?.toLowerCase() === 'image' && tag.name === 'input') {
    return ['x', 'y'].map(axis => [name === '' ? axis : `${name}.${axis}`, '0'])
  }
  return name === '' ? [] : [[name, attribute(tag, 'value') ?? (tag.name === 'input' ? 'Submit' : '')]]
}

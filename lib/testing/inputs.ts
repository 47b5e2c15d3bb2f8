// What an input makes of a text, as HTML's "value sanitization" has it.
import { withLf } from '../entries/entries.js'
import { attribute, hasAttribute, type Control } from '../html/page.js'
import { HTML_NUMBER } from '../reading/numbers.js'
import { readIsoMoment } from '../reading/times.js'
import { months, weeks } from '../rules/scales.js'

function numberIn (text: string | undefined): number | undefined {
  return HTML_NUMBER.test(text?.toLowerCase() ?? '') && Number.isFinite(Number(text)) ? Number(text) : undefined
}

/** A slider always has a value, which lies on a step. */
function inRange ({ tag }: Control, text: string): string {
  const stated = (name: string): number | undefined => numberIn(attribute(tag, name))
  const min = stated('min') ?? 0
  const max = Math.max(min, stated('max') ?? 100)
  const clamped = Math.min(max, Math.max(min, numberIn(text) ?? (min + max) / 2))
  if (attribute(tag, 'step')?.toLowerCase() === 'any') return String(clamped)
  const step = Math.max(0, stated('step') ?? 0) || 1
  const base = stated('min') ?? stated('value') ?? 0
  const nearest = base + Math.round((clamped - base) / step) * step
  return String(Number((nearest > max ? nearest - step : nearest).toPrecision(15)))
}

const isLocalTime = (text: string): boolean => /^[\d-]+[T ][\d:]+(?:\.\d{1,3})?$/.test(text) && !!readIsoMoment(text)

const IS_VALID = new Map<string, (text: string) => boolean>([
  ['number', text => numberIn(text) !== undefined],
  ['date', text => isLocalTime(`${text}T00:00`)],
  ['time', text => isLocalTime(`2000-01-01T${text}`)],
  ['datetime-local', isLocalTime],
  ['month', text => months.read(text) !== undefined],
  ['week', text => weeks.read(text) !== undefined]
])

export function sanitized (control: Control, text: string): string {
  const { type, tag } = control
  if (type === 'hidden') return text
  if (type === 'textarea') return withLf(text)
  if (type === 'range') return inRange(control, text)
  if (type === 'color') return /^#[\da-f]{6}$/i.test(text) ? text.toLowerCase() : '#000000'
  if (IS_VALID.get(type)?.(text) === false) return ''
  if (type === 'datetime-local') return text.replace(' ', 'T').replace(/(?<=T\d\d:\d\d):00(?:\.0+)?$/, '')
  const line = text.replace(/[\r\n]/g, '')
  if (type === 'email' && hasAttribute(tag, 'multiple')) return line.split(',').map(one => one.trim()).join(',')
  return type === 'email' || type === 'url' ? line.trim() : line
}

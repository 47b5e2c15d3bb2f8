// A step's values as people read them: taken apart when it is posted, and worded when they are shown.
import { forIntl } from '../base/languages.js'
import { isDictionary, toList, type Dictionary } from '../base/values.js'
import { valuesIn } from '../entries/entries.js'
import { textOf, valueAt } from '../entries/stored.js'
import { backdropOf } from '../fields/backdrop.js'
import { MOMENT_KINDS, NUMERIC_KINDS, type Field, type SingleField } from '../fields/field.js'
import { Run } from '../fields/run.js'
import type { Outcome } from '../form/outcome.js'
import { formatParam, isolate, isYear, MOST_PLACES } from '../messages/format.js'
import type { Translator } from '../messages/translator.js'
import { placesOf } from '../reading/decimals.js'
import type { Part } from './state.js'

/** One field's answer, for a page that shows what the visitor has said. */
export interface Answer {
  /** The name of its step. */
  step: string
  /** The name of the field. */
  name: string
  /** Plain text, like `text`: escape them in a template. */
  label: string
  /** In the visitor's language. A group, a list or a selection has a line for each thing in it. */
  text: string
  /** Leads to the step, and from there back to the check page. */
  href: string
}

function partOf (field: SingleField, value: unknown, { choices, request, translator }: Outcome): Part {
  const { kind, offer, options, schema } = field
  const text = value instanceof File ? value.name : textOf(value)
  if (offer !== undefined) {
    const offered = Array.isArray(offer) ? offer : choices?.givenBy(offer)
    return { text: offered?.find(choice => String(choice.value) === text)?.label ?? text }
  }
  // What a schema gives, and a default, may be anything.
  if (schema !== undefined || (value === field.default && !/^-?\d/.test(text) && kind !== 'boolean')) return { text }
  if (typeof value === 'boolean') return { yes: value }
  if (MOMENT_KINDS.includes(kind)) return { moment: field.write?.(value, 'text', request, translator.typedIn) ?? text }
  if (!NUMERIC_KINDS.includes(kind)) return { text }
  const [unit] = toList(options.unit).map(String)
  return { number: typeof value === 'number' ? value : text, currency: textOf(options.currency) || undefined, unit }
}

/** What lies deeper than one level shares a line. */
function linesOf (field: Field, value: unknown, outcome: Outcome): Part[][] {
  if (value === undefined || value === null || value === '' || field.options.control === 'hidden') return []
  if (field.shape === 'single') return [[partOf(field, value, outcome)]]
  const line = (inner: Field, item: unknown, key?: string): Part[][] => {
    const parts = linesOf(inner, item, outcome).flat()
    return parts.length === 0 ? [] : [key === undefined ? parts : [{ text: key }, ...parts]]
  }
  if (field.shape === 'selection') return toList(value).flatMap(item => line(field.item, item))
  const held: Dictionary = Object(value)
  if (field.shape === 'group') return field.children.members.flatMap(({ key, field }) => line(field, held[key]))
  return Object.entries(held).flatMap(([key, row]) => line(field.row, row, isDictionary(value) ? key : undefined))
}

/** The lines of each field that the visitor was asked for. */
export function answersIn (outcome: Outcome): Dictionary<Part[][]> {
  const { plan: { fields }, cleaned: values = {}, entries, request, translator } = outcome
  const run = new Run(request, translator.typedIn)
  run.scope = { values, outer: undefined }
  run.backdrop = backdropOf(request, fields)
  const isAsked = (field: Field): boolean => field.options.control !== 'hidden' && field.isDefined?.(run) !== false
  return Object.fromEntries(fields.members.filter(({ field }) => isAsked(field)).map(({ key, name, field }) => {
    // The visitor knows what they typed, and not what a schema has made of it.
    const typed = field.shape === 'single' && field.schema !== undefined ? valueAt(entries, name) : undefined
    return [key, linesOf(field, valuesIn(typed).at(-1) ?? values[key], outcome)]
  }))
}

function wordsOf (part: Part, translator: Translator): string {
  const { locale } = translator
  if ('text' in part) return translator.say(part.text)
  if ('yes' in part) return translator.text(part.yes ? 'answer.yes' : 'answer.no')
  if ('moment' in part) return formatParam(part.moment, 'moment', locale)
  const { number, currency, unit } = part
  const minimumFractionDigits = placesOf(String(number))
  if (currency !== undefined && minimumFractionDigits <= MOST_PLACES) {
    const format = new Intl.NumberFormat(forIntl(locale), { style: 'currency', currency, minimumFractionDigits })
    return format.format(`${number}` as `${number}`)
  }
  const text = formatParam(number, unit === undefined && isYear(number) ? 'year' : 'decimal', locale)
  return unit === undefined ? text : `${text} ${unit}`
}

export function textOfLines (lines: Part[][], translator: Translator): string {
  if (lines.length === 0) return translator.text('journey.blank')
  const worded = (part: Part): string => isolate(wordsOf(part, translator), translator.locale)
  return lines.map(parts => parts.map(worded).join(', ')).join('\n')
}

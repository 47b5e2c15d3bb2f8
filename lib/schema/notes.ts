// What a schema tells a reader, and no validator checks: the label, the default, and rules that have no keyword.
import { isDictionary, toList } from '../base/values.js'
import type { Field } from '../fields/field.js'
import type { Text } from '../messages/error-type.js'
import { BUILT_IN_TRANSLATORS } from '../messages/translators.js'
import { example, stated, type Schema, type Target } from './dialect.js'
import { endsOf, NUMBER_TYPES, requirementsOf, stepOf } from './keywords.js'

/** The kinds that read many spellings. A `format` would refuse all but one, so they show that one as an example. */
const SPELLINGS = new Map([
  ['email', { what: 'An e-mail address', sample: 'name@example.com' }],
  ['date', { what: 'A date', sample: '2024-07-31' }],
  ['time', { what: 'A time', sample: '14:30:00' }],
  ['datetime', { what: 'A date and time', sample: '2024-07-31T14:30:00Z' }],
  ['month', { what: 'A month', sample: '2024-07' }],
  ['week', { what: 'A week', sample: '2024-W27' }],
  ['decimal', { what: 'An exact number', sample: '12' }]
])

const CONDITIONS = {
  definedIf: 'Read only if',
  definedUnless: 'Not read if',
  presentIf: 'Required only if',
  presentUnless: 'Not required if'
}

/** Of a text in several languages, the English one. */
const inEnglish = (text: Text): string => BUILT_IN_TRANSLATORS.fallback.say(text)

/** A description is Markdown, in which HTML counts too. A label or a hint may come from a database, and is text. */
function asText (text: Text | number): string {
  const plain = (typeof text === 'number' ? String(text) : inEnglish(text)).replace(/\s+/g, ' ').trim()
  return plain.replace(/[\\`*_[\]<>&~|]|^[#+=-]|(?<=^\d+)[.)]/g, '\\$&')
}

export function titleOf ({ subject: { label } }: Field): string | undefined {
  return label === undefined ? undefined : inEnglish(label)
}

function conditionInWords (condition: unknown): string {
  if (typeof condition === 'string') return `\`${condition}\` has a value`
  if (!isDictionary(condition)) return 'a condition holds'
  const oneOf = (values: unknown): string => toList(values).map(value => asText(String(value))).join(' or ')
  return Object.entries(condition).map(([key, values]) => `\`${key}\` is ${oneOf(values)}`).join(' and ')
}

function choiceSentences (field: Field): string[] {
  const choices = field.shape === 'single' && Array.isArray(field.offer) ? field.offer : []
  return choices.flatMap(({ value, label }) => label === undefined ? [] : `${asText(value)}: ${asText(label)}.`)
}

function conditionSentences ({ options }: Field): string[] {
  return Object.entries(CONDITIONS).flatMap(([option, start]) => {
    const condition = options[option]
    if (condition === undefined) return []
    return `${start} ${conditionInWords(condition)}.`
  })
}

function boundSentences (field: Field): string[] {
  const hasKeywords = NUMBER_TYPES.has(field.kind)
  const isNumber = hasKeywords || field.kind === 'decimal'
  const reached = { min: 'From', max: 'Up to' }
  const excluded = isNumber ? { min: 'Above', max: 'Below' } : { min: 'After', max: 'Before' }
  const ends = [...hasKeywords ? [] : endsOf(field), ...endsOf(field, 'moving')]
  const step = stepOf(field)
  return [
    ...ends.map(({ end, inclusive, shown }) => `${(inclusive ? reached : excluded)[end]} ${shown}.`),
    ...step === undefined ? [] : [`A multiple of ${step}.`]
  ]
}

function fileSentences ({ file, options }: Field): string[] {
  if (file === undefined) return []
  const size = `A file of at most ${file.maxSize} bytes.`
  return options.accept === undefined ? [size] : [size, `Accepts \`${toList(options.accept).join(',')}\`.`]
}

function describe (field: Field): string | undefined {
  const value = field.item ?? field
  const spelling = SPELLINGS.get(value.kind)
  const sentences = [
    ...field.hint === undefined ? [] : [asText(field.hint)],
    ...choiceSentences(value),
    ...spelling === undefined ? [] : [`${spelling.what}, such as ${spelling.sample}.`],
    ...boundSentences(value),
    ...fileSentences(value),
    ...conditionSentences(field)
  ]
  return sentences.length === 0 ? undefined : sentences.join(' ')
}

function isPlain (value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
}

/** The default, where sending it means the same as leaving the field out. */
function defaultOf ({ default: value, schema, secret, partial, isRequired }: Field): unknown {
  if (schema !== undefined || secret || partial || isRequired !== undefined) return undefined
  if (Array.isArray(value)) return value.every(isPlain) ? [...value] : undefined
  return isPlain(value) ? value : undefined
}

/** A sample is shown only where no rule could refuse it. */
function exampleOf (field: Field, target: Target): Schema {
  const sample = SPELLINGS.get(field.kind)?.sample
  const free = requirementsOf(field).every(({ type }) => type === 'oneLine' || type === 'email')
  return sample !== undefined && free ? example(sample, target) : {}
}

/** The annotations of a field that is sent. */
export function notesOn (field: Field, target: Target): Schema {
  return stated({
    title: titleOf(field),
    description: describe(field),
    default: defaultOf(field),
    writeOnly: field.secret ? true : undefined,
    ...exampleOf(field, target)
  })
}

// What a schema tells a reader, and no validator checks: the label, the default, and rules that have no keyword.
import { toList } from '../base/values.js'
import type { Field } from '../fields/field.js'
import { example, stated, type Schema, type Target } from './dialect.js'
import { endsOf, NUMBER_TYPES, requirementsOf } from './keywords.js'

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

function conditionSentences ({ options }: Field): string[] {
  return Object.entries(CONDITIONS).flatMap(([option, start]) => {
    const condition = options[option]
    if (condition === undefined) return []
    return `${start} ${typeof condition === 'string' ? `\`${condition}\` has a value` : 'a condition holds'}.`
  })
}

function boundSentences (field: Field): string[] {
  if (NUMBER_TYPES.has(field.kind)) return []
  const reached = { min: 'From', max: 'Up to' }
  const excluded = field.kind === 'decimal' ? { min: 'Above', max: 'Below' } : { min: 'After', max: 'Before' }
  return endsOf(field).map(({ end, inclusive, shown }) => `${(inclusive ? reached : excluded)[end]} ${shown}.`)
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
    title: field.subject.label,
    description: describe(field),
    default: defaultOf(field),
    writeOnly: field.secret ? true : undefined,
    ...exampleOf(field, target)
  })
}

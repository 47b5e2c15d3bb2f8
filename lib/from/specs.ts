// The builder that fits each part of a schema.
import type { Complain } from '../base/options.js'
import type { Dictionary } from '../base/values.js'
import type { Looks } from '../fields/field.js'
import { FieldSpec, type Kind, type Vocabulary } from '../fields/spec.js'
import { shapeOf, type Shape } from './shape.js'

/** An extension's constraint may have taken the name of an option that is used here. */
const PLAIN: Vocabulary = { filters: {}, constraints: {}, messages: {} }

const BY_FORMAT = new Map([
  ['email', 'email'], ['idn-email', 'email'], ['uri', 'uri'], ['password', 'password'],
  ['date', 'date'], ['time', 'time'], ['date-time', 'datetime'], ['binary', 'file']
])

/** As a text, a password would be written into the page and into snapshots. */
const PASSWORD_NAME = /password(?:_?(?:confirm|confirmation|again|repeat))?$/i

/** The longest text that is drawn as one line. */
const LONGEST_LINE = 255

interface Fit {
  builder: string
  options?: Dictionary
  inner?: unknown
  looks?: Looks
}

function rangeOf (min: unknown, max: unknown): Dictionary | undefined {
  return min === undefined && max === undefined ? undefined : { min, max }
}

/** Zod states the safe range for every integer. */
function bounds ({ minimum, maximum, exclusiveMinimum: gt, exclusiveMaximum: lt, multipleOf }: Dictionary): Dictionary {
  const stated = (bound: unknown): unknown => Math.abs(Number(bound)) < Number.MAX_SAFE_INTEGER ? bound : undefined
  return { gte: stated(minimum), lte: stated(maximum), gt, lt, step: multipleOf }
}

function fileFit ({ minLength, maxLength, contentMediaType: accept }: Dictionary): Fit {
  return { builder: 'file', options: { minSize: minLength, maxSize: maxLength, accept } }
}

/** A pattern is left to the schema: JSON Schema has lost its flags, and any change that comes before it. */
function textFit (keywords: Dictionary, key: string): Fit {
  const { format, minLength, maxLength } = keywords
  const builder = BY_FORMAT.get(String(format)) ?? (PASSWORD_NAME.test(key) ? 'password' : 'text')
  if (builder === 'file') return fileFit(keywords)
  if (builder.includes('date') || builder === 'time') return { builder }
  const length = rangeOf(minLength, maxLength)
  const multiline = builder === 'text' && format === undefined && Number(maxLength ?? Infinity) > LONGEST_LINE
  return { builder, options: { length, multiline }, looks: { isShort: maxLength === undefined } }
}

/** Whether a row or group that says nothing would still be a value. */
function isAllBoxes ({ type, members }: Shape): boolean {
  return type === 'boolean' || (type === 'object' && [...members.values()].every(isAllBoxes))
}

export class SpecMaker {
  constructor (private readonly kinds: readonly Kind[], private readonly complain: Complain) {}

  /** `path` is such as `items.*.qty`. */
  specFor (shape: Shape, path: string, presence: Dictionary = this.#presenceOf(shape)): FieldSpec {
    const { builder, options, inner, looks } = this.#fit(shape, path)
    const { title: label, description: hint, default: initial } = shape.keywords
    const kind = this.kinds.find(({ name }) => name === builder) ?? this.#refuse(path)
    return new FieldSpec(kind, { ...options, ...presence, label, hint }, PLAIN, inner, false, { ...looks, initial })
  }

  /** Like an unticked box, an empty list is an answer, which a default must not overrule. */
  #presenceOf ({ type, isRequired, blank, keywords }: Shape): Dictionary {
    if (type === 'boolean') return keywords.const === true && !isRequired ? { optional: true } : {}
    if (blank !== undefined) return { default: blank }
    const mayBeEmpty = (type === 'array' || type === 'record') && !keywords.minItems
    return { optional: !isRequired && !mayBeEmpty }
  }

  #refuse (path: string): never {
    const [key] = path.split('.')
    return this.complain(`no builder fits the property "${path}": give "${key}" a field in fields, or leave it out`)
  }

  #fit (shape: Shape, path: string): Fit {
    const { type, keywords, choices, members } = shape
    switch (type) {
      case 'string': return textFit(keywords, path)
      case 'integer': return { builder: 'int', options: bounds(keywords) }
      case 'number': return { builder: 'float', options: bounds(keywords) }
      case 'bigint': return { builder: 'decimal', options: { scale: 0 } }
      case 'Date': return { builder: 'datetime' }
      case 'File': return fileFit(keywords)
      case 'boolean': return { builder: 'boolean', options: { accepted: choices.every(({ value }) => value === true) } }
      case 'choice': return { builder: 'choice', options: { values: choices } }
      case 'array': return this.#arrayFit(shape, path)
      case 'record': return this.#recordFit(shape, path)
      case 'object': {
        const specs = [...members].map(([key, member]) => [key, this.specFor(member, `${path}.${key}`)])
        return { builder: 'group', inner: Object.fromEntries(specs) }
      }
      default: return this.#refuse(path)
    }
  }

  #arrayFit ({ item, keywords }: Shape, path: string): Fit {
    if (item === undefined) return this.#refuse(path)
    const count = rangeOf(keywords.minItems, keywords.maxItems)
    if (item.type === 'choice') return { builder: 'selection', options: { values: item.choices, count } }
    // An empty list is drawn with one blank row, which must not count.
    const row = this.specFor(item, `${path}.*`, { optional: !isAllBoxes(item) })
    if (row.kind.name === 'file') return { builder: 'selection', options: { of: row, count } }
    return { builder: 'list', inner: row, options: { count, unique: keywords.uniqueItems } }
  }

  #recordFit ({ item, keywords: { propertyNames } }: Shape, path: string): Fit {
    if (item === undefined) return this.#refuse(path)
    const names = shapeOf(Object(propertyNames))
    const keys = names.type === 'choice' ? this.specFor(names, path) : undefined
    return { builder: 'record', inner: this.specFor(item, `${path}.*`), options: { keys } }
  }
}

// From what the builders return to checked fields. All of it runs once, when a form is defined.
import { complainAbout } from '../base/errors.js'
import { anObject, anything, expect, readOptions, show, type Complain, type OptionsOf } from '../base/options.js'
import { filterEntries, mapValues } from '../base/values.js'
import { conditionOn } from './conditions.js'
import type { Common, Field } from './field.js'
import { COMMON_OPTIONS, FieldSpec, resolveFilters, type Position } from './spec.js'

/** A file that is `stored` may be left blank. */
type Options = OptionsOf<typeof COMMON_OPTIONS> & { stored?: unknown }

function refuseContradictions (options: Options, complain: Complain): void {
  const rival = (['optional', 'default', 'presentIf', 'presentUnless'] as const)
    .find(name => name === 'optional' ? options.optional : options[name] !== undefined)
  if (options.present === true && rival !== undefined) complain(`present contradicts ${rival}`)
  if (options.stored === true && (options.present === true || options.default !== undefined)) {
    complain('stored contradicts present and default: a blank leaves the stored file as it is')
  }
  if (options.optional === true && options.default !== undefined) {
    complain('optional contradicts default: a blank gives either undefined or the default')
  }
}

function commonOf (spec: FieldSpec, options: Options, position: Position, complain: Complain): Common {
  const { kind, vocabulary } = spec
  const { label, hint, messages } = options
  const isRequired = conditionOn('present', options, position, complain)
  const allowsBlank = options.optional === true || options.default !== undefined || options.stored === true
  const optional = isRequired === undefined && allowsBlank
  const partial = spec.partial || position.partial
  const secret = kind.secret === true
  return {
    kind: kind.name,
    subject: { path: position.path, label, messages, extensionMessages: vocabulary.messages },
    hint,
    looks: spec.looks,
    options,
    secret,
    optional,
    default: options.default,
    demandsAnswer: options.present === true || isRequired !== undefined,
    partial,
    mayBeBlank: optional || partial || isRequired !== undefined,
    isDefined: conditionOn('defined', options, position, complain),
    isRequired,
    filters: [...secret ? [] : position.filters, ...resolveFilters(options.filters, vocabulary.filters, complain)],
    schema: options.schema,
    check: options.check
  }
}

function suits (control: Options['control'], field: Field): boolean {
  const { kind, shape, item, file, options } = field
  if (control === 'hidden') return shape === 'single' && file === undefined
  if (control === 'textarea') return kind === 'text' && options.multiline !== false
  return kind === 'choice' || kind === 'boolean' || (control === 'select' && item?.kind === 'choice')
}

export function declareField (spec: unknown, position: Position): Field {
  const complain: Complain = complainAbout(`${position.owner}, field "${position.path}"`)
  if (!(spec instanceof FieldSpec)) complain(`it must be made by a builder such as f.text(), not ${show(spec)}`)
  const { kind, vocabulary } = spec
  const written = expect('the options', spec.options === undefined ? {} : spec.options, anObject, complain)

  // An extension's constraint may have the name of an option, and then takes its place.
  const builtIn = filterEntries(written, name => !Object.hasOwn(vocabulary.constraints, name))
  const constraints = mapValues({ ...kind.constraints, ...vocabulary.constraints }, () => anything)
  const options = readOptions(builtIn, { ...constraints, ...kind.options, ...COMMON_OPTIONS }, complain)
  refuseContradictions(options, complain)

  const common = commonOf(spec, options, position, complain)
  const field = kind.build({ spec, options, written, position, common, complain, declare: declareField })
  if (options.control !== undefined && !suits(options.control, field)) {
    complain(`control: '${options.control}' cannot stand for this f.${kind.name}()`)
  }
  return field
}

import { aBoolean, aCount, aFunction, anObject, anything, aString, checkOptions, either, oneOf, oneOrMore, type Complain, type Expectation } from '../base/options.js'
import { isDictionary, toList, type Dictionary } from '../base/values.js'
import { charsetNamed } from '../entries/charset.js'
import { DEFAULT_LIMITS, type Limits } from '../entries/limits.js'
import { ALWAYS_IGNORED, splitName } from '../entries/names.js'
import type { Policy } from '../fields/bind.js'
import { compileField, complainAbout, resolveFilters, someFilters } from '../fields/compile.js'
import { FieldSpec, type Field, type Fields } from '../fields/field.js'
import { compileFields } from '../fields/kinds/group.js'
import { leavesOf, readerOf } from '../fields/locate.js'
import type { Filter } from '../rules/filters.js'
import { readRange } from '../rules/sizes.js'
import { compileCombination, type Combination } from './combinations.js'

/** The options that the plugin takes too, as defaults for its forms. */
export const SHARED_OPTIONS: Dictionary<Expectation> = {
  filters: someFilters,
  onFailure: either(oneOf('reject', 'continue'), aFunction),
  strict: aBoolean,
  ignore: oneOrMore(aString),
  defaultLength: anything,
  encoding: ['a known charset such as "Shift_JIS"', value => typeof value === 'string' && charsetNamed(value) !== undefined],
  limits: anObject
}

const FORM_OPTIONS: Dictionary<Expectation> = {
  fields: anObject,
  name: aString,
  combinations: anObject,
  check: aFunction,
  lazy: aBoolean,
  source: oneOrMore(oneOf('params', 'query', 'body')),
  live: aBoolean,
  ...SHARED_OPTIONS
}

const LIMIT_OPTIONS = { entries: aCount, depth: aCount, rows: aCount, files: aCount, total: aCount }

/** Room in a multipart body for what is not a declared file, and for telling the visitor that a file is too large. */
const SPARE_BYTES = 32 * 1024 * 1024

export type Source = 'params' | 'query' | 'body'

/** A form with its options checked and all per-form work done. */
export interface Plan extends Policy {
  name: string | undefined
  fields: Fields
  combinations: readonly Combination[]
  check: ((values: Dictionary, context: object) => unknown) | undefined
  onFailure: 'reject' | ((request: unknown, reply: unknown) => unknown) | undefined
  lazy: boolean
  /** The parts of a request to read; for each name, the first that has it. By default the method decides. */
  source: readonly Source[] | undefined
  live: boolean
  encoding: string | undefined
  keepsFiles: boolean
  /** The last key in the name of each password. */
  secretKeys: ReadonlySet<string>
}

/** Checks what `SHARED_OPTIONS` cannot see into. */
export function checkShared ({ limits, defaultLength }: Dictionary, complain: Complain): void {
  checkOptions(limits ?? {}, LIMIT_OPTIONS, problem => complain(`limits: ${problem}`))
  if (defaultLength !== undefined) readRange(defaultLength, 'defaultLength', complain)
}

const stated = (options: unknown): Dictionary => Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== undefined))

/** An inline config has no `f` of its own, so its `filters` may name any that its fields know. */
function filtersKnownTo (fields: unknown): Dictionary<Filter> {
  return Object.assign({}, ...Object.values(isDictionary(fields) ? fields : {}).map(spec => spec instanceof FieldSpec && spec.vocabulary.filters))
}

/** `owner` names the route or form in errors. `defaults` are the plugin's, already checked. */
export function compilePlan (config: unknown, owner: string, defaults: Dictionary = {}, knownFilters: Dictionary<Filter> = {}): Plan {
  const complain: Complain = complainAbout(owner)
  checkOptions(config, FORM_OPTIONS, complain)
  checkShared(config, complain)
  const options = { ...defaults, ...stated(config) }
  const filters = resolveFilters(options.filters, { ...filtersKnownTo(options.fields), ...knownFilters }, complain)
  const fields = compileFields(options.fields, { owner, path: '', filters, defaultLength: options.defaultLength, earlier: [] }, compileField, complain)

  const limits = { ...DEFAULT_LIMITS, ...stated(defaults.limits), ...stated(config.limits) } as Required<Limits>
  const leaves = leavesOf(fields)
  const files = leaves.flatMap(({ field, most }) => field.file === undefined ? [] : { ...field.file, most })
  limits.total ??= files.reduce((sum, { maxSize, most }) => sum + maxSize * Math.min(most, limits.files), SPARE_BYTES)

  return {
    name: options.name as string | undefined,
    fields,
    combinations: Object.entries(options.combinations ?? {}).map(([name, spec]) => compileCombination(name, spec, fields, owner)),
    check: options.check as Plan['check'],
    onFailure: options.onFailure === 'continue' ? undefined : options.onFailure as Plan['onFailure'],
    lazy: options.lazy === true,
    strict: options.strict === true,
    source: options.source === undefined ? undefined : toList(options.source as Source),
    live: options.live === true,
    encoding: options.encoding as string | undefined,
    ignore: new Set([...ALWAYS_IGNORED, ...toList(defaults.ignore as string[]), ...toList(config.ignore as string[])]),
    limits,
    keepsFiles: files.some(({ keep }) => keep),
    secretKeys: new Set(leaves.flatMap(({ field }) => field.secret ? splitName(field.subject.path).findLast(({ key }) => key !== '*')?.key ?? [] : []))
  }
}

/** Whether what was sent under a name is a password. A name that fits no field, such as `users[new][password]`, is judged by its keys. */
export function isSecret ({ secretKeys }: Plan, name: string, field: Field | undefined): boolean {
  return field === undefined ? splitName(name).some(({ key }) => secretKeys.has(key)) : readerOf(field)?.secret === true
}

/** The plan of a route that declares no form. */
export const NO_FORM: Plan = compilePlan({ fields: {} }, 'no form')

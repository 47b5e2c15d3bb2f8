import { complainAbout } from '../base/errors.js'
import {
  aBoolean, aCount, aFunction, anObject, anything, aString, either, oneOf, oneOrMore, readOptions,
  type Complain, type Expectation, type OptionsOf
} from '../base/options.js'
import { toList, type Dictionary } from '../base/values.js'
import { compile, type CleanForm } from '../compiler/compile.js'
import { charsetNamed } from '../entries/charset.js'
import { DEFAULT_LIMITS } from '../entries/limits.js'
import type { Policy } from '../fields/bind.js'
import { declareField } from '../fields/declare.js'
import type { Field, Fields } from '../fields/field.js'
import { leavesOf, readerOf, type Leaf } from '../fields/locate.js'
import { declareFields } from '../fields/members.js'
import { FieldSpec, resolveFilters, someFilters } from '../fields/spec.js'
import type { Origin } from '../from/origin.js'
import { Name } from '../names/name.js'
import { ALWAYS_IGNORED } from '../names/reserved.js'
import type { Filter } from '../rules/filters.js'
import { readRange } from '../rules/sizes.js'

const aCharset: Expectation<string> = [
  'a known charset such as "Shift_JIS"', value => typeof value === 'string' && charsetNamed(value) !== undefined
]

/** The options that the plugin takes too, as defaults for its forms. */
export const SHARED_OPTIONS = {
  filters: someFilters,
  onFailure: either(oneOf('reject', 'continue'), aFunction),
  strict: aBoolean,
  ignore: oneOrMore(aString),
  defaultLength: anything,
  encoding: aCharset,
  limits: anObject
}

const FORM_OPTIONS = {
  fields: anObject,
  name: aString,
  combinations: anObject,
  check: aFunction,
  lazy: aBoolean,
  source: oneOrMore(oneOf('params', 'query', 'body')),
  live: aBoolean,
  once: aBoolean,
  ...SHARED_OPTIONS
}

export type FormOptions = OptionsOf<typeof FORM_OPTIONS>

const LIMIT_OPTIONS = { entries: aCount, depth: aCount, rows: aCount, files: aCount, total: aCount, discard: aCount }

/** Room in a multipart body for what is not a declared file. */
const SPARE_BYTES = 32 * 1024 * 1024

export type Source = 'params' | 'query' | 'body'

/** A form with its options checked and all per-form work done. */
export interface Plan extends Policy {
  name: string | undefined
  fields: Fields
  /** Does what `bind` and `cleanFields` do, faster. Not every form has one. */
  compiled: CleanForm | undefined
  origins: readonly Origin[]
  check: ((values: Dictionary, context: object) => unknown) | undefined
  onFailure: 'reject' | ((request: unknown, reply: unknown) => unknown) | undefined
  lazy: boolean
  /** The parts of a request to read; for each name, the first that has it. By default the method decides. */
  source: readonly Source[] | undefined
  live: boolean
  once: boolean
  encoding: string | undefined
  keepsFiles: boolean
  /** The paths of the files that a record may have already. */
  storedFiles: string[]
  /** The last key in the name of each password. */
  secretKeys: ReadonlySet<string>
}

function readLimits (limits: unknown, complain: Complain): OptionsOf<typeof LIMIT_OPTIONS> {
  return readOptions(limits ?? {}, LIMIT_OPTIONS, problem => complain(`limits: ${problem}`))
}

/** Checks what `SHARED_OPTIONS` cannot see into. */
export function checkShared ({ limits, defaultLength }: Dictionary, complain: Complain): void {
  readLimits(limits, complain)
  if (defaultLength !== undefined) readRange(defaultLength, 'defaultLength', complain)
}

/** An inline config has no `f` of its own, so its `filters` may name any that its fields know. */
function filtersKnownTo (fields: Dictionary = {}): Dictionary<Filter> {
  return Object.assign({}, ...Object.values(fields).map(spec => spec instanceof FieldSpec && spec.vocabulary.filters))
}

function totalBytes (leaves: readonly Leaf[], mostFiles: number): number {
  let total = SPARE_BYTES
  for (const { field: { file }, most } of leaves) {
    if (file !== undefined) total += file.maxSize * Math.min(most, mostFiles)
  }
  return total
}

function lastKeyOf ({ subject }: Field): string {
  return Name.read(subject.path).ownKey
}

/** What a definition knows beside its options. */
export interface Background {
  /** Those of the `f` that made it. */
  filters: Dictionary<Filter>
  origins: readonly Origin[]
  /** Whether every file is kept, as in a step of a journey. */
  keepsFiles?: boolean
}

const NO_BACKGROUND: Background = { filters: {}, origins: [] }

/** Checks a form's config. */
export function readConfig (config: unknown, complain: Complain): FormOptions {
  const vendor = Object(config)['~standard']?.vendor
  if (vendor !== undefined && vendor !== 'fastify-formkeeper') {
    complain(`this is a schema of ${vendor}, and no form: make one of it with f.from(schema)`)
  }
  return readOptions(config, FORM_OPTIONS, complain)
}

/** `owner` names the route or form in errors. `defaults` are the plugin's. */
export function compilePlan (
  config: unknown, owner: string, defaults: Dictionary = {}, background: Background = NO_BACKGROUND
): Plan {
  const { filters: knownFilters, origins, keepsFiles = false } = background
  const complain: Complain = complainAbout(owner)
  const shared = readOptions(defaults, SHARED_OPTIONS, complain)
  const own = readConfig(config, complain)
  checkShared(own, complain)
  if (toList(own.source ?? 'body').length === 0) complain('source must name at least one part of the request')
  const options = { ...shared, ...own }

  const filters = resolveFilters(options.filters, { ...filtersKnownTo(options.fields), ...knownFilters }, complain)
  const { defaultLength } = options
  const position = { owner, path: '', filters, defaultLength, partial: false, keepsFiles, earlier: [] }
  const fields = declareFields(options, position, declareField, complain)
  for (const origin of origins) origin.checkFit(fields, complain)
  const leaves = leavesOf(fields)

  const limits = { ...DEFAULT_LIMITS, ...readLimits(shared.limits, complain), ...readLimits(own.limits, complain) }
  const discards = limits.total === undefined && leaves.some(({ field }) => field.file !== undefined)
  const policy = {
    limits: { total: totalBytes(leaves, limits.files), ...limits, discard: discards ? limits.discard : 0 },
    strict: options.strict === true,
    ignore: new Set([...ALWAYS_IGNORED, ...toList(shared.ignore), ...toList(own.ignore)])
  }
  const lazy = options.lazy === true

  return {
    name: options.name,
    fields,
    compiled: lazy ? undefined : compile(fields, policy),
    origins,
    check: options.check,
    onFailure: options.onFailure === 'continue' ? undefined : options.onFailure,
    lazy,
    source: options.source === undefined ? undefined : toList(options.source),
    live: options.live === true,
    once: options.once === true,
    encoding: options.encoding,
    keepsFiles: leaves.some(({ field }) => field.file?.keep),
    storedFiles: leaves.filter(({ field }) => field.file?.stored).map(({ field }) => field.subject.path),
    secretKeys: new Set(leaves.filter(({ field }) => field.secret).map(({ field }) => lastKeyOf(field))),
    ...policy
  }
}

/**
 * Whether what was sent under a name is a password.
 * A name that fits no field, such as `users[new][password]`, is judged by its keys, even if it is not well formed.
 */
export function isSecret ({ secretKeys }: Plan, name: Name, field: Field | undefined): boolean {
  if (field === undefined) return secretKeys.size > 0 && name.mentions(secretKeys)
  return readerOf(field)?.secret === true
}

/** The plan of a route that declares no form. */
export const NO_FORM: Plan = compilePlan({ fields: {} }, 'no form')

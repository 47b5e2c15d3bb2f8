// Lists, whose rows are numbered, and records, whose rows have keys.
import { aBoolean, anything, aString, either, oneOrMore, show } from '../../base/options.js'
import type { Complain, OptionsOf } from '../../base/options.js'
import { toList } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { count } from '../../rules/sizes.js'
import type { Field, Member, RowsField, SingleField, Unique } from '../field.js'
import { leavesIn } from '../locate.js'
import { memberNamed } from '../members.js'
import { mostAllowed, rulesOf } from '../rules.js'
import { FieldSpec, kind, type Declaration } from '../spec.js'
import { text } from './text.js'

const ROWS_OPTIONS = { unique: either(aBoolean, oneOrMore(aString)), dropIf: aString }

type Options = OptionsOf<typeof ROWS_OPTIONS>

function memberOfRow (row: Field, option: string, key: string, complain: Complain): Member {
  if (row.children === undefined) complain(`${option} can name a field only if the row is a group`)
  return memberNamed(key, row.children.byKey, problem => complain(`${option}: ${problem}`))
}

function declareUnique (row: Field, { unique = false }: Options, complain: Complain): Unique | undefined {
  if (unique === false) return undefined
  const members = unique === true ? [] : toList(unique).map(key => memberOfRow(row, 'unique', key, complain))
  if (unique !== true && members.length === 0) complain('unique must name at least one field')
  const last = members.at(-1)
  const later = [...row.children?.members.slice((last?.index ?? 0) + 1) ?? [], ...row.children?.combinations ?? []]
  return { members, later, error: new ErrorType((last?.field ?? row).subject, 'unique') }
}

function buildRows (declaration: Declaration<Options>): RowsField {
  const { spec, options, position, common, declare, complain } = declaration
  const { dropIf } = options
  const row = declare(spec.inner, { ...position, path: `${position.path}.*`, filters: common.filters, partial: false })
  if (row.isDefined !== undefined) complain(`definedIf and definedUnless belong on the ${common.kind}, not on its row`)
  if (dropIf !== undefined && memberOfRow(row, 'dropIf', dropIf, complain).field.kind !== 'boolean') {
    complain(`dropIf must name a boolean of the row, and "${dropIf}" is none`)
  }
  if (row.file?.stored === true && common.kind === 'list') {
    complain('a stored file in a list needs a group with an id around it, which tells the rows apart')
  }
  const rules = rulesOf(declaration)
  return {
    shape: 'rows',
    ...common,
    row,
    rules,
    dropIf,
    unique: declareUnique(row, options, complain),
    width: leavesIn(row).length,
    most: mostAllowed(rules),
    missing: new ErrorType(common.subject, 'present'),
    misfit: new ErrorType(common.subject, common.kind)
  }
}

/** A key is an id rather than typed text, so it inherits neither filters nor `defaultLength`. */
function declareKeys ({ spec, options, position, declare, complain }: Declaration<{ keys?: unknown }>): SingleField {
  const { keys = new FieldSpec(text, {}, spec.vocabulary) } = options
  const field = keys instanceof FieldSpec
    ? declare(keys, { ...position, filters: [], defaultLength: undefined, partial: false })
    : undefined
  if (field?.shape === 'single' && field.file === undefined && !field.secret) return field
  const found = field === undefined ? show(keys) : `f.${field.kind}()`
  return complain(`keys must be a single-value builder such as f.int(), not ${found}`)
}

export const list = kind({ name: 'list', options: ROWS_OPTIONS, constraints: { count }, build: buildRows })

export const record = kind({
  name: 'record',
  options: { ...ROWS_OPTIONS, keys: anything },
  constraints: { count },
  build: declaration => ({ ...buildRows(declaration), keys: declareKeys(declaration) })
})

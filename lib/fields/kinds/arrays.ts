import { anything, show } from '../../base/options.js'
import { isDictionary, then, type Dictionary } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { count, readRange } from '../../rules/sizes.js'
import { Branch } from '../bind.js'
import { FieldSpec, type Behaviour, type Blueprint, type Field, type Kind } from '../field.js'
import { attributesOf, judge, passes, rulesOf, whenBlank } from '../judge.js'
import { FAILED, type Run } from '../run.js'
import { choice, someChoices } from './choices.js'

interface Items extends Pick<Behaviour, 'attributes' | 'most'> {
  /** Reads each item, dropping those that give undefined, then judges the whole. */
  read: (items: readonly unknown[], name: string, run: Run) => unknown
}

/** An option that is sent twice must not count as two. */
function withoutDoubles (values: unknown[]): unknown[] {
  return values.length < 2 || (values.length === 2 && values[0] !== values[1]) ? values : [...new Set(values)]
}

function items (blueprint: Blueprint, readItem: (item: never, name: string, run: Run) => unknown, distinct: boolean = false): Items {
  const { options, optional, complain } = blueprint
  const rules = rulesOf(blueprint)
  const counting = rules.filter(rule => rule.failure.code === 'count')
  const judged = judge(blueprint, rules)
  const blank = whenBlank(blueprint, judged)

  function readFrom (items: readonly unknown[], name: string, run: Run, from: number, values: unknown[], before: number): unknown {
    for (let index = from; index < items.length && !run.stopped; index++) {
      const value = readItem(items[index] as never, name, run)
      if (typeof value === 'object' && value instanceof Promise) return resume(value, items, name, run, index + 1, values, before)
      if (value !== undefined) values.push(value)
    }
    if (run.errors.length === before) return values.length === 0 ? blank(values, name, run) : judged(distinct ? withoutDoubles(values) : values, name, run)
    // An item that failed still counts, but no other rule can judge a list with a hole in it.
    passes(counting, distinct ? withoutDoubles(values.map(value => value === FAILED ? {} : value)) : values, name, run)
    return FAILED
  }

  async function resume (pending: Promise<unknown>, ...[items, name, run, from, values, before]: Parameters<typeof readFrom>): Promise<unknown> {
    const value = await pending
    if (value !== undefined) values.push(value)
    return readFrom(items, name, run, from, values, before)
  }

  return {
    most: options.count === undefined ? Infinity : readRange(options.count, 'count', complain).max,
    attributes: (request, mayBeBlank) => mayBeBlank || optional ? {} : attributesOf(counting, request),
    read: (items, name, run) => readFrom(items, name, run, 0, [], run.errors.length)
  }
}

function checkInner (field: Field, { complain }: Blueprint): Field {
  return field.isDefined === undefined ? field : complain('definedIf and definedUnless belong on the list or selection, not on its items')
}

/** The item of a selection: blanks are dropped, and its messages are the selection's. */
function compileItem (blueprint: Blueprint): Field {
  const { spec, options, site, filters, compile, complain } = blueprint
  if ((options.values === undefined) === (options.of === undefined)) complain('a selection takes either values or of')
  const inner = options.of ?? new FieldSpec(choice, { values: options.values }, spec.vocabulary)
  if (!(inner instanceof FieldSpec) || ['selection', 'group', 'list'].includes(inner.kind.name)) {
    return complain(`of must be a single-value builder such as f.int(), not ${inner instanceof FieldSpec ? `f.${inner.kind.name}()` : show(inner)}`)
  }
  const given: Dictionary = isDictionary(inner.options) ? inner.options : {}
  const merged = { ...given, label: given.label ?? options.label, messages: { ...options.messages as object, ...given.messages as object }, optional: true, default: undefined, present: undefined }
  return checkInner(compile(new FieldSpec(inner.kind, merged, inner.vocabulary), { ...site, filters }), blueprint)
}

/** The items of a selection share one name, so a failure that several of them have is one error. */
function withoutRepeats (outcome: unknown, { errors: issues }: Run, from: number): unknown {
  for (const issue of new Map(issues.splice(from).map(issue => [`${issue.type.key} ${issue.type.text}`, issue])).values()) issues.push(issue)
  return outcome
}

export const selection: Kind = {
  name: 'selection',
  options: { values: someChoices, of: anything },
  constraints: { count },
  build: blueprint => {
    const item = compileItem(blueprint)
    const { read, ...rest } = items(blueprint, item.read, blueprint.options.values !== undefined)
    return {
      ...rest,
      item,
      isBlank: item.isBlank,
      read: (raw, name, run) => {
        const before = run.errors.length
        const values = read(Array.isArray(raw) ? raw : [raw], name, run)
        return Array.isArray(values) ? values : then(values, settled => withoutRepeats(settled, run, before))
      }
    }
  }
}

interface Row {
  raw: unknown
  name: string
}

export const list: Kind = {
  name: 'list',
  constraints: { count },
  build: blueprint => {
    const { spec, site, filters, subject, compile } = blueprint
    const row = checkInner(compile(spec.inner, { ...site, filters, path: `${site.path}.*` }), blueprint)
    const { read, most } = items(blueprint, ({ raw, name }: Row, _, run) => row.read(raw, name, run))
    const misfit = new ErrorType(subject, 'list')
    return {
      row,
      most,
      isBlank: raw => !(raw instanceof Branch) || (!raw.misfit && raw.slots.every(row.isBlank)),
      read: (raw, name, run) => {
        const branch = raw instanceof Branch ? raw : new Branch(name)
        if (branch.misfit) return run.fail(name, misfit)
        const rows = [...branch.rows ?? []].sort(([a], [b]) => a - b)
        return read(rows.map(([number, slot]): Row => ({ raw: branch.slots[slot], name: branch.nameOf(slot, String(number)) })), name, run)
      }
    }
  }
}

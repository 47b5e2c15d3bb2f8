import { anything, show } from '../../base/options.js'
import { isDictionary, then, type Dictionary } from '../../base/values.js'
import { Failure } from '../../messages/failure.js'
import { count, readRange } from '../../rules/sizes.js'
import { Branch } from '../bind.js'
import { FieldSpec, type Behaviour, type Blueprint, type Field, type Kind } from '../field.js'
import { attributesOf, judge, passes, rulesOf, whenBlank } from '../judge.js'
import { FAILED, type Run } from '../run.js'
import { choice, someChoices } from './choices.js'

interface Items extends Pick<Behaviour, 'attributes' | 'most'> {
  /** Reads each item with `readItem`, which gives undefined for one to drop, then judges the whole. */
  read: (count: number, readItem: (index: number) => unknown, name: string, run: Run) => unknown
}

function items (blueprint: Blueprint): Items {
  const { options, complain } = blueprint
  const rules = rulesOf(blueprint)
  const counting = rules.filter(rule => rule.failure.code === 'count')
  const judged = judge(blueprint, rules)
  const blank = whenBlank(blueprint, judged)
  return {
    most: options.count === undefined ? Infinity : readRange(options.count, 'count', complain).max,
    attributes: (request, mayBeBlank) => mayBeBlank || blank !== judged ? {} : attributesOf(counting, request),
    read: (count, readItem, name, run) => {
      const values: unknown[] = []
      const take = (value: unknown): unknown => value !== undefined && values.push(value)
      return then(run.inTurn(count, index => then(readItem(index), take)), () => {
        if (values.length === 0) return blank(values, name, run)
        if (!values.includes(FAILED)) return judged(values, name, run)
        // An item that failed still counts, but no other rule can judge a list with a hole in it.
        passes(counting, values, name, run)
        return FAILED
      })
    }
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

export const selection: Kind = {
  name: 'selection',
  options: { values: someChoices, of: anything },
  constraints: { count },
  build: blueprint => {
    const item = compileItem(blueprint)
    const { read, ...rest } = items(blueprint)
    const distinct = blueprint.options.values !== undefined
    return {
      ...rest,
      item,
      read: (raw, name, run) => {
        const sent = Array.isArray(raw) ? raw : [raw]
        const seen = sent.length > 1 ? new Set<unknown>() : undefined
        const isNew = (thing: unknown): boolean => seen === undefined || seen.size < seen.add(thing).size
        return read(sent.length, index => {
          const before = run.issues.length
          return then(item.read(sent[index], name, run), value => {
            // All items share one name, so a failure that several of them have is one error.
            if (value === FAILED) run.issues.push(...run.issues.splice(before).filter(({ failure }) => isNew(`\0${failure.key}${failure.text}`)))
            // An option that is sent twice must not count as two.
            return value === FAILED || !distinct || isNew(value) ? value : undefined
          })
        }, name, run)
      }
    }
  }
}

export const list: Kind = {
  name: 'list',
  constraints: { count },
  build: blueprint => {
    const { spec, site, filters, subject, compile } = blueprint
    const row = checkInner(compile(spec.inner, { ...site, filters, path: `${site.path}.*` }), blueprint)
    const { read, most } = items(blueprint)
    const misfit = new Failure(subject, 'list')
    return {
      row,
      most,
      read: (raw, name, run) => {
        const branch = raw instanceof Branch ? raw : new Branch(name)
        if (branch.misfit) return run.fail(name, misfit)
        const rows = [...branch.rows ?? []].sort(([a], [b]) => a - b)
        return read(rows.length, index => {
          const [number, slot] = rows[index] as [number, number]
          return row.read(branch.slots[slot], branch.nameOf(slot, String(number)), run)
        }, name, run)
      }
    }
  }
}

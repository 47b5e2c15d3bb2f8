// New forms from old: what `extend`, `pick`, `omit` and `partial` make of a form's options.
import { aString, expect, oneOrMore, type Complain } from '../base/options.js'
import { adopt, filterEntries, mapValues, then, toList } from '../base/values.js'
import type { Fields } from '../fields/field.js'
import { memberNamed } from '../fields/members.js'
import { FieldSpec } from '../fields/spec.js'
import type { FormOptions } from './plan.js'

function bothChecks (first: FormOptions['check'], second: FormOptions['check']): FormOptions['check'] {
  if (first === undefined || second === undefined) return first ?? second
  return (values, context) => then(adopt(first(values, context)), () => second(values, context))
}

export function extended (base: FormOptions, more: FormOptions): FormOptions {
  return {
    ...base,
    ...more,
    fields: { ...base.fields, ...more.fields },
    combinations: { ...base.combinations, ...more.combinations },
    check: bothChecks(base.check, more.check)
  }
}

/** The keys that `pick` or `omit` was given. */
export function readKeys (names: unknown, { byKey }: Fields, complain: Complain): Set<string> {
  const keys = toList(expect('the names', names, oneOrMore(aString), complain))
  return new Set(keys.map(key => memberNamed(key, byKey, complain).key))
}

/** A combination that loses a field goes too. */
export function narrowed (base: FormOptions, fields: Fields, keeps: (key: string) => boolean): FormOptions {
  const whole = fields.combinations.filter(({ members }) => members.every(({ key }) => keeps(key)))
  return {
    ...base,
    fields: filterEntries(base.fields, keeps),
    combinations: filterEntries(base.combinations, name => whole.some(({ key }) => key === name))
  }
}

export function madePartial (base: FormOptions): FormOptions {
  const fields = mapValues(base.fields, spec => {
    if (!(spec instanceof FieldSpec)) return spec
    return new FieldSpec(spec.kind, spec.options, spec.vocabulary, spec.inner, true, spec.looks)
  })
  return { ...base, fields }
}

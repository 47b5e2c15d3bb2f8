// Groups and lists that come as JSON, with nothing but ordinary, valid values in them, are read with no binding at all.
// Such a reader runs none of the app's code, so where it gives up, the work can be done again in the usual way.
import { isDictionary } from '../base/values.js'
import type { Policy } from '../fields/bind.js'
import type { Field, GroupField, Member, RowsField } from '../fields/field.js'
import { generate, literal, MOST_MEMBERS, type Constant } from './generate.js'
import { blankValueOf, passesSource } from './members.js'
import { ordinaryReader, type Reader } from './ordinary.js'

/** Gives up unless `sent` is ordinary and passes, and leaves its value in `value`. */
function valueSource (field: Field, sent: string, policy: Policy, constant: Constant): string {
  const read = nestedReader(field, policy) ?? ordinaryReader(field)
  if (read === undefined) return 'return undefined'
  return `value = ${constant(read)}(${sent})
    if (value === undefined || !(${passesSource(field, sent, constant)})) return undefined`
}

function memberSource ({ index, field }: Member, policy: Policy, constant: Constant): string {
  const sent = `sent${index}`
  const blank = blankValueOf(field)
  const isBlank = `${sent} === undefined || ${sent} === '' || ${sent} === null`
  return `${blank ? `if (${isBlank}) ${sent} = ${constant(blank.value)}\nelse` : ''} {
    ${valueSource(field, sent, policy, constant)}
    ${sent} = value
  }`
}

function groupReader ({ children, mayBeBlank }: GroupField, policy: Policy): Reader | undefined {
  const { members, combinations, hasBoxes } = children
  const isConditional = members.some(({ field }) => field.partial || field.isDefined !== undefined)
  // With an ordinary value in such a member, the group cannot be blank.
  const hasText = members.some(({ field }) => field.shape === 'single' && !field.optional && field.kind !== 'boolean')
  if (isConditional || combinations.length > 0 || members.length > MOST_MEMBERS) return undefined
  if (mayBeBlank && !hasText) return undefined
  return generate({ isDictionary }, constant => `
    return function readGroup (object) {
      if (!isDictionary(object)) return undefined
      let ${[...members.map(({ index }) => `sent${index}`), 'value'].join(', ')}
      for (const key in object) {
        if (!Object.prototype.hasOwnProperty.call(object, key)) continue
        switch (key) {
          ${members.map(({ key, index }) => `case ${literal(key)}: sent${index} = object[key]; break`).join('\n')}
          default: ${policy.strict || hasBoxes ? 'return undefined' : ''}
        }
      }
      ${members.map(member => memberSource(member, policy, constant)).join('\n')}
      return { ${members.map(({ key, index }) => `${literal(key)}: sent${index}`).join(', ')} }
    }`)
}

function listReader ({ row, keys, unique, dropIf }: RowsField, policy: Policy): Reader | undefined {
  if ((keys ?? unique ?? dropIf) !== undefined) return undefined
  return generate({}, constant => `
    return function readList (rows) {
      if (!Array.isArray(rows) || rows.length === 0 || rows.length > ${policy.limits.rows}) return undefined
      const values = []
      let value
      for (const sent of rows) {
        ${valueSource(row, 'sent', policy, constant)}
        values.push(value)
      }
      return values
    }`)
}

/** The reader of a group or a list, if it can have one. It leaves the field's own rules to the caller. */
export function nestedReader (field: Field, policy: Policy): Reader | undefined {
  if (field.shape === 'group') return groupReader(field, policy)
  return field.shape === 'rows' ? listReader(field, policy) : undefined
}

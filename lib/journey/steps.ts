// A journey's steps, checked as they are declared.
import { complainAbout } from '../base/errors.js'
import { readOptions, show } from '../base/options.js'
import type { Dictionary } from '../base/values.js'
import { readCondition } from '../fields/conditions.js'
import { leavesOf } from '../fields/locate.js'
import { Run } from '../fields/run.js'
import { COMMON_OPTIONS } from '../fields/spec.js'
import { Definition } from '../form/definition.js'
import type { Plan } from '../form/plan.js'
import type { Request } from '../rules/rule.js'

export const CHECK = 'check'

export interface Step {
  name: string
  form: Definition
  /** Undefined for a step that is always on the path. */
  when: ((answers: Dictionary, request: Request) => boolean) | undefined
}

/** The journey answers a failed post itself. A doubled post of a step stores the same twice, and needs no claim. */
const OF_STEPS = { source: 'body', onFailure: 'continue', once: false } as const

const planOf = ({ form, name }: Pick<Step, 'form' | 'name'>): Plan => Definition.planOf(form, name)

export function declareStep (name: unknown, config: unknown, options: unknown, earlier: readonly Step[]): Step {
  const complain = complainAbout(`journey, step ${show(name)}`)
  if (typeof name !== 'string' || !/^[\w-]+$/.test(name) || name === CHECK || name in Object.prototype) {
    return complain(`the name must be of letters, digits, - and _, and not "${CHECK}" or one that every object has`)
  }
  if (earlier.some(step => step.name === name)) complain('an earlier step has this name')
  const { when } = readOptions(options ?? {}, { when: COMMON_OPTIONS.definedIf }, complain)
  const form = Definition.keeping(config, OF_STEPS, `journey, step ${show(name)}`)
  const { fields } = planOf({ form, name })
  const secret = leavesOf(fields).find(({ field }) => field.secret)?.field.subject.path
  if (secret !== undefined) complain(`"${secret}" is a password, and a journey would have to store it`)

  // Two branches may ask for the same, but one answer must not silently replace another.
  for (const step of earlier.filter(step => step.when === undefined || when === undefined)) {
    const shared = planOf(step).fields.members.find(({ key }) => fields.byKey.has(key))
    if (shared !== undefined) complain(`the step "${step.name}" has a field "${shared.key}" too`)
  }

  const known = new Map(earlier.flatMap(step => planOf(step).fields.members.map(({ key, field }) => [key, field])))
  const ofAnswers = typeof when === 'function' && ((context: unknown): unknown => {
    const { values, request } = Object(context)
    return when(values, request)
  })
  const holds = readCondition('when', ofAnswers || when, { earlier: [known] }, complain)
  function isOnPath (values: Dictionary, request: Request): boolean {
    const run = new Run(request, 'en')
    run.scope = { values, outer: undefined }
    return holds?.(run) === true
  }
  return { name, form, when: holds && isOnPath }
}

/** What tells that a stored step was written for these fields. */
export function shapeOf ({ fields }: Plan): string {
  const all = [...fields.members, ...leavesOf(fields)].map(({ field }) => `${field.subject.path}:${field.kind}`)
  const assembled = fields.combinations.filter(({ assembles }) => assembles).map(({ key }) => key)
  return [...new Set([...all, ...assembled])].sort().join(' ')
}

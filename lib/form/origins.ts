// Runs the schemas that `f.from` has made a form of.
import { filterEntries, inTurn, then, type Eventually } from '../base/values.js'
import type { Member } from '../fields/field.js'
import { holdsSecret, textOfIssue } from '../fields/judge.js'
import { memberOf, withBox } from '../fields/locate.js'
import type { Run } from '../fields/run.js'
import { ErrorType } from '../messages/error-type.js'
import { report } from './errors.js'
import type { Outcome } from './outcome.js'

export function applyOrigins (outcome: Outcome, run: Run): Eventually<void> {
  const { fields, origins } = outcome.plan
  const secrets = Object.values(filterEntries(outcome.values, key => {
    const field = fields.byKey.get(key)?.field
    return field !== undefined && holdsSecret(field)
  }))
  return inTurn(origins, origin => {
    if (run.stopped || run.options.unchecked === true) {
      outcome.values = origin.withoutRunning(outcome.values, fields)
      return
    }
    // A field of a partial form may also lack a value because it was not sent.
    const failed = new Set(outcome.errors.map(({ name }) => memberOf(fields, withBox(fields, name))?.key))
    const lacks = ({ key, field }: Member): boolean => field.partial ? failed.has(key) : !(key in outcome.values)
    const lacking = fields.members.filter(lacks).map(({ key }) => key)
    return then(origin.run(outcome.values, fields, lacking), ({ values, issues }) => {
      outcome.values = values
      for (const { path, issue } of run.options.lazy ? issues.slice(0, 1) : issues) {
        const text = textOfIssue(issue, secrets.length === 0 ? undefined : secrets)
        report(outcome, path, subject => new ErrorType(subject, 'schema', { text }))
      }
    })
  })
}

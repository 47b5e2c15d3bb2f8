// A timesheet of rows with five fields: the definition, the same in Zod, its posts and its page.
import * as z from 'zod'
import { f } from '../dist/bundle/index.js'

const PROJECTS = ['apollo', 'gemini', 'mercury']

export const timesheet = f.form({
  filters: ['strip'],
  fields: {
    employee: f.text({ length: [1, 60] }),
    rows: f.list(f.group({
      day: f.date(),
      project: f.choice({ values: PROJECTS }),
      hours: f.decimal({ scale: 2, gt: 0, lte: 24 }),
      note: f.text({ optional: true, length: { max: 200 } }),
      billable: f.boolean()
    }), { count: [1, 1000] })
  }
})

const schemaWith = ({ hours, note, billable }) => z.object({
  employee: z.string().trim().min(1).max(60),
  rows: z.array(z.object({ day: z.iso.date(), project: z.enum(PROJECTS), hours, note, billable })).min(1).max(1000)
})

/** Zod has no decimal, so it gets the lighter work of a number. */
export const zodForJson = schemaWith({ hours: z.number().gt(0).lte(24), note: z.string().trim().max(200).optional(), billable: z.boolean() })
export const zodForPosts = schemaWith({ hours: z.coerce.number().gt(0).lte(24), note: z.string().trim().max(200).optional(), billable: z.stringbool().default(false) })

/** `seed` makes each record differ. */
export function recordOf (count, seed = 0) {
  const rows = Array.from({ length: count }, (_, n) => ({
    day: `2024-07-${String(1 + (n + seed) % 28).padStart(2, '0')}`,
    project: PROJECTS[n % 3],
    hours: 1 + (n + seed) % 30 / 4,
    ...n % 4 > 0 && { note: `Review of part ${n + seed}` },
    billable: n % 3 > 0
  }))
  return JSON.parse(JSON.stringify({ employee: `Ada Lovelace ${seed}`, rows }))
}

/** As a browser sends it. */
export function bodyOf ({ employee, rows }) {
  const pairs = rows.flatMap(({ billable, day, project, hours, note = '' }, n) => {
    return Object.entries({ day, project, hours, note, ...billable && { billable: 'on' } }).map(([key, value]) => [`rows[${n}][${key}]`, value])
  })
  return String(new URLSearchParams([['employee', employee], ...pairs]))
}

export const page = `<!doctype html>
<html lang="en">
<title>Timesheet</title>
<h1>Timesheet</h1>
<div data-error-summary hidden></div>
<form method="post">
  <label for="employee">Employee</label> <input id="employee" name="employee">
  <table>
    <tr><th>Day<th>Project<th>Hours<th>Note<th>Billable<th>Change</tr>
    <tr data-row="rows">
      <td><input type="date" name="rows[0][day]" aria-label="Day"></td>
      <td><select name="rows[0][project]" aria-label="Project">${PROJECTS.map(name => `<option>${name}</option>`).join('')}</select></td>
      <td><input name="rows[0][hours]" inputmode="decimal" aria-label="Hours"></td>
      <td><input name="rows[0][note]" aria-label="Note"></td>
      <td><input type="checkbox" id="billable" name="rows[0][billable]"> <label for="billable">Billable</label></td>
      <td><button name="_formkeeper" value="remove:rows[0]" formnovalidate>Remove</button></td>
    </tr>
  </table>
  <button name="_formkeeper" value="add:rows" formnovalidate>Add a row</button>
  <button>Save</button>
</form>`

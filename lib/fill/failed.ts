// Ties each failed name to the controls that it is about.
import { flatMap, groupBy } from '../base/groups.js'
import { blame, DateBoxes, type ShownError } from '../form/shown.js'
import type { Control } from '../html/page.js'
import type { Name } from '../names/name.js'
import { controlsAt, shownControls, type PageForm } from './forms.js'

/** The errors of one name, and the controls that they are about. */
export interface FailedName {
  name: Name
  errors: ShownError[]
  /** The controls to mark. */
  controls: Control[]
  /** The controls that the message stands by: for a date, its good boxes too. */
  anchors: Control[]
  /** The names whose slot may show it, the best first. */
  homes: Name[]
}

/** In the order of the errors. */
export function failedNames (form: PageForm | undefined, all: readonly ShownError[]): FailedName[] {
  const visible = form === undefined ? [] : shownControls(form)
  const byId = groupBy(visible, ({ name }) => name.id)
  const controlsOf = (names: Name[]): Control[] => flatMap(names, name => controlsAt(name, byId) ?? [])
  let dates: DateBoxes | undefined
  const boxesOf: DateBoxes['of'] = name => {
    if (byId.has(name.id)) return undefined
    dates ??= new DateBoxes([...byId.values()].map(([{ name }]) => name))
    return dates.of(name)
  }
  return [...groupBy(all, ({ name }) => name.id).values()].map(errors => {
    const { controls: blamed, boxes, homes } = blame(errors, boxesOf)
    const controls = controlsOf(blamed)
    return { name: errors[0].name, errors, controls, anchors: boxes ? controlsOf(boxes) : controls, homes }
  })
}

// Ties each failed name to the controls that it is about.
import { groupBy } from '../base/groups.js'
import { own } from '../base/values.js'
import { canonical } from '../entries/names.js'
import { splitPart } from '../entries/parts.js'
import type { Control } from '../html/page.js'
import type { FillContext } from './context.js'
import { isVisible, positionIn, type PageForm } from './forms.js'
import type { ShownError } from './state.js'

/** The errors of one name, and the controls that they are about. */
export interface FailedName {
  /** Canonical. */
  name: string
  errors: ShownError[]
  /** The controls to mark. */
  controls: Control[]
  /** The controls that the message stands by: for a date, its good boxes too. */
  anchors: Control[]
  /** The names whose slot may show it, the best first. */
  homes: string[]
}

/** A form's visible controls by canonical name. */
class Controls {
  readonly #visible: Control[]
  readonly #byName: Map<string, Control[]>
  #byDate: Map<string | undefined, Control[]> | undefined

  constructor (form: PageForm | undefined) {
    this.#visible = form?.controls.filter(isVisible) ?? []
    this.#byName = groupBy(this.#visible, ({ name }) => canonical(name))
  }

  named (name: string): Control[] | undefined {
    return this.#byName.get(name)
  }

  /** The boxes of a date. Fields of their own, such as `card[month]` and `card[year]`, are not all three. */
  boxesOf (name: string): Control[] | undefined {
    this.#byDate ??= groupBy(this.#visible, control => {
      const date = splitPart(control.name)?.name
      return date && canonical(date)
    })
    const boxes = this.#byDate.get(name)
    return new Set(boxes?.map(box => splitPart(box.name)?.part)).size === 3 ? boxes : undefined
  }
}

/** An error names the boxes to mark in `params.parts`, or else is about all of them. */
function isBlamed (box: Control, errors: ShownError[]): boolean {
  const part = splitPart(box.name)?.part
  return errors.some(({ params }) => !Array.isArray(params.parts) || params.parts.includes(part))
}

function describe (name: string, errors: ShownError[], members: string[] | undefined, all: Controls): FailedName {
  if (members !== undefined) {
    const controls = members.flatMap(member => all.named(member) ?? all.boxesOf(member) ?? [])
    return { name, errors, controls, anchors: controls, homes: [name, ...members.toReversed()] }
  }
  const named = all.named(name)
  const boxes = named === undefined ? all.boxesOf(name) : undefined
  if (boxes !== undefined) {
    const homes = [name, ...boxes.map(box => canonical(box.name)).reverse()]
    return { name, errors, controls: boxes.filter(box => isBlamed(box, errors)), anchors: boxes, homes }
  }
  const position = positionIn(name)
  const row = position && all.named(position.list)?.[position.index]
  const controls = named ?? (row === undefined ? [] : [row])
  return { name, errors, controls, anchors: controls, homes: [name, position?.list ?? name] }
}

/** In the order of the errors. */
export function failedNames (form: PageForm | undefined, { errors, combinations }: FillContext): FailedName[] {
  const controls = new Controls(form)
  return [...groupBy(errors, ({ field }) => canonical(field))].map(([name, group]) => {
    const members = own(combinations, group[0]?.field ?? name) ?? own(combinations, name)
    return describe(name, group, members?.map(canonical), controls)
  })
}

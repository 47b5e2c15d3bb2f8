import { attribute, type Tag } from '../html/page.js'
import { Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'

const ACTIONS = ['add', 'remove', 'up', 'down'] as const

/** What a row button asks for. */
export interface RowButton {
  action: typeof ACTIONS[number]
  /** The list for `add`, and otherwise the row. */
  name: Name
}

/** Reads a value such as `remove:items[0]`. */
export function readRowButton (value: unknown): RowButton | undefined {
  if (typeof value !== 'string') return undefined
  const action = ACTIONS.find(action => value.startsWith(`${action}:`))
  return action && { action, name: Name.read(value.slice(action.length + 1)) }
}

/** What a tag asks for, if it is a row button. */
export function rowButtonOf (tag: Tag): RowButton | undefined {
  return attribute(tag, 'name') === ROW_BUTTON_NAME ? readRowButton(attribute(tag, 'value')) : undefined
}

// Draws fields one after another, and the groups and lists that hold others.
import { isDictionary, toList } from '../base/values.js'
import type { Choice } from '../fields/choices.js'
import type { Field, GroupField, RowsField } from '../fields/field.js'
import type { Step } from '../fields/locate.js'
import { escapeHtml } from '../html/write.js'
import type { Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { hintOf, type Canvas } from './canvas.js'
import { Leaf } from './leaves.js'
import { render, type Attributes } from './markup.js'
import { labelOf, ROW_NUMBER, textOfChoice } from './words.js'

/** The one value of a field that another depends on, if it depends on nothing else. */
function revealedBy ({ options }: Field, { name }: Step): unknown {
  const condition = options.definedIf ?? options.presentIf
  if (!isDictionary(condition) || Object.keys(condition).length > 1) return undefined
  const [value, ...others] = toList(condition[name.key])
  return others.length === 0 ? value : undefined
}

export class FieldDrawer {
  /** Whether it has drawn a file input. */
  hasFiles = false

  /** `isPresent` tells whether the form has a control at or inside a name already. */
  constructor (private readonly canvas: Canvas, private readonly isPresent: (name: Name) => boolean) {}

  draw (steps: Step[]): string {
    const left = steps.filter(({ field, name }) => field.shape === 'group' || !this.isPresent(name))
    let markup = ''
    for (let step = left.shift(); step !== undefined; step = left.shift()) markup += this.#drawOne(step, left)
    return markup
  }

  /** Takes those fields out of `following` that this one reveals. */
  #drawOne (step: Step, following: Step[], label?: string): string {
    const { field, name } = step
    if (field.shape === 'group') return this.#group(field, name)
    if (field.shape === 'rows') return this.#rows(field, name, label)
    const leaf = new Leaf(field, name, this.canvas)
    this.hasFiles ||= leaf.control === 'file'
    const { radioReveal, checkboxReveal } = this.canvas.markup
    const reveals = (leaf.control === 'radios' && radioReveal) || (leaf.control === 'checkboxes' && checkboxReveal)
    const end = reveals ? following.findIndex(other => revealedBy(other.field, step) === undefined) : 0
    const waiting = following.splice(0, end === -1 ? Infinity : end)
    const drawn = new Set<Step>()
    const markup = leaf.draw(value => {
      const own = waiting.filter(other => String(revealedBy(other.field, step)) === String(value))
      for (const other of own) drawn.add(other)
      return this.draw(own)
    }, label)
    // A function may not offer the value that a field waits for.
    following.unshift(...waiting.filter(other => !drawn.has(other)))
    return markup
  }

  #members ({ children }: GroupField, name: Name): string {
    return this.draw(children.members.map(({ key, field }) => ({ field, name: name.child(key) })))
  }

  /** Where the page has some of a group's controls, it has its frame too. */
  #group (field: GroupField, name: Name): string {
    const items = this.#members(field, name)
    if (this.isPresent(name)) return items
    const { hint, described } = hintOf(field, name, this.canvas)
    return render(this.canvas.markup.group, { label: labelOf(field, this.canvas.translator), hint, items }, described)
  }

  #rows (field: RowsField, name: Name, label: string = labelOf(field, this.canvas.translator)): string {
    const { markup, translator, newId } = this.canvas
    const { keys, row, dropIf } = field
    const { hint, described } = hintOf(field, name, this.canvas)
    const id = newId(`${name.text}-label`)
    const frame = (items: string, button: string = ''): string => {
      return render(markup.list, { label: `<span id="${id}">${label}</span>`, hint, items, button }, described)
    }
    if (Array.isArray(keys?.offer)) {
      const textOf = (key: Choice): string => escapeHtml(textOfChoice(key, translator))
      return frame(keys.offer.map(key => this.#row(row, name.child(String(key.value)), textOf(key), {})).join(''))
    }
    const rowName = name.child(keys === undefined ? '0' : '*')
    const title = labelOf(row.subject.label === undefined ? field : row, translator)
    const place = keys === undefined ? ROW_NUMBER : '<span data-row-key></span>'
    const rowId = newId(`${rowName.text}-label`)
    const rowLabel = `<span id="${rowId}">${title.includes(ROW_NUMBER) ? title : `${title} ${place}`}</span>`
    const remove = dropIf === undefined ? this.#button('remove', rowName, rowId) : ''
    const add = keys === undefined ? this.#button('add', name, id) : ''
    return frame(this.#row(row, rowName, rowLabel, { 'data-row': name.text }, remove), add)
  }

  #row (field: Field, name: Name, label: string, attributes: Attributes, button: string = ''): string {
    const { row, shortRow } = this.canvas.markup
    if (field.shape === 'group') return render(row, { label, items: this.#members(field, name), button }, attributes)
    return render(shortRow, { items: this.#drawOne({ field, name }, [], label), button }, attributes)
  }

  /** All such buttons say the same, so each is described by the label of what it acts on. */
  #button (action: 'add' | 'remove', name: Name, labelId: string): string {
    const { markup, translator } = this.canvas
    const attributes = { type: 'submit', name: ROW_BUTTON_NAME, value: `${action}:${name.text}`, formnovalidate: true }
    const label = escapeHtml(translator.text(`draw.${action}`))
    return render(markup.button, { label }, { ...attributes, 'aria-describedby': labelId })
  }
}

// The place for an error that has no control to follow: that of a list, a group, a hidden input or an unknown name.
import { canonical, ROW_BUTTON_NAME } from '../entries/names.js'
import { attribute, type Control, type Page, type Tag } from '../html/page.js'
import { isVisible, type PageForm } from './forms.js'
import { before, holdsText, lineageOf, placeBefore, placeOutside, type Place } from './places.js'

/** The visible controls inside a list or group, and their neighbours outside it. */
interface Members {
  first: Control
  last: Control
  previous: Control | undefined
  next: Control | undefined
}

/** The names of the groups, lists and rows around a canonical name, the innermost first. */
function namesAround (name: string): string[] {
  const names = []
  for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) names.push(name.slice(0, dot))
  return names
}

/** The lists, rows and groups that a form shows, by canonical name. */
export function groupsIn ({ controls, byName }: PageForm): Map<string, Members> {
  const groups = new Map<string, Members>()
  const visible = controls.filter(isVisible)
  visible.forEach((control, index) => {
    for (const name of namesAround(canonical(control.name))) {
      const { first = control, previous } = groups.get(name) ?? { previous: visible[index - 1] }
      groups.set(name, { first, last: control, previous, next: visible[index + 1] })
    }
  })
  // All that a page shows of an empty list may be its Add button.
  for (const button of byName.get(ROW_BUTTON_NAME) ?? []) {
    const value = attribute(button.tag, 'value') ?? ''
    const name = canonical(value.slice('add:'.length))
    if (!value.startsWith('add:') || groups.has(name)) continue
    groups.set(name, { first: button, last: button, previous: undefined, next: undefined })
  }
  return groups
}

/** Before the members of a group, outside their own wrappers, and inside the fieldset or row that is the group. */
function placeAmong (name: string, { first, last, previous, next }: Members, page: Page): Place | undefined {
  const holds = (tag: Tag, control: Control | undefined): boolean => {
    return control !== undefined && control.tag.start >= tag.start && control.tag.start < page.extent(tag).end
  }
  const rowName = (tag: Tag): string | undefined => attribute(tag, 'data-row')
  const holdsAll = (tag: Tag): boolean => holds(tag, last) && canonical(rowName(tag) ?? '') !== name
  const isFrame = (tag: Tag): boolean => tag.name === 'fieldset' || rowName(tag) !== undefined
  const isLimit = (tag: Tag): boolean => {
    return tag.name === 'form' || tag.name === 'template' || holds(tag, previous) || (isFrame(tag) && holdsAll(tag))
  }

  const [, ...ancestors] = lineageOf(first.tag, page)
  const wrappers = [first.tag]
  let block = first.tag
  for (const ancestor of ancestors) {
    const isInRow = ancestors.some(tag => tag.start <= ancestor.start && canonical(rowName(tag) ?? '') === name)
    if (isLimit(ancestor) || (holdsAll(block) && !isInRow && ancestor.name !== 'label')) break
    block = ancestor
    wrappers.push(block)
  }
  // In a table that also holds other fields, only a cell is near enough.
  const parent = page.parent(block)
  const isShared = parent !== undefined && (holds(parent, previous) || holds(parent, next) || isFrame(parent))
  const inner = isShared && !first.inNoscript ? wrappers.findLast(tag => holdsText(before(tag), page)) : undefined
  return inner === undefined ? placeOutside(block, page) : placeBefore(inner, page)
}

/** The place for a name among the controls inside it, or else among those of the nearest group around it. */
export function nearestPlace (name: string, groups: Map<string, Members>, page: Page): Place | undefined {
  for (const group of [name, ...namesAround(name)]) {
    const members = groups.get(group)
    if (members !== undefined) return placeAmong(group, members, page)
  }
  return undefined
}

/** The start of a form, or for controls that have none, before the first of them. */
export function topOf ({ tag, controls }: PageForm, page: Page): Place | undefined {
  if (tag === undefined) {
    const first = controls.find(isVisible) ?? controls[0]
    if (first === undefined) return undefined
    const label = page.ancestors(first.tag).find(({ name }) => name === 'label')
    return placeOutside(label ?? first.tag, page)
  }
  // In `<table><form><tr>` the form is empty, and text in it would be moved.
  const inTable = /^(?:table|thead|tbody|tfoot|tr)$/.test(page.parent(tag)?.name ?? '')
  return inTable ? placeOutside(tag, page) : { at: tag.end, tag, isInside: true }
}

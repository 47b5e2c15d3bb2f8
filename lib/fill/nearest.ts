// The place for an error that has no control to follow: that of a list, a group, a hidden input or an unknown name.
import { attribute, hasAttribute, type Control, type Page, type Tag } from '../html/page.js'
import { Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { rowButtonOf } from '../rows/buttons.js'
import { isVisible, shownControls, type PageForm } from './forms.js'
import { before, holdsText, lineageOf, placeBefore, placeOutside, type Place } from './places.js'

/** The visible controls inside a list or group, and their neighbours outside it. */
interface Members {
  first: Control
  last: Control
  previous: Control | undefined
  next: Control | undefined
}

/** The lists, rows and groups that a form shows, by id. */
export function groupsIn (form: PageForm): Map<string, Members> {
  const groups = new Map<string, Members>()
  const visible = shownControls(form)
  visible.forEach((control, index) => {
    for (const { id } of control.name.bare.parent.segments) {
      const { first = control, previous } = groups.get(id) ?? { previous: visible[index - 1] }
      groups.set(id, { first, last: control, previous, next: visible[index + 1] })
    }
  })
  // All that a page shows of an empty list may be its Add button.
  for (const button of form.byName.get(ROW_BUTTON_NAME) ?? []) {
    const asked = rowButtonOf(button.tag)
    if (asked?.action !== 'add' || groups.has(asked.name.id)) continue
    groups.set(asked.name.id, { first: button, last: button, previous: undefined, next: undefined })
  }
  return groups
}

function holds (tag: Tag, control: Control | undefined, page: Page): boolean {
  return control !== undefined && control.tag.start >= tag.start && control.tag.start < page.extent(tag).end
}

/** An element that stands for one group or row. */
const isFrame = (tag: Tag): boolean => tag.name === 'fieldset' || hasAttribute(tag, 'data-row')

/** The first member of a group, then the elements around it that the group's message should not be inside. */
function wrappersOf (name: Name, { first, last, previous }: Members, page: Page): Tag[] {
  const lineage = lineageOf(first.tag, page)
  // A list's message must not lie in one of its own rows, nor any message in a label.
  const mustLeave = lineage.findLastIndex(tag => {
    return tag.name === 'label' || Name.read(attribute(tag, 'data-row') ?? '').id === name.id
  })
  const limit = lineage.findIndex((tag, index) => {
    const inner = lineage[index - 1]
    if (inner === undefined) return false
    if (tag.name === 'form' || holds(tag, previous, page)) return true
    return index > mustLeave && holds(isFrame(tag) ? tag : inner, last, page)
  })
  return limit === -1 ? lineage : lineage.slice(0, limit)
}

/** Before the members of a group, outside their own wrappers, and inside the fieldset or row that is the group. */
function placeAmong (name: Name, members: Members, page: Page): Place | undefined {
  const { first, previous, next } = members
  const wrappers = wrappersOf(name, members, page)
  const outermost = wrappers.at(-1) ?? first.tag
  // In a table that also holds other fields, only a cell is near enough.
  const parent = page.parent(outermost)
  const isShared = parent !== undefined && (isFrame(parent) || [previous, next].some(one => holds(parent, one, page)))
  const inner = isShared && !first.inNoscript ? wrappers.findLast(tag => holdsText(before(tag), page)) : undefined
  return inner === undefined ? placeOutside(outermost, page) : placeBefore(inner, page)
}

/** The place for a posted name among the controls inside it, or else among those of the nearest group around it. */
export function nearestPlace (name: Name, groups: Map<string, Members>, page: Page): Place | undefined {
  for (const group of name.bare.segments.reverse()) {
    const members = groups.get(group.id)
    if (members !== undefined) return placeAmong(group, members, page)
  }
  return undefined
}

const TABLE_FRAME = /^(?:table|thead|tbody|tfoot|tr)$/

/** Spares most pages their tree: with no cell before the first visible control, text stays beside that control. */
function mayBeInTable (form: Tag, controls: Control[], { html }: Page): boolean {
  const first = controls.find(control => isVisible(control) && control.tag.start > form.start)
  return first === undefined || /<t[dh]/i.test(html.slice(form.end, first.tag.start))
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
  const inTable = mayBeInTable(tag, controls, page) && TABLE_FRAME.test(page.parent(tag)?.name ?? '')
  return inTable ? placeOutside(tag, page) : { at: tag.end, tag, isInside: true }
}

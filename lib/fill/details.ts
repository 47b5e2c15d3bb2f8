// What lies in a closed `<details>` cannot be seen, and a browser cannot point to it.
import { groupBy } from '../base/groups.js'
import { attribute, hasAttribute, type Page, type Tag } from '../html/page.js'
import type { Draft } from './draft.js'
import { failedNames } from './failed.js'
import type { PageForm } from './forms.js'
import { groupsIn } from './nearest.js'
import { nameOfSlot } from './places.js'

const isClosed = (tag: Tag): boolean => tag.name === 'details' && !hasAttribute(tag, 'open')

/** The closed `<details>` that hide a tag. Each shows its own `<summary>`. */
export function detailsHiding (tag: Tag, page: Page): Tag[] {
  if (!page.details.some(details => details.start < tag.start && isClosed(details))) return []
  const ancestors = page.ancestors(tag)
  return ancestors.filter((around, index) => isClosed(around) && ancestors[index - 1]?.name !== 'summary')
}

/** Opens those around the failed controls, and around the page's own places for their messages. */
export function openDetails (form: PageForm, { page, context, edits }: Draft): void {
  const failed = failedNames(form, context.errors)
  const groups = groupsIn(form)
  const controls = failed.flatMap(({ name, controls }) => controls[0] ? controls : groups.get(name.id)?.first ?? [])
  const names = new Set<string | undefined>(failed.map(({ name }) => name.id))
  const slots = page.slots.filter(slot => names.has(nameOfSlot(slot)) && (slot.form ?? form.tag) === form.tag)
  const hiding = new Set([...controls.map(({ tag }) => tag), ...slots].flatMap(tag => detailsHiding(tag, page)))
  for (const details of hiding) edits.toggle(details, 'open', true)

  // Of those that share a name, a browser leaves only one open.
  const open = groupBy(page.details.filter(details => !isClosed(details)), details => attribute(details, 'name'))
  for (const details of hiding) {
    if (open.get(attribute(details, 'name'))?.length !== 1) edits.set(details, 'name', undefined)
  }
}

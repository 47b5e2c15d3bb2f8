// The parts of a table, which end each other and imply their parents.
import { forgetToMarker } from './formatting.js'
import { kindOf, type Kind } from './kinds.js'
import { isCell, type Open, type Stack } from './stack.js'
import { unsure } from './unsure.js'

/** The part that each one belongs in, where that is not the table itself. */
const PARENTS = new Map([['td', 'tr'], ['th', 'tr'], ['tr', 'tbody'], ['col', 'colgroup']])

function roleOfName (name: string): string {
  return name === 'thead' || name === 'tfoot' ? 'tbody' : name
}

/** What the nearest part is to the parser: `table`, `tbody`, `tr`, `colgroup`, a cell's name, or else `body`. */
function roleOf (part: Open | undefined): string {
  if (part === undefined) return 'body'
  return part.kind.start === 'template' ? part.actsAs ?? 'body' : roleOfName(part.kind.name)
}

/** What a template stands for when this is its first element. */
export function holderOf ({ name, start }: Kind): string {
  if (name === 'col') unsure('brokenTable')
  return start === 'tablePart' ? PARENTS.get(name) ?? 'table' : 'body'
}

/** Whether the current tag lies in a table, but in none of its cells. */
export function isBetweenCells ({ top: { part } }: Stack): boolean {
  const role = roleOf(part)
  return role === 'table' || role === 'tbody' || role === 'tr'
}

function closePart (stack: Stack, part: Open): void {
  if (part.kind.start === 'template') unsure('brokenTable')
  stack.close(part)
  if (isCell(part.kind)) forgetToMarker(stack)
}

/** The parts to imply between an open part and a new one, or undefined when the open one cannot hold it. */
function impliedBetween (role: string, name: string): string[] | undefined {
  const parent = PARENTS.get(name) ?? 'table'
  if (parent === role) return []
  return parent === 'table' ? undefined : impliedBetween(role, parent)?.concat(parent)
}

export function startTablePart (stack: Stack, kind: Kind): void {
  for (let { part } = stack.top; part !== undefined && roleOf(part) !== 'body'; part = stack.top.part) {
    const implied = impliedBetween(roleOf(part), kind.name)
    if (implied === undefined) {
      closePart(stack, part)
      continue
    }
    stack.closeAbove(part)
    for (const name of implied) stack.push(kindOf(name), undefined)
    const element = stack.append()
    if (kind.name !== 'col') stack.push(kind, element)
    return
  }
}

/** Ends the table, or the part of it, that has this name. */
export function endTablePart (stack: Stack, name: string): void {
  const role = roleOf(stack.top.part)
  if (role === 'body' || name === 'col') return
  const target = stack.find(name, ({ start }) => start === 'table' || start === 'template')
  if (target === undefined) {
    // In both cases parse5 closes more than the standard does.
    if (stack.templates > 0 || (role === 'tr' && roleOfName(name) === 'tbody')) unsure('brokenTable')
    return
  }
  while (target.isOpen) closePart(stack, stack.top.part ?? target)
}

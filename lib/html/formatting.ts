// Formatting elements, such as `<b>` and `<a>`. One that is left unclosed is opened again in each later block.
import type { Kind } from './kinds.js'
import { holdsOnlyParts, type Formatting, type Stack } from './stack.js'
import { unsure } from './unsure.js'

const MOST_ACTIVE = 40

/** The entries after the last marker. */
function active ({ formatting }: Stack): Formatting[] {
  return formatting.slice(formatting.lastIndexOf(undefined) + 1).filter(entry => entry !== undefined)
}

function lastNamed ({ formatting }: Stack, name: string): Formatting | undefined {
  return formatting.findLast(entry => entry === undefined || entry.tag.name === name)
}

function forget ({ formatting }: Stack, entry: Formatting): void {
  if (formatting.at(-1) === entry) formatting.pop()
  else formatting.splice(formatting.lastIndexOf(entry), 1)
}

export function forgetToMarker ({ formatting }: Stack): void {
  while (formatting.pop() !== undefined);
}

export function needsReopening ({ formatting }: Stack): boolean {
  return formatting.at(-1)?.open.isOpen === false
}

export function reopen (stack: Stack): void {
  if (!needsReopening(stack)) return
  if (holdsOnlyParts(stack.top.kind)) unsure('reopenedFormatting')
  const entries = active(stack)
  const firstClosed = entries.findLastIndex(({ open }) => open.isOpen) + 1
  for (const entry of entries.slice(firstClosed)) entry.open = stack.push(entry.open.kind, undefined)
}

function signatureOf (entry: Formatting): string {
  entry.signature ??= JSON.stringify(entry.tag.attrs.map(({ name, value }) => `${name} ${value}`).sort())
  return entry.signature
}

/** The parser keeps at most three that are alike. */
function makeRoom (stack: Stack, added: Formatting): void {
  const entries = active(stack)
  if (entries.length >= MOST_ACTIVE) unsure('depth')
  const namesakes = entries.filter(({ tag }) => tag.name === added.tag.name)
  if (namesakes.length < 3) return
  const [oldest, , third] = namesakes.filter(entry => signatureOf(entry) === signatureOf(added))
  if (oldest !== undefined && third !== undefined) forget(stack, oldest)
}

export function startFormatting (stack: Stack, kind: Kind): void {
  if (kind.name === 'a' && lastNamed(stack, 'a') !== undefined) {
    endFormatting(stack, kind)
    if (lastNamed(stack, 'a') !== undefined) unsure('misnestedFormatting')
  }
  reopen(stack)
  if (kind.name === 'nobr' && stack.inScope('nobr') !== undefined) unsure('misnestedFormatting')
  const element = stack.insert()
  const entry = { tag: element.tag, open: stack.push(kind, element) }
  if (stack.formatting.at(-1) !== undefined) makeRoom(stack, entry)
  stack.formatting.push(entry)
}

export function endFormatting (stack: Stack, { name }: Kind): void {
  const { top } = stack
  const entry = lastNamed(stack, name)
  if (entry === undefined) return stack.close(stack.find(name, kind => kind.special))
  if (entry.open !== top) {
    if (top.kind.name === name && !stack.formatting.some(other => other?.open === top)) return stack.remove(top)
    const inside = entry.open.isOpen ? stack.entries.slice(stack.entries.lastIndexOf(entry.open)) : []
    if (inside.some(({ kind }) => kind.boundsScope)) return
    if (inside.some(({ kind }) => kind.special)) unsure('misnestedFormatting')
  }
  if (entry.open.isOpen) stack.close(entry.open)
  forget(stack, entry)
}

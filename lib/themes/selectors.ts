// The little of CSS that a theme may use, so that a browser's `closest` reads a theme as the server does.
import { remember } from '../base/values.js'
import { attribute, hasToken, type Tag } from '../html/page.js'

/** What one element must be, as in `div.field.wide`. */
interface Compound {
  name: string | undefined
  classes: string[]
}

const COMPOUND = /^(?!$)(?:\*|[a-z][a-z\d-]*)?(?:\.-?[a-z_][\w-]*)*$/i

export function isSelector (value: unknown): boolean {
  return typeof value === 'string' && value.split(/[,>]/).every(compound => COMPOUND.test(compound.trim()))
}

function parseCompound (text: string): Compound {
  const [name = '', ...classes] = text.trim().split('.')
  return { name: name === '' || name === '*' ? undefined : name.toLowerCase(), classes }
}

/** Each alternative of a selector, from the element itself out to its parents. */
const parse = remember(selector => selector.split(',').map(chain => chain.split('>').map(parseCompound).reverse()))

function fits (tag: Tag | undefined, { name, classes }: Compound): boolean {
  if (tag === undefined || (name !== undefined && name !== tag.name)) return false
  return classes.every(wanted => hasToken(attribute(tag, 'class') ?? '', wanted))
}

function fitsAt (lineage: readonly Tag[], index: number, chains: Compound[][]): boolean {
  return chains.some(chain => chain.every((compound, up) => fits(lineage[index + up], compound)))
}

/** Whether the element that starts a lineage matches. A lineage is an element followed by its ancestors. */
export function matches (lineage: readonly Tag[], selector: string): boolean {
  return fitsAt(lineage, 0, parse(selector))
}

/** The first element of a lineage that matches. */
export function closest (lineage: readonly Tag[], selector: string): Tag | undefined {
  const chains = parse(selector)
  return lineage.find((_, index) => fitsAt(lineage, index, chains))
}

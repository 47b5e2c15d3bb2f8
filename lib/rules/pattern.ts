/** Syntax whose meaning changes under the `v` flag, which browsers use for `pattern`. */
const NEEDS_V = /&&|--|\[(?:\\.|[^\]\\])*\[/
const NEEDS_U = /\\[SWDBpPu]|\[\^|(?<!\\)(?:\\\\)*\.(?![^[]*\])|[^ -~]/

const ESCAPES_AND_CLASSES = /\\.|\[(?:\\.|[^\]\\])*\]/g

/** The `pattern` attribute that means what the expression means; undefined where there is none. */
export function toPattern ({ source, flags }: RegExp): string | undefined {
  // A look-around could see the spaces that `strip` hides from the server.
  if (/[ims]/.test(flags) || /\(\?<?[=!]/.test(source)) return undefined
  if (!flags.includes('v') && (NEEDS_V.test(source) || (!flags.includes('u') && NEEDS_U.test(source)))) return undefined
  const inner = /^\^(.*)(?<!\\)\$$/.exec(source)?.[1]
  const whole = inner !== undefined && !withoutGroups(inner).includes('|')
  const body = whole ? inner : source
  if (/[$^]/.test(body.replace(ESCAPES_AND_CLASSES, ''))) return undefined
  try {
    return new RegExp(whole ? body : `.*(?:${body}).*`, 'v').source
  } catch {
    return undefined
  }
}

function withoutGroups (source: string): string {
  const rest = source.replace(ESCAPES_AND_CLASSES, '').replace(/\([^()]*\)/g, '')
  return rest === source ? rest : withoutGroups(rest)
}

// Judges a file by `accept`. This brings the tables of media types and signatures, so it is loaded with the first file.
import { identify, isSigned, type Identity } from '../reading/files/identify.js'
import { extensionOf, typeKey, typeOfExtension, UNKNOWN_TYPE, usualExtension } from '../reading/files/media-types.js'
import { withType } from '../base/disk-file.js'
import type { Wording } from './rule.js'

/** The types that some systems name as text, and others as an application's. */
const ALSO_NAMED_TEXT = ['application/rtf', 'application/xml']

/** A token as people know it: `image/png` and `.png` are both "PNG". A wildcard stays, for messages to translate. */
function nameOfType (token: string): string {
  if (token.endsWith('/*')) return token
  return (token.startsWith('.') ? token.slice(1) : usualExtension(token)).toUpperCase()
}

/** How an error names what is allowed. */
export function acceptWording (tokens: readonly string[]): Wording {
  // "An image or PDF" reads better than "PDF or an image".
  const wildcards = tokens.filter(token => token.endsWith('/*'))
  const accept = [...new Set([...wildcards, ...tokens].map(nameOfType))]
  return { key: wildcards.length > 0 ? 'accept.wildcard' : 'accept', params: { accept } }
}

function coversType (token: string, type: string): boolean {
  return token.endsWith('/*') ? type.startsWith(token.slice(0, -1)) : typeKey(token) === typeKey(type)
}

function allowsExtension (token: string, { types, fitsName }: Identity, name: string): boolean {
  const type = typeOfExtension(extensionOf(token)) ?? UNKNOWN_TYPE
  if (name.toLowerCase().endsWith(token) && (fitsName || type === UNKNOWN_TYPE)) return true
  // Content that proves its type needs no name; but not every gzip is a `.tar.gz`.
  if (!isSigned(type) || token.lastIndexOf('.') > 0) return false
  return types.some(own => coversType(type, own) || `.${usualExtension(own)}` === token)
}

function allows (token: string, identity: Identity, name: string): boolean {
  if (token.startsWith('.')) return allowsExtension(token, identity, name)
  if (token === 'text/*' && ALSO_NAMED_TEXT.includes(identity.types[0] ?? '')) return true
  return token === '*/*' || identity.types.some(type => coversType(token, type))
}

/** The most telling type that `accept` allows: a recording may count as both sound and video. */
function typeFor ({ types, fitsName }: Identity, tokens: readonly string[], name: string): string {
  function isAllowed (type: string, index: number): boolean {
    return tokens.some(token => allows(token, { types: [type], fitsName: fitsName && index === 0 }, name))
  }
  return types.find(isAllowed) ?? types[0] ?? UNKNOWN_TYPE
}

/** The file, with the type that it was judged to have, or undefined when `accept` does not allow it. */
export async function acceptFile (file: File, tokens: readonly string[]): Promise<File | undefined> {
  const identity = await identify(file)
  if (!tokens.some(token => allows(token, identity, file.name))) return undefined
  const type = typeFor(identity, tokens, file.name)
  return type === file.type ? file : withType(file, type)
}

import { fileTypeFromBlob, supportedExtensions, supportedMimeTypes } from 'file-type'
import { toList } from '../../base/values.js'
import { couldBeBuiltOn, isListedFor, mayBeText, needsContainer } from './families.js'
import { extensionOf, standardType, typeKey, typeOfExtension, UNKNOWN_TYPE } from './media-types.js'
import { hasOtherStart, holdsUnlockedDocument, holdsSvg, isSureInText, isText, readHead } from './signatures.js'
import type { Signature } from './signatures.js'
import { readTracks, type Tracks } from './tracks.js'

/** What a file turned out to be. */
export interface Identity {
  /** The types that it counts as, the most telling first. There are none when it is not what it claims to be. */
  types: string[]
  /** Whether its content is what a file with its extension may hold. */
  fitsName: boolean
}

/** What a file says of itself. */
interface Claim {
  extension: string
  type: string
}

/** Types that file-type can spot, but whose files need not start with a signature. */
const UNSIGNED = /^text\/|xml$|^application\/octet-stream$|^model\/stl$/
const MEDIA = /^(?:image|audio|video)\//

const SIGNED = new Set(
  [...supportedMimeTypes, ...[...supportedExtensions].flatMap(extension => typeOfExtension(extension) ?? [])]
    .filter(type => !UNSIGNED.test(type)).map(typeKey)
)

/** Whether every file of this type starts with a signature. */
export function isSigned (type: string): boolean {
  return SIGNED.has(typeKey(type))
}

/** The declared type counts only when the extension is unknown, and never makes a picture or a recording. */
function claimOf (file: File): Claim {
  const extension = extensionOf(file.name)
  const declared = standardType(file.type)
  const believed = declared === '' || MEDIA.test(declared) ? UNKNOWN_TYPE : declared
  return { extension, type: typeOfExtension(extension) ?? believed }
}

function needsSignature ({ extension, type }: Claim): boolean {
  return isSigned(type) || needsContainer(extension)
}

function typesOfSignature ({ ext, mime }: Signature): string[] {
  return [standardType(mime), ...toList(typeOfExtension(ext))]
}

function withoutSignature (claim: Claim, head: Buffer): Identity {
  if (!needsSignature(claim) || hasOtherStart(claim.type, head)) return { types: [claim.type], fitsName: true }
  if (mayBeText(claim.extension) && isText(head)) return { types: ['text/plain'], fitsName: true }
  return { types: [], fitsName: false }
}

async function isMemberOfFamily (claim: Claim, { ext }: Signature, file: File, head: Buffer): Promise<boolean> {
  if (isListedFor(ext, claim.extension)) return true
  if (ext === 'cfb' && isListedFor('locked', claim.extension)) return !await holdsUnlockedDocument(file, head)
  return claim.type !== UNKNOWN_TYPE && !isSigned(claim.type) && couldBeBuiltOn(ext, claim.extension, claim.type)
}

async function withSignature (claim: Claim, signature: Signature, file: File, head: Buffer): Promise<Identity> {
  const types = typesOfSignature(signature)
  if (types.some(type => typeKey(type) === typeKey(claim.type))) return { types, fitsName: true }
  if (await isMemberOfFamily(claim, signature, file, head)) return { types: [claim.type, ...types], fitsName: true }
  return { types, fitsName: false }
}

/** A container's signature and most of its extensions say "video" for sound too, so the tracks decide. */
function withTracks ({ types, fitsName }: Identity, { holds, soundType }: Tracks, claim: Claim): Identity {
  const others = types.filter(type => !type.startsWith('audio/'))
  const namedAsSound = fitsName && claim.type.startsWith('audio/')
  if (holds === undefined) return { types: [...types, soundType], fitsName }
  if (holds === 'pictures') {
    const videoTypes = others.length > 0 ? others : [soundType.replace('audio', 'video')]
    // Films were named .ogg before there was .ogv.
    return { types: videoTypes, fitsName: fitsName && (!namedAsSound || claim.extension === 'ogg') }
  }
  const soundTypes = [...types.filter(type => type.startsWith('audio/')), soundType]
  return { types: namedAsSound ? soundTypes : [...soundTypes, ...others], fitsName }
}

/** Judges a file by its content, and by its name where the content leaves a choice. */
export async function identify (file: File): Promise<Identity> {
  const head = await readHead(file)
  const found = await fileTypeFromBlob(file).catch(() => undefined)
  const claim = claimOf(file)
  const mayBeChance = found !== undefined && isText(head) && !isSureInText(found, head)
  const isChance = mayBeChance && withoutSignature(claim, head).fitsName
  const signature = isChance ? undefined : found

  if (claim.type === 'image/svg+xml') {
    const types = signature === undefined ? [] : typesOfSignature(signature)
    const fitsName = holdsSvg(signature, claim.extension, head)
    return { types: fitsName ? [claim.type, ...types] : types, fitsName }
  }
  if (signature === undefined) return withoutSignature(claim, head)
  const identity = await withSignature(claim, signature, file, head)
  const tracks = await readTracks(file, signature, head)
  return tracks === undefined ? identity : withTracks(identity, tracks, claim)
}

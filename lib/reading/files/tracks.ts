/* eslint-disable no-control-regex */
import { readBytes, type Signature } from './signatures.js'

/** A container that may hold sound alone, or pictures too. */
interface Container {
  signatures: RegExp
  /** Its type when it holds only sound, by signature where that differs. */
  soundType: (signature: Signature) => string
  /** How each kind of track is announced. */
  sound: RegExp
  pictures: RegExp
  /** Reads the list of tracks, where that need not be at the start. */
  readList?: (file: Blob) => Promise<Buffer>
}

const MOST_BOXES = 32
const LONGEST_LIST = 4 * 1024 * 1024

/** MP4 lists its tracks in the box `moov`, which a recorder often writes last. Empty when it cannot be read whole. */
async function readMovieBox (file: Blob): Promise<Buffer> {
  for (let at = 0, count = 0; count < MOST_BOXES && at + 16 <= file.size; count++) {
    const header = await readBytes(file, at, 16)
    const size = header.readUInt32BE(0) === 1 ? Number(header.readBigUInt64BE(8)) : header.readUInt32BE(0)
    if (header.toString('latin1', 4, 8) === 'moov' && size <= LONGEST_LIST) return readBytes(file, at, size)
    if (size < 8) break
    at += size
  }
  return Buffer.alloc(0)
}

const CONTAINERS: Container[] = [
  {
    signatures: /^(?:webm|mkv)$/,
    soundType: ({ ext }) => ext === 'webm' ? 'audio/webm' : 'audio/matroska',
    sound: /\x86[\x84-\x9f]A_[A-Z]{2}/,
    pictures: /\x86[\x84-\x9f]V_[A-Z]{2}/
  },
  {
    // The brands M4A and M4B already say sound, and an audiobook's covers are a track of pictures.
    signatures: /^(?:mp4|m4v|m4p|mov|3gp|3g2)$/,
    soundType: ({ ext, mime }) => ext.startsWith('3g') ? mime.replace('video', 'audio') : 'audio/mp4',
    sound: /hdlr[^]{8}soun/,
    pictures: /hdlr[^]{8}vide/,
    readList: readMovieBox
  },
  {
    signatures: /^(?:ogg|oga|ogv|ogm|ogx|opus|spx)$/,
    soundType: () => 'audio/ogg',
    sound: /\x01vorbis|OpusHead|\x7fFLAC|Speex {3}/,
    pictures: /\x80theora|\x01video\0|OVP80/
  },
  {
    signatures: /^asf$/,
    soundType: () => 'audio/x-ms-wma',
    sound: /\x40\x9e\x69\xf8\x4d\x5b\xcf\x11/,
    pictures: /\xc0\xef\x19\xbc\x4d\x5b\xcf\x11/
  }
]

export interface Tracks {
  /** Undefined when the file does not say. */
  holds: 'sound' | 'pictures' | undefined
  soundType: string
}

/** What a recording holds; undefined for a file whose signature leaves no doubt about that. */
export async function readTracks (file: Blob, signature: Signature, head: Buffer): Promise<Tracks | undefined> {
  const container = CONTAINERS.find(({ signatures }) => signatures.test(signature.ext))
  if (container === undefined) return undefined
  const list = (await container.readList?.(file) ?? head).toString('latin1')
  const soundType = container.soundType(signature)
  if (container.pictures.test(list)) return { holds: 'pictures', soundType }
  return { holds: container.sound.test(list) ? 'sound' : undefined, soundType }
}

// A worker thread that reads a clone of a disk-backed blob aborts the whole process. Node therefore marks what
// `openAsBlob` gives as not cloneable, but a `File` or a slice made from it loses the mark. These keep it.
import { openAsBlob } from 'node:fs'

/** Gives `copy` the mark of the blob that it was made from, if that has one. */
function inheritMark<T extends Blob> (copy: T, original: Blob): T {
  const mark = Object.getOwnPropertySymbols(original).find(({ description }) => description === 'kNotCloneable')
  if (mark === undefined) return copy
  function slice (...range: Parameters<Blob['slice']>): Blob {
    return inheritMark(Blob.prototype.slice.apply(copy, range), copy)
  }
  return Object.defineProperties(copy, { [mark]: { value: true }, slice: { value: slice } })
}

/** A file that reads its bytes from disk when asked. Sending it to a worker thread throws. */
export async function openAsFile (path: string, name: string, type: string): Promise<File> {
  const blob = await openAsBlob(path)
  return inheritMark(new File([blob], name, { type }), blob)
}

/** The same file under another media type. */
export function withType (file: File, type: string): File {
  return inheritMark(new File([file], file.name, { type, lastModified: file.lastModified }), file)
}

/**
 * Where kept files wait for the next post. A key is 64 hexadecimal digits, never a visitor's text.
 * If a method rejects or outlasts `uploadStoreTimeout`, the visitor is asked for the file again.
 */
export interface UploadStore {
  /** Stores the file's bytes, name and type for at least this many seconds. */
  put: (key: string, file: File, seconds: number) => Promise<unknown>
  /** The file, or undefined when there is none. */
  get: (key: string) => Promise<File | undefined | null>
  /** Removes the file, if it is there. */
  delete: (key: string) => Promise<unknown>
}

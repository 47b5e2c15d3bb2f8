import { createHash } from 'node:crypto'

/** A key for an app's store: 64 hexadecimal digits, which give nothing away. It is part of the stored formats. */
export function storeKey (...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex')
}

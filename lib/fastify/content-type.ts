export const URLENCODED = 'application/x-www-form-urlencoded'
export const MULTIPART = 'multipart/form-data'

/** The media type in a Content-Type header. Early versions of Fastify 5 have no `request.mediaType`. */
export function mediaTypeOf (header: string): string {
  return header.replace(/[\s;].*/s, '').toLowerCase()
}

/** The `charset` parameter of a Content-Type header. */
export function charsetOf (header: string | undefined): string | undefined {
  if (header === undefined || !header.includes(';')) return undefined
  return /;\s*charset="?([^\s;"]+)/i.exec(header)?.[1]
}

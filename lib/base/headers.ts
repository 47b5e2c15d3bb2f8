import type { FastifyReply } from 'fastify'

/** Adds a name to a header that lists names, such as Vary, unless it has it already. In Vary, `*` has them all. */
export function addToHeader (reply: FastifyReply, header: string, name: string): void {
  const names = String(reply.getHeader(header) ?? '')
  const listed = names.toLowerCase().split(',').map(item => item.trim())
  if ((header === 'vary' && listed.includes('*')) || listed.includes(name.toLowerCase())) return
  reply.header(header, names === '' ? name : `${names}, ${name}`)
}

import type { FastifyReply } from 'fastify'

/** Adds the name of a request header to the reply's Vary, unless that covers it already. */
export function addVary (reply: FastifyReply, name: string): void {
  const vary = String(reply.getHeader('vary') ?? '')
  const listed = vary.toLowerCase().split(',').map(item => item.trim())
  if (listed.includes('*') || listed.includes(name.toLowerCase())) return
  reply.header('vary', vary === '' ? name : `${vary}, ${name}`)
}

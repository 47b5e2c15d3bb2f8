import { domainToASCII } from 'node:url'
import { resolveUrl } from '../base/values.js'
import { hasStrayInvisible } from '../reading/invisible.js'

const LOCAL = "(?!\\.)[\\w.!#$%&'*+/=?^`{|}~-]+"
const LABEL = '[a-zA-Z\\d]+(?:-+[a-zA-Z\\d]+)*'
const ADDRESS = new RegExp(`^${LOCAL}@${LABEL}(?:\\.${LABEL})+$`)
const LONG_LABEL = /[@.][^@.]{64}[^@]*$/
const INTERNATIONAL = /^([^@]+)@([a-zA-Z\d.\u00a1-\uffff-]+)$/
const HYPHEN_AT_AN_END = /(?:^|\.)-|-(?:\.|$)/
/** Far past any address that mail can carry; the bound keeps the patterns and Punycode cheap. */
const LONGEST = 2000

/** Whether an address has a fault that the visitor cannot see. One that nobody typed is not searched. */
export function hasHiddenFault (text: string): boolean {
  return text.length <= LONGEST && hasStrayInvisible(text)
}

/** Whether the text is an e-mail address that is all ASCII. */
export function isAsciiAddress (text: string): boolean {
  return text.length <= LONGEST && ADDRESS.test(text) && (text.length < 64 || !LONG_LABEL.test(text))
}

/** Whether the text is an e-mail address, whose domain may be international. */
export function isEmail (text: string): boolean {
  if (isAsciiAddress(text)) return true
  if (text.length > LONGEST) return false
  const [, local, domain = ''] = INTERNATIONAL.exec(text) ?? []
  if (!/[^ -~]/.test(domain) || HYPHEN_AT_AN_END.test(domain) || hasStrayInvisible(domain)) return false
  return isAsciiAddress(`${local}@${domainToASCII(domain)}`)
}

/** A name as DNS has it. An underscore is against the rules for hosts, but such hosts exist. */
const HOST_NAME = /^(?=.{1,254}$)(?:(?!-)[\w-]{1,63}(?:\.|$))+$/
/** No registry allows it, though some sites do in their users' subdomains. */
const HYPHEN_ENDS_DOMAIN = /-(?:\.[^.]+)?\.?$/
/** The start of an address, left over where the host should be. */
const NO_HOST = /^(?:(?:www\.)?https?|www)\.?$/
/** One address pasted after another, or after a `https://` that was already there. */
const SECOND_SCHEME = /^(?:[^/?#]*:\/\/|mailto:)/i

/** `authority` is the host as it was typed, with any user and port. */
function isPlausibleHost (authority: string, { hostname }: URL): boolean {
  if (hostname.startsWith('[')) return true
  // The parser makes an IP address of any number: `https://123` leads to 0.0.0.123.
  if (/^[\d.]+$/.test(hostname)) return authority.replace(/^.*@|\.?(?::\d+)?$/g, '').normalize('NFKC') === hostname
  return HOST_NAME.test(hostname) && !NO_HOST.test(hostname) && !HYPHEN_ENDS_DOMAIN.test(hostname)
}

/** Whether the text is a whole address that begins with one of `starts`, such as `https://` or `mailto:`. */
export function isUri (text: string, starts: readonly string[]): boolean {
  const start = starts.find(start => text.slice(0, start.length).toLowerCase() === start)
  if (start === undefined || text.length === start.length) return false
  // The parser would drop or repair these characters, and the value is the text as typed.
  if (/[\s\p{Cc}\\]/u.test(text)) return false
  if (!start.endsWith('/') || start === 'file://') return !hasStrayInvisible(text) && resolveUrl(text) !== undefined
  const rest = text.slice(start.length)
  const authority = rest.replace(/[/?#].*/, '')
  if (authority === '' || authority.length > LONGEST || SECOND_SCHEME.test(rest)) return false
  const url = resolveUrl(text)
  return url !== undefined && isPlausibleHost(authority, url) && !hasStrayInvisible(text)
}

/** A host that has a dot, or localhost, with any port. With an `@`, it would be an e-mail address. */
const STARTS_WITH_HOST = /^(?:[^\s/?#:@.]+\.[^\s/?#:@]+|localhost)(?::\d+)?(?:[/?#]|$)/i

/** Puts a start such as `https://` before an address that begins with its host. */
export function withScheme (text: string, start: string): string {
  const bare = text.startsWith('//') ? text.slice(2) : text
  return STARTS_WITH_HOST.test(bare) ? start + bare : text
}

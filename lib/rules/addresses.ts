import { domainToASCII } from 'node:url'
import { expect, oneOrMore } from '../base/options.js'
import { toList } from '../base/values.js'
import type { Constraint } from './rule.js'

const LOCAL = "(?!\\.)[\\w.!#$%&'*+/=?^`{|}~-]+"
const LABEL = '[a-zA-Z\\d]+(?:-+[a-zA-Z\\d]+)*'
const ADDRESS = new RegExp(`^${LOCAL}@${LABEL}(?:\\.${LABEL})+$`)
const INTERNATIONAL = /^([^@]+)@([a-zA-Z\d.\u00a1-\uffff-]+)$/
/** Far past any address that mail can carry; the bound keeps the patterns and Punycode cheap. */
const LONGEST = 2000

export const isAsciiAddress = (text: string): boolean => text.length <= LONGEST && ADDRESS.test(text) && (text.length < 64 || !/[@.][^@.]{64}[^@]*$/.test(text))

function isEmail (text: string): boolean {
  if (isAsciiAddress(text)) return true
  const [, local, domain] = (text.length <= LONGEST && INTERNATIONAL.exec(text)) || []
  if (domain === undefined || /\p{Cf}|(?:^|\.)-|-(?:\.|$)/u.test(domain) || !/[^ -~]/.test(domain)) return false
  return isAsciiAddress(`${local}@${domainToASCII(domain)}`)
}

export const email: Constraint<string> = () => ({ test: isEmail, testExact: 'passes' })

/** The URL parser supplies the slashes of these schemes when they are missing; a link made of the text would not. */
const WITH_HOST = new Set(['http', 'https', 'ftp', 'ws', 'wss', 'file'])

export const uri: Constraint<string> = (argument, _, complain) => {
  expect('schemes', argument, oneOrMore(['a scheme such as "https"', value => typeof value === 'string' && /^[a-z][a-z\d+.-]*$/i.test(value)]), complain)
  const schemes = toList(argument as string[]).map(scheme => scheme.toLowerCase())
  if (schemes.length === 0) complain('schemes must not be empty')
  const starts = schemes.map(scheme => scheme + (WITH_HOST.has(scheme) ? '://' : ':'))
  return {
    params: { schemes: starts },
    test: text => {
      const start = starts.find(start => text.slice(0, start.length).toLowerCase() === start)
      // The parser would also drop or repair these characters, and the value is the text as typed.
      if (start === undefined || text.length === start.length || /[\s\p{Cc}\\]/u.test(text)) return false
      if (start.endsWith('/') && start !== 'file://' && !/^[^/?#]{1,2000}(?:[/?#]|$)/.test(text.slice(start.length))) return false
      return parses(text)
    }
  }
}

/** Once optimised, `URL.canParse` of Node 20 wrongly refuses hosts such as `bücher.example`. */
function parses (text: string): boolean {
  try {
    return new URL(text).href !== ''
  } catch {
    return false
  }
}

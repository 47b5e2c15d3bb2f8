import { parse } from 'parse5'
import { formApp } from '../support/server.js'

/** The elements of a page as a browser builds it, in tree order. */
export function elements (html) {
  const found = []
  const pending = [parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false })]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.tagName) found.push(node)
    pending.push(...((node.content ?? node).childNodes ?? []).toReversed())
  }
  return found
}

export const attr = (element, name) => element.attrs.find(attr => attr.name === name)?.value

export const textOf = node => node.value ?? (node.childNodes ?? []).map(textOf).join('')

/** What each named control shows, as `name=value`; a box only when it is ticked. */
export function shown (html) {
  return elements(html).filter(element => attr(element, 'name')?.startsWith('_formkeeper') === false).flatMap(element => {
    const pair = value => `${attr(element, 'name')}=${value}`
    const valueOf = option => attr(option, 'value') ?? textOf(option)
    if (element.tagName === 'textarea') return pair(textOf(element))
    if (element.tagName === 'select') return element.childNodes.filter(option => option.attrs && attr(option, 'selected') !== undefined).map(valueOf).map(pair)
    if (/checkbox|radio/.test(attr(element, 'type'))) return attr(element, 'checked') === undefined ? [] : pair(attr(element, 'value') ?? 'on')
    return pair(attr(element, 'value') ?? '')
  })
}

/** Gives a function from a request to the page that `reply.fillInForm` answers it with. */
export async function pageApp (t, html, form, options, pluginOptions) {
  const app = await formApp(t, form, pluginOptions, (_, reply) => reply.fillInForm(html, options))
  return async request => (await app.inject(request)).body
}

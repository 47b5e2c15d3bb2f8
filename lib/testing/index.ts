// `fastify-formkeeper/testing`: drives an app's pages as a browser with no JavaScript would.
import type { OutgoingHttpHeaders } from 'node:http'
import type { FastifyInstance, LightMyRequestResponse } from 'fastify'
import { OptionError } from '../base/errors.js'
import { anObject, aString, readOptions, show, type Complain } from '../base/options.js'
import { filterEntries } from '../base/values.js'
import { attribute, isSubmitButton, type Control, type Page, type Tag } from '../html/page.js'
import { readPage } from '../html/read.js'
import { Name } from '../names/name.js'
import { BrowserForm } from './form.js'
import { errorsIn, textIn } from './read.js'
import { bodyOf, Browser, urlencoded } from './send.js'

/** The options of `submit`. */
export interface SubmitOptions {
  /** The words, `aria-label` or value of the button to press. By default, the one that Enter presses. */
  button?: string
  /** The `id` or `name` of the form. By default, the one that has the given names and button. */
  form?: string
}

/** A page in a browser. All pages that come from one `visit` share their cookies. */
export interface VisitedPage {
  /** The path and query, after any redirects within the site. */
  readonly url: string
  readonly statusCode: number
  readonly headers: OutgoingHttpHeaders
  readonly html: string
  /** What its controls hold, by name, less `_csrf` and our own hidden inputs. */
  readonly values: Record<string, string | string[]>
  /** The messages that it shows, by the name of their control; `''` has those of the form as a whole. */
  readonly errors: Record<string, string[]>
  /** Enters these values, leaves the other controls as they are, and submits. This page stays as it is. */
  submit(values?: Record<string, unknown>, options?: SubmitOptions): Promise<VisitedPage>
  /** Goes to an address from this page, as a link would. */
  visit(url: string): Promise<VisitedPage>
}

const complain: Complain = problem => { throw new OptionError('visit', problem) }

/** Those of tokens, which differ each time. */
const OWN_NAME = /^_(?:csrf$|formkeeper)/

function formsIn (page: Page): BrowserForm[] {
  return page.forms.filter(({ root }) => root === undefined).map(tag => new BrowserForm(tag, page, complain))
}

function buttonsOf ({ controls }: BrowserForm, page: Page, words: string | undefined): Control[] {
  const buttons = controls.filter(isSubmitButton)
  if (words === undefined) return buttons.slice(0, 1)
  const wordsOf = (tag: Tag): unknown[] => ['value', 'aria-label', 'alt'].map(name => attribute(tag, name))
  return buttons.filter(({ tag }) => wordsOf(tag).includes(words) || textIn(tag, page) === words)
}

/** Each test narrows the forms down, unless it would leave none; what is wrong is then said by a later step. */
function chooseForm (page: Page, names: string[], { button, form: id }: SubmitOptions): BrowserForm {
  const tests: Array<(form: BrowserForm) => boolean> = [
    form => names.every(name => form.has(name)),
    form => button === undefined || buttonsOf(form, page, button).length > 0,
    ({ tag }) => attribute(tag, 'method')?.toLowerCase() === 'post'
  ]
  const isNamed = ({ tag }: BrowserForm): boolean => id === attribute(tag, 'id') || id === attribute(tag, 'name')
  const all = formsIn(page).filter(form => id === undefined || isNamed(form))
  const [form, other] = tests.reduce((forms, test) => forms.some(test) ? forms.filter(test) : forms, all)
  if (other !== undefined) complain('the page has several such forms: name one with the option form or button')
  return form ?? complain(`the page has no form${id === undefined ? '' : ` "${id}"`}: ${show(page.html.slice(0, 200))}`)
}

function chooseButton (form: BrowserForm, page: Page, words: string | undefined): Control | undefined {
  const [button, other] = buttonsOf(form, page, words)
  if (button === undefined && words !== undefined) complain(`the form has no button "${words}"`)
  if (other !== undefined) complain(`the form has several buttons "${words}": give the value of one`)
  if (button?.disabled === true) complain('the button is disabled')
  return button
}

function pageOf (browser: Browser, { url, response }: { url: URL, response: LightMyRequestResponse }): VisitedPage {
  const { statusCode, headers, body: html } = response
  const page = readPage(html, true)
  const bases = page.tagsIn().filter(({ name }) => name === 'base')

  function resolve (address: string): URL {
    const target = new URL(address, new URL(bases.flatMap(tag => attribute(tag, 'href') ?? [])[0] ?? '', url))
    return target.origin === url.origin ? target : complain(`${target} is on another site`)
  }

  async function submit (values: Record<string, unknown> = {}, given: SubmitOptions = {}): Promise<VisitedPage> {
    const options = readOptions(given, { button: aString, form: aString }, complain)
    const form = chooseForm(page, Object.keys(values), options)
    const button = chooseButton(form, page, options.button)
    for (const [name, value] of Object.entries(values)) form.enter(Name.read(name).bare, value)
    const setting = (name: string): string | undefined => {
      return (button && attribute(button.tag, `form${name}`)) ?? attribute(form.tag, name)
    }
    const entries = form.entries(button)
    const action = resolve(setting('action') || url.href)
    const posts = setting('method')?.toLowerCase() === 'post'
    if (!posts) action.search = urlencoded(entries)
    const body = posts ? await bodyOf(entries, setting('enctype')?.toLowerCase()) : undefined
    return pageOf(browser, await browser.load(action, url, body))
  }

  return {
    url: url.pathname + url.search,
    statusCode,
    headers,
    html,
    values: filterEntries(Object.assign({}, ...formsIn(page).map(form => form.values())), name => !OWN_NAME.test(name)),
    errors: errorsIn(page),
    submit,
    visit: async address => pageOf(browser, await browser.load(resolve(address), url))
  }
}

/** Opens a page in a new browser, which has no cookies. `headers` go with each of its requests. */
export async function visit (
  app: Pick<FastifyInstance, 'inject'>, url: string, options: { headers?: Record<string, string> } = {}
): Promise<VisitedPage> {
  const { headers = {} } = readOptions(options, { headers: anObject }, complain)
  const own = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), String(value)]))
  const browser = new Browser(app, own, complain)
  return pageOf(browser, await browser.load(new URL(url, `http://${own.host ?? 'localhost'}`)))
}

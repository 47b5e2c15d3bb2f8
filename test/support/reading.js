import { readdirSync, readFileSync } from 'node:fs'
import { defaultTreeAdapter, html as standard, parse } from 'parse5'
import { parseTree } from '../../dist/html/parse.js'
import { SourcePage } from '../../dist/html/read.js'
import { startsInTable } from '../../dist/html/tree.js'

/** The saved pages of real sites in htmlparser-benchmark, as text. */
export function * realPages () {
  const folder = new URL('../../node_modules/htmlparser-benchmark/files/', import.meta.url)
  for (const name of readdirSync(folder)) yield [name, readFileSync(new URL(name, folder), 'utf8')]
}

/** A page whose every answer comes from parse5's tree of the whole. */
export const parsedPage = html => new SourcePage(html, parseTree(html))

const at = tag => tag?.start
const listed = tag => [tag.name, tag.start, tag.end, at(tag.form), at(tag.root)]

/** Everything that a page answers, as lines of text. What needs no tree is asked before the tree is built. */
export function answersOf (page) {
  const lines = []
  const say = (...answer) => lines.push(JSON.stringify(answer))
  for (const form of page.forms) say('form', form.start, at(form.root))
  for (const { tag, name, options, ...rest } of page.controls) {
    say('control', listed(tag), name.text, rest, options.map(({ tag, ...rest }) => [tag.start, rest]))
  }
  // Each gets a page of its own, since the first answer that needs the tree would build it for the rest.
  const fresh = () => page.outline === undefined && page.html.length < 5000 ? new SourcePage(page.html) : page
  const unordered = fresh()
  say('order', unordered.inTreeOrder(unordered.controls).map(({ tag }) => tag.start))
  const [labels, { slots, rows, standIns, details, title }] = [page.labels(), page]
  for (const [list, tags] of Object.entries({ labels, slots, rows, standIns, details, title: title ? [title] : [] })) {
    for (const tag of tags) say(list, listed(tag), fresh().closing(tag), fresh().content(tag))
  }
  const all = page.tagsIn({ start: 0, end: page.html.length })
  for (const tag of all) {
    say('element', tag.name, page.extent(tag), page.closing(tag), at(page.parent(tag)), page.children(tag).map(at))
  }
  const known = new Set(all)
  const ofControls = page.controls.flatMap(({ tag, options }) => [tag, ...options.map(option => option.tag)])
  say('one object for a tag', [...page.forms, ...ofControls, ...labels, ...slots, ...rows, ...standIns, ...details].every(tag => known.has(tag)))
  return lines
}

/** The first answer in which the two readers differ, if there is one. */
export function difference (html) {
  const [ours, theirs] = [answersOf(new SourcePage(html)), answersOf(parsedPage(html))]
  const index = [...theirs, undefined].findIndex((line, index) => line !== ours[index])
  return index === -1 ? undefined : `ours:   ${ours[index]}\nparse5: ${theirs[index]}`
}

const attributeOf = (node, name) => node.attrs.find(attr => attr.name === name)?.value
const isHtml = (node, name) => node.tagName === name && node.namespaceURI === standard.NS.HTML

function * ancestry (node) {
  for (let child = node; child.parentNode; child = child.parentNode) yield [child.parentNode, child]
}

function * descendants (node) {
  for (const child of node.childNodes ?? []) yield * [child, ...descendants(child)]
}

/** The controls of the document, straight from parse5's nodes and with none of our code: the oracle's own oracle. */
export function controlsInDom (html) {
  const prefix = startsInTable(html) ? '<table>' : ''
  const openForms = new Map()
  const treeAdapter = { ...defaultTreeAdapter, onElementCreated: (node, { formElement }) => openForms.set(node, formElement) }
  const nodes = [...descendants(parse(prefix + html, { sourceCodeLocationInfo: true, scriptingEnabled: false, treeAdapter }))]
  const startOf = node => node ? node.sourceCodeLocation.startOffset - prefix.length : undefined
  const forms = nodes.filter(node => isHtml(node, 'form')).sort((a, b) => startOf(a) - startOf(b))

  function ownerOf (node) {
    const id = attributeOf(node, 'form')
    if (id !== undefined) return forms.find(form => id !== '' && attributeOf(form, 'id') === id)
    const sends = attributeOf(node, 'name') || attributeOf(node, 'formaction') !== undefined
    return openForms.get(node) ?? (sends ? [...ancestry(node)].find(([parent]) => isHtml(parent, 'form'))?.[0] : undefined)
  }
  const disables = ([parent, child]) => isHtml(parent, 'fieldset') && attributeOf(parent, 'disabled') !== undefined &&
    child !== parent.childNodes.find(node => node.tagName === 'legend')
  const textOf = node => node.childNodes.map(child => child.value ?? '').join('').replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '')

  return nodes.filter(node => ['input', 'select', 'textarea', 'button'].some(name => isHtml(node, name))).map(node => ({
    start: startOf(node),
    attrs: node.attrs.map(({ name, value }) => ({ name, value })),
    form: startOf(ownerOf(node)),
    disabled: attributeOf(node, 'disabled') !== undefined || [...ancestry(node)].some(disables),
    options: node.tagName !== 'select'
      ? []
      : [...descendants(node)].filter(node => node.tagName === 'option').map(node => attributeOf(node, 'value') ?? textOf(node))
  }))
}

/** The same, from a page. */
export function controlsInPage (page) {
  return page.inTreeOrder(page.controls.filter(({ tag, custom }) => tag.root === undefined && custom === undefined)).map(({ tag, disabled, options }) => (
    { start: tag.start, attrs: tag.attrs.map(({ name, value }) => ({ name, value })), form: at(tag.form), disabled, options: options.map(({ value }) => value) }
  ))
}

// A page of about 30 KB with 30 controls, as a template engine would give it: different on every call.
import { f } from '../dist/bundle/index.js'

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n')

const ICON = '<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="M4 6h16M4 12h16M4 18h16" stroke="currentColor"/></svg>'

const card = index => `<article class="card card--${index % 3}" id="card-${index}">
  <h3 class="card__title"><a href="/articles/${index}?from=signup&amp;page=1">Article number ${index}</a></h3>
  <p class="card__text">Members get <strong>early access</strong> to our <em>workshops</em>, a monthly letter &amp; more. Read on to learn what is new this season.</p>
  <ul class="tags"><li><a href="/tags/a">News</a></li><li><a href="/tags/b">Tips</a></li></ul><!-- card ${index} -->
</article>`

const field = (name, control) => `<div class="field"><label for="${name}">${name}</label>${control}<p class="error" data-error-for="${name}" hidden></p></div>`

/** Thirty controls for each unit of size: 17 inputs, 6 checkboxes, 3 radios, 2 selects of 12 options, a textarea and the token. */
const controls = unit => [
  repeat(17, index => field(`text${unit}_${index}`, `<input type="text" id="text${unit}_${index}" name="text${unit}_${index}" class="input" autocomplete="off">`)),
  repeat(6, index => `<label class="box"><input type="checkbox" name="boxes${unit}" value="${index}"> Box ${index}</label>`),
  repeat(3, index => `<label class="box"><input type="radio" name="radio${unit}" value="${index}"> Radio ${index}</label>`),
  repeat(2, index => field(`select${unit}_${index}`, `<select id="select${unit}_${index}" name="select${unit}_${index}">${repeat(12, option => `<option value="${option}">Option ${option}</option>`)}</select>`)),
  field(`note${unit}`, `<textarea id="note${unit}" name="note${unit}" rows="4"></textarea>`)
].join('\n')

export function pageOfSize (size) {
  const [before, after] = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>Join us</title><link rel="stylesheet" href="/site.css">
<style>.card { margin: 1rem } .card > h3 { font-size: 1.2rem }</style><script>window.ready = document.body && 1 < 2</script></head>
<body><header><nav><ul>${repeat(10 * size, index => `<li class="nav__item"><a href="/section/${index}">${ICON} Section ${index}</a></li>`)}</ul></nav></header>
<main><form method="post" action="/signup">TOKEN${repeat(size, controls)}<button>Send</button></form>${repeat(52 * size, card)}</main></body></html>`.split('TOKEN')
  // `join` gives a flat string, so that no contender pays for flattening it.
  return call => [before, `<input type="hidden" name="_csrf" value="${(call * 2654435761).toString(36)}"><p class="notice">Attempt ${call} failed</p>`, after].join('')
}

export function postOfSize (size) {
  const units = Array.from({ length: size }, (_, unit) => unit)
  const each = (count, entry) => units.flatMap(unit => Array.from({ length: count }, (_, index) => entry(unit, index)))
  const form = f.form({
    fields: Object.fromEntries([
      ...each(17, (unit, index) => [`text${unit}_${index}`, f.text({ length: { min: 3 } })]),
      ...each(2, (unit, index) => [`select${unit}_${index}`, f.int()]),
      ...units.flatMap(unit => [[`boxes${unit}`, f.selection({ of: f.int() })], [`radio${unit}`, f.int()], [`note${unit}`, f.text({ multiline: true })]])
    ])
  })
  /** Two of each unit's texts are too short, and which two depends on the call. */
  const post = call => Object.fromEntries([
    ...each(17, (unit, index) => [`text${unit}_${index}`, (index + call) % 17 < 2 ? 'x' : `Typed text ${call}`]),
    ...each(2, (unit, index) => [`select${unit}_${index}`, String(call % 12)]),
    ...units.flatMap(unit => [[`boxes${unit}`, ['1', '4']], [`radio${unit}`, '2'], [`note${unit}`, `"Fish & chips"\n<b>${call}</b>`]])
  ])
  return { form, post }
}

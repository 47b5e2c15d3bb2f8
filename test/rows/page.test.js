import qs from 'qs'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { appWith, json, urlencoded } from '../support/server.js'
import { all, elementsOf, focused, sent } from './visitor.js'

const button = value => `<button name="_formkeeper" value="${value}" formnovalidate>${value.split(':')[0]}</button>`
const inForm = content => `<form method="post">${content}<button name="save" value="1">Save</button></form>`

const PAGE = inForm(`<input name="title" autofocus>
<table>
  <tr data-row="items">
    <td><label for="qty">Quantity</label><input id="qty" name="items[0][qty]" aria-describedby="hint note">
    <td><span id="note"></span><span data-error-for="items[0][qty]" hidden></span>${button('remove:items[0]')}
  </tr>
</table><p id="hint"></p>${button('add:items')}`)

const order = f.form({ fields: { title: f.text(), items: f.list(f.group({ qty: f.int() })) } })

/** Fills a page from a post, and checks on the way that a second fill and a snapshot give the same. */
function afterPost (t, page, definition, post, options) {
  const form = definition.parse(post)
  const html = fillInForm(page, null, { form, ...options })
  t.equal(fillInForm(html, null, { form, ...options }), html, 'filling twice equals filling once')
  t.equal(fillInForm(page, null, { form: JSON.parse(JSON.stringify(form)), ...options }), html, 'so does a snapshot')
  return html
}

t.test('rows come from the submission, or else the record, or else there is one blank', async t => {
  const defaults = { title: 'T', items: [{ qty: 4 }, { qty: 5 }] }
  t.equal(sent(fillInForm(PAGE, null, { defaults })), 'title=T&items[0][qty]=4&items[1][qty]=5')
  t.equal(sent(fillInForm(PAGE, defaults)), 'title=T&items[0][qty]=4&items[1][qty]=5')
  t.equal(sent(fillInForm(PAGE, { 'items.3.qty': 1 })), 'title=&items[3][qty]=1')
  t.equal(sent(fillInForm(PAGE, new class { get items () { return [{ qty: 1 }, {}] } }())),
    'title=&items[0][qty]=1&items[1][qty]=')
  for (const items of [[], null, undefined]) t.equal(sent(fillInForm(PAGE, { items })), 'title=&items[0][qty]=')
  t.equal(sent(afterPost(t, PAGE, order, 'items[7][qty]=x&items[2][qty]=1', { defaults })),
    'title=&items[2][qty]=1&items[7][qty]=x')
  t.equal(sent(afterPost(t, PAGE, order, 'title=&items[0][qty]=4&_formkeeper=remove:items[0]', { defaults })),
    'title=&items[0][qty]=', 'the stored rows do not come back')
})

t.test('each copy has its own buttons, ids and errors', async t => {
  const html = afterPost(t, PAGE, order, 'title=T&items[0][qty]=1&items[2][qty]=x')
  t.strictSame(all(html, 'value').filter(value => value.includes(':')), ['remove:items[0]', 'remove:items[2]', 'add:items'])
  t.strictSame(all(html, 'for'), ['qty', 'qty-2'])
  t.match(all(html, 'aria-describedby'), [/^hint note$/, /^hint note-2 formkeeper-\S+$/])
  t.strictSame(elementsOf(html).filter(({ attrs }) => attrs['data-error-for']).map(({ text }) => text),
    ['', 'Qty must be a whole number'])
})

t.test('every kind of reference follows its id, and no id of the page is taken', async t => {
  const page = `<p id="a-1"></p><div data-row="r"><input id="a" name="r[0]" list="b" dirname="r[0].dir" value="#a">
    <datalist id="b"></datalist><a href="#a" headers="a  b" hx-target="#b" aria-controls="a-1"></a>
    <svg viewBox="0 0 1 1"><path id="c"/><use clip-path="url(#c)"/><g/></svg></div>`
  const copy = fillInForm(page, { r: ['#a', '#a'] }).split('</div>')[1]
  const [a, b, c] = all(copy, 'id')
  t.match([a, b, c], [/^a-1-\d+$/, /^b-1$/, /^c-1$/])
  t.strictSame(['list', 'dirname', 'value', 'href', 'headers', 'hx-target', 'aria-controls', 'clip-path'].flatMap(name => all(copy, name)),
    [b, 'r[1].dir', '#a', `#${a}`, `${a}  ${b}`, `#${b}`, 'a-1', `url(#${c})`])
  t.equal(elementsOf(copy).at(-1).node.parentNode.tagName, 'svg')
})

t.test('rows of every shape', async t => {
  const cases = [
    ['dots', '<p data-row="a"><input name="a.0.b">', { a: [{ b: 1 }, { b: 2 }] }, 'a.0.b=1&a.1.b=2'],
    ['no numbers', '<ul><li data-row="a"><input name="a[]"></ul>', { a: [1, 2] }, 'a[]=1&a[]=2'],
    ['a bare name', '<input data-row="a" name="a">', { a: [1, 2] }, 'a[]=1&a[]=2'],
    ['groups with no numbers', '<p data-row="a"><input name="a[][b]">', { a: [{ b: 1 }, { b: 2 }] }, 'a[0][b]=1&a[1][b]=2'],
    ['a list in a group', '<p data-row="u[a]"><input name="u[a][0]">', { u: { a: [1, 2] } }, 'u[a][0]=1&u[a][1]=2'],
    ['two elements', '<dl><dt data-row="a">A<dd data-row="a"><input name="a[0]"></dl>', { a: [1, 2] }, 'a[0]=1&a[1]=2'],
    ['a fragment', '<tr data-row="a"><td><textarea name="a[0]"></textarea>', { a: [1, 2] }, 'a[0]=1&a[1]=2'],
    ['two views', '<p data-row="a"><input name="a[0][b]"></p><hr><p data-row="a"><input name="a[0][c]"></p>',
      { a: [{ b: 1, c: 3 }, { b: 2, c: 4 }] }, 'a[0][b]=1&a[1][b]=2&a[0][c]=3&a[1][c]=4'],
    ['radios', '<p data-row="a"><input name="a[0][n]"><input type="radio" name="a[0][r]" value="x" checked><input type="radio" name="a[0][r]" value="y">',
      { a: [{ r: 'y' }, { r: 'x' }] }, 'a[0][n]=&a[0][r]=y&a[1][n]=&a[1][r]=x'],
    ['a radio that picks a row', '<p data-row="a"><input name="a[0]"><input type="radio" name="main" value="0">',
      { a: { 7: 'x', 9: 'y' }, main: 9 }, 'a[7]=x&a[9]=y&main=9'],
    ['nested', '<div data-row="a"><input name="a[0][n]" id="n"><p data-row="a[0][p]"><input name="a[0][p][0]" id="p"></div>',
      { a: [{ n: 1, p: [2, 3] }, { n: 4, p: [] }, { n: 5, p: [6, 7] }] },
      'a[0][n]=1&a[0][p][0]=2&a[0][p][1]=3&a[1][n]=4&a[1][p][0]=&a[2][n]=5&a[2][p][0]=6&a[2][p][1]=7']
  ]
  for (const [title, page, values, expected] of cases) {
    const html = fillInForm(page, values)
    t.equal(sent(html), expected, title)
    t.equal(fillInForm(html, values), html, `${title}, twice`)
    t.equal(new Set(all(html, 'id')).size, all(html, 'id').length)
  }
})

t.test('a record keeps its keys, and they stay text', async t => {
  const page = inForm(`<div data-row="cart"><label for="q">Q</label><input id="q" name="cart.0.qty">
    ${button('remove:cart.0')}</div>`)
  const cart = f.form({ fields: { cart: f.record(f.group({ qty: f.int() })) } })
  t.equal(sent(afterPost(t, page, cart, 'cart.52.qty=3&cart.17.qty=x')), 'cart.52.qty=3&cart.17.qty=x')
  t.equal(sent(afterPost(t, page, cart, 'cart.52.qty=3&cart.17.qty=1&_formkeeper=up:cart.17')), 'cart.17.qty=1&cart.52.qty=3')
  t.equal(sent(afterPost(t, page, cart, 'cart.52.qty=3&_formkeeper=remove:cart.52')), '', 'no key is made up')

  const keys = ['"><script>alert(1)</script>', 'a b', 'a_b', 'a.b', '$&', 'é', 'constructor', '__proto__']
  const html = fillInForm(page, null, { form: cart.parse(new URLSearchParams(keys.map(key => [`cart[${key}][qty]`, 'x']))) })
  t.strictSame([...cart.parse(new URLSearchParams(elementsOf(html).filter(({ attrs }) => attrs.id && attrs.name)
    .map(({ attrs }) => [attrs.name, attrs.value]))).rows('cart')], keys)
  t.notOk(elementsOf(html).some(({ tag }) => tag === 'script'))
  t.equal(new Set(all(html, 'id')).size, keys.length)
  t.strictSame(all(html, 'for'), all(html, 'id'))
  t.ok(all(html, 'id').every(id => /^[\w-]+$/.test(id)))
})

t.test('a row that sends nothing is still there after a post', async t => {
  const page = inForm(`<p data-row="days"><input type="checkbox" name="days[0][open]" checked></p>${button('add:days')}`)
  const week = f.form({ strict: true, ignore: 'save', fields: { days: f.list(f.group({ open: f.boolean() })) } })
  const post = sent(fillInForm(page, { days: [{ open: false }, { open: true }, { open: false }] }))
  t.strictSame(week.parse(post).values.days, [{ open: false }, { open: true }, { open: false }])

  for (const querystringParser of [undefined, qs.parse]) {
    const form = week.parse(querystringParser?.(`${post}&_formkeeper=add:days`) ?? `${post}&_formkeeper=add:days`)
    const html = fillInForm(page, null, { form })
    t.equal(fillInForm(html, null, { form }), html)
    t.equal(week.parse(sent(html)).values.days.length, 4)
    // qs closes the gaps in an array before the form sees it.
    if (!querystringParser) t.strictSame(week.parse(sent(html)).values.days.map(({ open }) => open), [false, true, false, true])
  }
})

t.test('a row of only a file survives a redirect', async t => {
  const post = new FormData()
  post.append('photos[0]', new File(['x'], 'x.txt'))
  post.append('photos[1]', new File([], ''))
  const form = (await f.form({ fields: { photos: f.list(f.file()) } }).parseAsync(post)).toJSON()
  const html = fillInForm(inForm('<p data-row="photos"><input type="file" name="photos[]"></p>'), null, { form })
  t.strictSame(all(html, 'name').filter(name => name.startsWith('photos')), ['photos[0]', 'photos[1]'])
})

t.test('a new row has the values of the template, and a stored id follows its row', async t => {
  const page = inForm(`<p data-row="items"><input type="hidden" name="items[0][id]">
    <input name="items[0][qty]" value="1"><input name="items[0][sku]" disabled></p>${button('add:items')}`)
  const defaults = { items: [{ id: 11, qty: 4, sku: 'A' }, { id: 12, qty: 5, sku: 'B' }] }
  const post = sent(fillInForm(page, null, { defaults }))
  const moved = afterPost(t, page, order, `${post}&_formkeeper=up:items[1]`, { defaults })
  t.equal(sent(moved.replaceAll(' disabled', '')),
    'items[0][id]=12&items[0][qty]=5&items[0][sku]=B&items[1][id]=11&items[1][qty]=4&items[1][sku]=A')
  const added = afterPost(t, page, order, 'items[0][id]=11&items[0][qty]=&_formkeeper=add:items', { defaults })
  t.equal(sent(added), 'items[0][id]=11&items[0][qty]=&items[1][id]=&items[1][qty]=1')
  t.equal(sent(afterPost(t, page, order, post)), post, 'with no defaults, the ids are those that were sent')
})

t.test('the focus goes to the row that changed', async t => {
  const post = 'title=T&items[0][qty]=1&items[1][qty]=2&items[2][qty]=3'
  const cases = [
    [`${post}&_formkeeper=add:items`, 'items[3][qty]'],
    [`${post}&_formkeeper=up:items[2]`, 'items[1][qty]'],
    [`${post}&_formkeeper=down:items[0]`, 'items[1][qty]'],
    [`${post}&_formkeeper=remove:items[1]`, 'items[2][qty]'],
    [`${post}&_formkeeper=remove:items[2]`, 'items[1][qty]'],
    ['items[4][qty]=1&_formkeeper=remove:items[4]', 'items[0][qty]'],
    [`${post}&_formkeeper=remove:items[9]`, 'title'],
    [post, 'title']
  ]
  for (const [post, name] of cases) t.strictSame(focused(afterPost(t, PAGE, order, post)), [name], post)

  const tags = f.form({ fields: { tags: f.list(f.text()) } })
  const ownRows = inForm(`${button('add:tags')}<input name="tags[]"><input name="tags[]" id="second">`)
  t.match(afterPost(t, ownRows, tags, 'tags[]=a&_formkeeper=add:tags'), /id="second" autofocus/)
  t.strictSame(focused(afterPost(t, inForm(button('add:tags')), tags, 'tags[]=a&_formkeeper=remove:tags[0]')), ['add:tags'])
})

t.test('a twin of the real default button goes before the row buttons', async t => {
  const twin = page => /<span hidden>(.*?)<\/span>/.exec(fillInForm(page, {}))?.[1]
  const add = button('add:items')
  t.equal(twin(inForm(add)), '<input type="submit" name="save" value="1" hidden>')
  t.equal(twin(`<form>${add}</form>`), '<input type="submit" value="" hidden>')
  t.equal(twin(`<form>${add}<button type="button"></button><button id="b" formaction="/a" disabled></button></form>`),
    '<input type="submit" formaction="/a" disabled value="" hidden>')
  t.equal(twin(`<form><button></button>${add}</form>`), undefined)
  t.equal(twin(add), undefined)
  t.equal(twin(`${add.replace('>', ' form="f">')}<form id="f"><button></button></form>`),
    '<input type="submit" form="f" value="" hidden>')
})

t.test('only the rows of the submitted form follow the submission', async t => {
  const rows = '<p data-row="items"><input name="items[0][qty]"></p>'
  const app = await appWith(t)
  const page = `<form method="post" action="/other">${rows}</form><form method="post" action="/">${rows}</form>`
  app.post('/', { config: { formkeeper: order } }, (_, reply) => reply.fillInForm(page))
  t.equal(sent((await app.inject(urlencoded('items[1][qty]=1&items[2][qty]=2'))).body),
    'items[0][qty]=&items[1][qty]=1&items[2][qty]=2')
  t.equal(sent((await app.inject(json({ items: [{ qty: 1 }, { qty: 2 }], _formkeeper: 'up:items[1]' }))).body),
    'items[0][qty]=&items[0][qty]=2&items[1][qty]=1')
})

t.test('the work stays within the limits', async t => {
  const many = count => new URLSearchParams(Array.from({ length: count }, (_, index) => [`items[${index}][qty]`, '1']))
  t.equal(all(fillInForm(PAGE, many(1500)), 'data-row').length, 1000)
  const snapshot = { ...order.parse('').toJSON(), input: Object.fromEntries(many(1500)) }
  t.equal(all(fillInForm(PAGE, null, { form: snapshot }), 'data-row').length, 1000)
  t.equal(sent(fillInForm(PAGE, new URLSearchParams('items[999999999][qty]=1'))), 'title=&items[999999999][qty]=1')

  const app = await appWith(t, { limits: { rows: 2 } })
  const page = '<div data-row="a"><p data-row="a[0]"><input name="a[0][0]"></div>'
  app.post('/', (_, reply) => reply.fillInForm(page))
  t.equal(sent((await app.inject(json({ a: [[1, 2, 3], [4, 5], [6]] }))).body), 'a[0][0]=1&a[0][1]=2&a[1][0]=4&a[1][1]=5')
  for (const a of [Array(1001).fill([]), Array(11).fill(Array(1000).fill(1))]) {
    t.throws(() => fillInForm(page, { a }), { code: 'FST_FORMKEEPER_LIMIT' }, 'stored rows are never cut short')
  }
})

t.test('a row that cannot be repeated is an error that names its line', async t => {
  const cases = [
    ['<p data-row="item"><input name="items[0][qty]"></p>', 'no control named like item[0]'],
    ['<p data-row="items"><input name="qty"></p>', 'no control named like items[0]'],
    ['<p data-row><input name="items[0][qty]"></p>', 'no control'],
    ['<p data-row="items"><input name="items[0][a]"><input name="items[1][a]"></p>', 'two rows'],
    ['<form data-row="items"><input name="items[0]"></form>', 'inside its form'],
    ['<section><div data-row="items"><input name="items[0]"></section>', 'no </div>'],
    ['<div data-row="items"><input name="items[0]"><p data-row="tags"><input name="tags[0]"></div>', 'must start with'],
    ['<p data-row="items"><input name="items[0][a]"><p data-row="items[0][b]"><input name="items[0][b][0]">', 'must lie inside']
  ]
  for (const [row, problem] of cases) {
    const fill = () => fillInForm(`<h1></h1>\r\n\n${row}`, { items: [] })
    t.throws(fill, { code: 'FST_FORMKEEPER_ROW', message: 'on line 3' }, row)
    t.throws(fill, { message: problem })
  }
})

t.test('stored rows are read under a nested name, and from a Set', async t => {
  const page = inForm(`<p data-row="o[items]"><input type="hidden" name="o[items][0][id]"><input name="o[items][0][made]" disabled>${button('up:o[items][0]')}</p>`)
  const definition = f.form({ fields: { 'o[items]': f.list(f.group({ id: f.int() })) } })
  const rows = [{ id: 7, made: 'May' }, { id: 8, made: 'June' }]
  const shown = html => elementsOf(html).filter(({ attrs }) => attrs.name?.startsWith('o[')).map(({ attrs }) => attrs.value)
  for (const defaults of [{ 'o[items]': rows }, { 'o.items': rows }, { o: { items: new Set(rows) } }]) {
    t.strictSame(shown(fillInForm(page, null, { defaults })), ['7', 'May', '8', 'June'])
    const moved = afterPost(t, page, definition, 'o[items][0][id]=7&o[items][1][id]=8&_formkeeper=up:o[items][1]', { defaults })
    t.strictSame(shown(moved), ['8', 'June', '7', 'May'])
  }
  t.equal(sent(fillInForm('<input name="user[tags][0]"><input name="user[tags][1]">', { 'user[tags]': ['a', 'b'] })), 'user[tags][0]=a&user[tags][1]=b')
  t.equal(sent(fillInForm('<p data-row="o[cart]"><input name="o[cart][0]"></p>', { 'o[cart]': {} })), '', 'an empty record has no row')
})

t.test("a key that cannot stand in a name is an error if it is stored, and no row if it is a visitor's", async t => {
  const page = inForm('<p data-row="cart"><input name="cart[0]"></p>')
  const definition = f.form({ fields: { cart: f.record(f.int()) } })
  for (const key of ['a]b', 'a[b]', '', 'k'.repeat(257)]) {
    const cart = { 5: 1, [key]: 2 }
    t.throws(() => fillInForm(page, null, { defaults: { cart } }), { code: 'FST_FORMKEEPER_ROW', message: 'stored key' })
    const html = fillInForm(page, null, { form: definition.parse({ cart }), errors: 'insert' })
    t.equal(sent(html), 'cart[5]=1')
    t.match(html, 'was not recognised')
  }
})

t.test('odd keys and numbers give the same page when it is filled twice', async t => {
  const form = f.form({ fields: { r: f.record(f.group({ q: f.int() })), tags: f.list(f.int()) } })
  const page = inForm('<p data-row="r"><input id="q" name="r[0][q]"></p><p data-row="tags"><input id="t" name="tags[]"></p>')
  for (const [post, expected = post] of [
    ['r[a.b][q]=x&r[a][q]=1&tags[]=1'], ['r[a][q]=1&r[*][q]=x&tags[]=1'], ['r[*][q]=x&tags[]=1'],
    ['tags[2]=1&tags[3]=x'], ['tags[0]=1&tags[1]=x'], ['tags[]=1&tags[]=x']
  ]) {
    const html = afterPost(t, page, form, post, { errors: 'insert' })
    t.equal(sent(html), expected)
    t.strictSame(elementsOf(html).filter(({ attrs }) => attrs['aria-invalid']).map(({ attrs }) => attrs.value), ['x'])
    t.equal(html.match(/must be a whole number/g).length, 1)
  }
})

t.test('a nested list that is never sent follows its stored row', async t => {
  const page = inForm(`<div data-row="l"><input type="hidden" name="l[0][id]">
    <p data-row="l[0][log]"><input name="l[0][log][0]" disabled></p>${button('up:l[0]')}</div>${button('add:l')}`)
  const form = f.form({ fields: { l: f.list(f.group({ id: f.int({ optional: true }) })) } })
  const defaults = { l: [{ id: 7, log: ['a'] }, { id: 8, log: ['b', 'c', 'd'] }] }
  const shown = post => sent(afterPost(t, page, form, post, { defaults }).replaceAll(' disabled', ''))
  t.equal(shown('l[0][id]=7&l[1][id]=8&_formkeeper=up:l[1]'), 'l[0][id]=8&l[0][log][0]=b&l[0][log][1]=c&l[0][log][2]=d&l[1][id]=7&l[1][log][0]=a')
  t.equal(shown('l[0][id]=7&l[1][id]=8&_formkeeper=remove:l[0]'), 'l[1][id]=8&l[1][log][0]=b&l[1][log][1]=c&l[1][log][2]=d')
  t.equal(shown('l[0][id]=7&_formkeeper=add:l'), 'l[0][id]=7&l[0][log][0]=a&l[1][id]=&l[1][log][0]=', 'a new row has none of them')
})

t.test('rows that hold only passwords survive a snapshot, in their order', async t => {
  const page = inForm('<p data-row="r"><input type="password" name="r[]"></p><p data-row="k"><input type="password" name="k[0][pin]"><input type="checkbox" name="k[0][on]"></p>')
  const form = f.form({ fields: { r: f.list(f.password()), k: f.record(f.group({ pin: f.password(), on: f.boolean() })) } })
  for (const post of ['r[]=S&r[]=S&k[b][pin]=S&k[a][on]=on&k[c][pin]=S', { r: ['S', 'S'], k: { b: { pin: 'S' }, a: { on: true }, c: { pin: 'S' } } }]) {
    const html = afterPost(t, page, form, post)
    t.strictSame(all(html, 'name').filter(name => /^r|pin/.test(name)), ['r[]', 'r[]', 'k[b][pin]', 'k[a][pin]', 'k[c][pin]'])
    t.notMatch(JSON.stringify(form.parse(post)), '"S"')
  }
})

t.test('the first display numbers a row whose key is a stand-in', async t => {
  const page = inForm(`<p data-row="items"><input name="items[N][qty]"></p>${button('add:items')}`)
  t.equal(sent(fillInForm(page, null)), 'items[0][qty]=')
})

t.test('the focus passes over a control that is not shown', async t => {
  for (const [open, close] of [['<div hidden>', '</div>'], ['<div inert>', '</div>'], ['<details>', '</details>'], ['<dialog>', '</dialog>']]) {
    const page = inForm(`<div data-row="items">${open}<input name="items[0][note]">${close}<input name="items[0][qty]"></div>`)
    t.strictSame(focused(afterPost(t, page, order, 'items[0][qty]=1&_formkeeper=add:items')), ['items[1][qty]'])
    const inside = afterPost(t, `${open}${page}${close}`, order, 'items[0][qty]=1&_formkeeper=add:items')
    t.strictSame(focused(inside), ['items[1][qty]'], 'a script may show the whole form')
  }
})

t.test("a data-row of the page's own is left alone", async t => {
  const page = '<div data-row="3"><input name="cell[3]"></div><div data-row="header"></div><p data-row="q"><input name="q">'
  t.equal(fillInForm(page, { q: '' }), page)
})

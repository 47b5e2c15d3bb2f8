import t from 'tap'
import { Name } from '../../dist/names/name.js'
import { Patterns } from '../../dist/names/patterns.js'

const { read } = Name

t.test('a name has its segments, and one spelling that reads back', async t => {
  for (const [text, keys, id] of [
    ['a', ['a'], 'a'], ['a[0].b', ['a', '0', 'b'], 'a.0.b'], ['a[b][]', ['a', 'b', ''], 'a.b'], ['a[][b]', ['a', '', 'b'], 'a[].b'],
    ['r[a.b][q]', ['r', 'a.b', 'q'], 'r[a.b].q'], ['a]b[c]', ['a]b', 'c'], 'a]b.c'],
    ['a[b', ['a[b'], 'a[b'], ['a..b', ['a..b'], 'a..b'], ['[a]', ['[a]'], '[a]'], ['a[b]c[]', ['a[b]c', ''], 'a[b]c']
  ]) {
    const name = read(text)
    t.strictSame([name.text, name.segments.map(({ key }) => key), name.id], [text, keys, id])
    t.ok(read(id).is(name.bare), text)
  }
  t.equal(read(`a${'[b]'.repeat(100_000)}`).depth, 65, 'the work for a deep name is bounded')
})

t.test('it is asked for its parent, its row, its box, and whether it fits', async t => {
  const name = read('order.items[2][dob(3i)]')
  t.strictSame([name.parent.text, name.row.text, name.box.date.text, name.box.part], ['order.items[2]', 'order.items[2]', 'order.items[2][dob]', 'day'])
  t.strictSame(['order[items]', 'order.item', 'order.items.2.x'].map(outer => name.isWithin(read(outer))), [true, false, false])
  t.strictSame(['r.*.q', 'r.*', 'r.a.b.q'].map(pattern => read('r[a.b][q]').fits(read(pattern))), [true, false, false])

  const patterns = new Patterns()
  for (const pattern of ['r', 'r.*.q', 's.0']) patterns.add(read(pattern), pattern)
  t.strictSame(['r[a.b][q][x]', 'r[a][z]', 's[1]', 's'].map(text => patterns.around(read(text))), ['r.*.q', 'r', undefined, undefined])
})

import Fastify from 'fastify'
import t from 'tap'
import { checkPage } from 'fastify-formkeeper/check'
import { invitation } from '../../examples/htmx/app.ts'
import examples from '../../examples/index.ts'
import { invoice } from '../../examples/order/invoice.ts'
import { profile } from '../../examples/redirect/app.ts'
import { signup } from '../../examples/signup/app.ts'
import { claim } from '../../examples/static/app.ts'
import { note } from '../../examples/turbo/app.ts'

t.test('each page fits its definition', async t => {
  const app = Fastify().register(examples)
  t.teardown(() => app.close())
  const forms = [
    ['signup/', signup], ['static/', claim], ['order/new', invoice], ['redirect/', profile], ['htmx/', invitation],
    ['turbo/', note]
  ]
  for (const [path, form] of forms) t.strictSame(checkPage((await app.inject(`/${path}`)).body, form), [], path)
})

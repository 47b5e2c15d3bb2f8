import { f } from 'fastify-formkeeper'

const colours = [{ value: 'r', label: 'Red' }, { value: 'g', label: 'Green' }, { value: 'b', label: 'Blue' }]
const towns = [{ value: 1, label: 'Leeds', group: 'England' }, { value: 2, label: 'Bangor', group: 'Wales' }, { value: 3, label: 'York', group: 'England' }]

/** Every builder, and every control that one can have. */
export const everything = f.form({
  fields: {
    name: f.text({ label: 'Full name', hint: 'As in your passport', autocomplete: 'name' }),
    story: f.text({ control: 'textarea' }),
    secret: f.password({ optional: true, autocomplete: 'new-password' }),
    email: f.email(),
    site: f.uri(),
    blog: f.uri({ defaultScheme: 'https' }),
    age: f.int({ gte: 18 }),
    pets: f.uint({ step: 2 }),
    height: f.float(),
    rent: f.decimal({ currency: 'EUR', gte: 0 }),
    rate: f.decimal({ step: '0.25' }),
    day: f.date({ lte: 'today' }),
    born: f.date({ label: 'Date of birth', parts: true, hint: 'For example, 27 3 2007', autocomplete: 'bday' }),
    month: f.month(),
    week: f.week(),
    time: f.time(),
    moment: f.datetime({ timeZone: 'Europe/Berlin' }),
    news: f.boolean({ default: true, hint: 'Once a month' }),
    terms: f.boolean({ accepted: true }),
    smoker: f.boolean({ present: true }),
    driver: f.boolean({ control: 'select', optional: true }),
    by: f.choice({ label: 'Contact by', values: [{ value: 'phone', label: 'Phone' }, { value: 'post', label: 'Post' }], hint: 'Choose one' }),
    phone: f.text({ definedIf: { by: 'phone' } }),
    town: f.choice({ values: towns }),
    eyes: f.choice({ values: colours, control: 'radios', optional: true }),
    colours: f.selection({ values: colours, count: [1, 2] }),
    visited: f.selection({ values: towns }),
    lived: f.selection({ values: towns, control: 'select' }),
    numbers: f.selection({ of: f.int() }),
    photo: f.file({ stored: true, accept: 'image/*' }),
    scans: f.selection({ of: f.file() }),
    token: f.text({ control: 'hidden', default: 'abc' }),
    address: f.group({ street: f.text(), city: f.text({ optional: true }) }, { hint: 'Where you live' }),
    items: f.list(f.group({ what: f.text(), colour: f.choice({ values: () => colours }), gift: f.boolean() }, { label: 'Item' }), { count: [1, 3] }),
    aliases: f.list(f.text({ label: 'Alias' }), { count: { min: 1 } }),
    prices: f.record(f.int()),
    votes: f.record(f.group({ points: f.int() }), { keys: f.choice({ values: colours.slice(0, 2) }) })
  }
})

/** Values of `everything`, as it gives them. */
export const record = {
  name: 'Ada "<b>" Lovelace',
  story: 'One\nTwo',
  secret: undefined,
  email: 'ada@example.com',
  site: 'https://example.com/',
  blog: 'https://example.org',
  age: 36,
  pets: 4,
  height: 1.65,
  rent: '950.50',
  rate: '1.75',
  day: '2024-02-29',
  born: '1815-12-10',
  month: '2024-07',
  week: '2024-W27',
  time: '14:30:15',
  moment: new Date('2024-07-31T12:30:45Z'),
  news: false,
  terms: true,
  smoker: false,
  driver: true,
  by: 'phone',
  phone: '0123',
  town: 2,
  eyes: undefined,
  colours: ['r', 'b'],
  visited: [3, 2],
  lived: [1, 2],
  numbers: [5, 6, 7, 8],
  photo: undefined,
  scans: [],
  token: 'xyz',
  address: { street: 'St James Square', city: undefined },
  items: [{ what: 'Pen', colour: 'g', gift: true }, { what: 'Ink', colour: 'b', gift: false }],
  aliases: ['AAL', 'Countess'],
  prices: { small: 1, large: 2 },
  votes: { r: { points: 3 }, g: { points: 0 } }
}

export const pageWith = (head = '', main = '') => `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Form</title>${head}</head>
<body class="govuk-template__body"><main ${main}><h1 class="govuk-heading-l">Form</h1><form method="post">
<div data-fields-for="*"></div>
<button id="save" class="govuk-button btn btn-primary">Save</button></form></main></body></html>`

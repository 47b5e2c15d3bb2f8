// The Welsh here is model-translated.
import { f } from 'fastify-formkeeper'
import { journey } from 'fastify-formkeeper/journey'

const address = f.group({
  street: f.text({ label: { en: 'Street', cy: 'Stryd' } }),
  town: f.text({ label: { en: 'Town', cy: 'Tref' } })
}, { label: { en: 'Address', cy: 'Cyfeiriad' }, optional: true })

export const permit = journey()
  .step('kind', {
    fields: {
      kind: f.choice({
        label: { en: 'Type of permit', cy: 'Math o drwydded' },
        values: [{ value: 'resident', label: { en: 'Resident', cy: 'Preswylydd' } }, { value: 'business', label: { en: 'Business', cy: 'Busnes' } }]
      })
    }
  })
  .step('you', {
    fields: {
      name: f.text({ label: { en: 'Full name', cy: 'Enw llawn' }, autocomplete: 'name' }),
      born: f.date({
        label: { en: 'Date of birth', cy: 'Dyddiad geni' },
        hint: { en: 'For example, 27 3 1990', cy: 'Er enghraifft, 27 3 1990' },
        messages: { lte: { en: 'You must be 17 or older', cy: 'Rhaid i chi fod yn 17 oed neu’n hŷn' } },
        parts: true,
        lte: { years: -17 },
        timeZone: 'Europe/London',
        autocomplete: 'bday'
      })
    }
  }, { when: { kind: 'resident' } })
  .step('addresses', {
    fields: { addresses: f.list(address, { label: { en: 'Previous addresses', cy: 'Cyfeiriadau blaenorol' }, count: { max: 3 } }) }
  }, { when: { kind: 'resident' } })
  .step('business', {
    fields: { name: f.text({ label: { en: 'Name of the business', cy: 'Enw’r busnes' }, autocomplete: 'organization' }) }
  }, { when: { kind: 'business' } })
  .step('contact', {
    fields: {
      by: f.choice({
        label: { en: 'Way to contact you', cy: 'Ffordd o gysylltu â chi' },
        values: [{ value: 'email', label: { en: 'Email', cy: 'E-bost' } }, { value: 'post', label: { en: 'Post', cy: 'Post' } }]
      }),
      email: f.email({ label: { en: 'Email address', cy: 'Cyfeiriad e-bost' }, definedIf: { by: 'email' }, autocomplete: 'email' })
    }
  })
  .step('reason', {
    fields: {
      reason: f.text({ label: { en: 'Your reason', cy: 'Eich rheswm' }, control: 'textarea', length: { max: 5000 } }),
      proof: f.file({ label: { en: 'Proof of address', cy: 'Prawf o gyfeiriad' }, accept: 'image/*,.pdf' })
    }
  })

export const WORDS = {
  en: {
    service: 'Apply for a parking permit',
    kind: 'Which permit do you need?',
    you: 'About you',
    addresses: 'Where have you lived in the last three years?',
    business: 'About the business',
    contact: 'How should we contact you?',
    reason: 'Why do you need a permit?',
    check: 'Check your answers',
    sent: 'Application complete',
    reference: 'Your reference number',
    back: 'Back',
    go: 'Continue',
    send: 'Accept and send'
  },
  cy: {
    service: 'Gwneud cais am drwydded barcio',
    kind: 'Pa drwydded sydd ei hangen arnoch?',
    you: 'Amdanoch chi',
    addresses: 'Ble rydych chi wedi byw yn ystod y tair blynedd diwethaf?',
    business: 'Am y busnes',
    contact: 'Sut dylem gysylltu â chi?',
    reason: 'Pam mae angen trwydded arnoch?',
    check: 'Gwiriwch eich atebion',
    sent: 'Cais wedi’i gwblhau',
    reference: 'Eich cyfeirnod',
    back: 'Yn ôl',
    go: 'Parhau',
    send: 'Derbyn ac anfon'
  }
}

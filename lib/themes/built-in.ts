import { BOOTSTRAP_FIELDS, GOVUK_FIELDS } from './built-in-fields.js'
import type { Theme } from './theme.js'

const bootstrap: Theme = {
  control: { '*': 'is-invalid', '.input-group > .form-floating': 'is-invalid' },
  wrapper: { '.input-group': 'has-validation' },
  // Without `d-block`, Bootstrap shows a message only after a failed sibling, which that of a list does not have.
  message: { tag: 'div', class: 'invalid-feedback d-block' },
  places: [
    { inside: '.input-group' },
    // These lie side by side, and a message in one would push it out of line.
    { after: '.form-check-inline, .btn-group, .btn-group-vertical, .formkeeper-date' },
    { inside: '.form-floating, .form-check' }
  ],
  summary: {
    html: '<div class="alert alert-danger" role="alert"><h2 class="alert-heading h5">{title}</h2>{list}</div>',
    listClass: 'mb-0',
    linkClass: 'alert-link'
  },
  file: {
    noteClass: 'form-text d-block',
    wrapperClass: 'form-check',
    boxClass: 'form-check-input',
    labelClass: 'form-check-label',
    after: '.input-group'
  },
  fields: BOOTSTRAP_FIELDS
}

const govuk: Theme = {
  control: {
    '.govuk-input': 'govuk-input--error',
    '.govuk-textarea': 'govuk-textarea--error',
    '.govuk-select': 'govuk-select--error',
    '.govuk-file-upload': 'govuk-file-upload--error'
  },
  wrapper: { '.govuk-form-group': 'govuk-form-group--error' },
  message: { tag: 'p', class: 'govuk-error-message', prefixClass: 'govuk-visually-hidden' },
  places: [
    // Other controls lie in these two when a box reveals them.
    { control: '.govuk-radios__input', before: '.govuk-radios' },
    { control: '.govuk-checkboxes__input', before: '.govuk-checkboxes' },
    { before: '.govuk-date-input' },
    { before: '.govuk-input__wrapper, .govuk-file-upload-wrapper, .govuk-drop-zone' },
    { before: '*' }
  ],
  describeFieldset: true,
  summary: {
    html: '<div class="govuk-error-summary" data-module="govuk-error-summary"><div role="alert">' +
      '<h2 class="govuk-error-summary__title">{title}</h2><div class="govuk-error-summary__body">{list}</div>' +
      '</div></div>',
    listClass: 'govuk-list govuk-error-summary__list',
    inside: '.govuk-grid-column-two-thirds, main'
  },
  file: {
    noteClass: 'govuk-body govuk-!-display-block govuk-!-margin-top-2 govuk-!-margin-bottom-2',
    wrapperClass: 'govuk-checkboxes__item',
    boxClass: 'govuk-checkboxes__input',
    labelClass: 'govuk-label govuk-checkboxes__label',
    after: '.govuk-file-upload-wrapper, .govuk-drop-zone'
  },
  fields: GOVUK_FIELDS,
  titlePrefix: true
}

export const BUILT_IN_THEMES = { bootstrap, govuk }

import type { FieldMarkup } from './fields.js'

function bootstrapFieldset (legend: string, content: string = '{items}'): string {
  return `<fieldset class="mb-3"{attributes}><legend class="${legend}">{label}</legend>{hint}${content}</fieldset>`
}

const BOOTSTRAP_BOX = '<input class="form-check-input"{attributes}>' +
  '<label class="form-check-label" for="{id}">{label}</label>'

export const BOOTSTRAP_FIELDS: Partial<FieldMarkup> = {
  field: '<div class="mb-3"><label class="form-label" for="{id}">{label}</label>{control}{hint}</div>',
  hint: '<div class="form-text mb-1" id="{id}">{text}</div>',
  input: '<input class="form-control"{attributes}>',
  file: '<input class="form-control"{attributes}>',
  textarea: '<textarea class="form-control"{attributes} rows="5"></textarea>',
  select: '<select class="form-select"{attributes}>{items}</select>',
  boolean: `<div class="mb-3 form-check">${BOOTSTRAP_BOX}{hint}</div>`,
  radios: bootstrapFieldset('form-label fs-6'),
  checkboxes: bootstrapFieldset('form-label fs-6'),
  radio: `<div class="form-check">${BOOTSTRAP_BOX}</div>`,
  checkbox: `<div class="form-check">${BOOTSTRAP_BOX}</div>`,
  heading: '<div class="fw-semibold mt-1" id="{id}">{label}</div>',
  date: bootstrapFieldset('form-label fs-6', '<div class="row g-2 formkeeper-date">{items}</div>'),
  datePart: '<div class="col-auto"><label class="form-label small" for="{id}">{label}</label>' +
    '<input class="form-control"{attributes} size="{width}"></div>',
  group: bootstrapFieldset('fs-5'),
  list: bootstrapFieldset('fs-5', '{items}{button}'),
  row: '<fieldset class="border rounded p-3 mb-3"{attributes}><legend class="fs-6 fw-semibold">{label}</legend>' +
    '{items}{button}</fieldset>',
  shortRow: '<div class="mb-3"{attributes}>{items}{button}</div>',
  button: '<button class="btn btn-outline-secondary btn-sm"{attributes}>{label}</button>',
  answer: '<div class="row border-bottom py-2"><dt class="col-sm-4">{label}</dt><dd class="col-sm-6 mb-0">{text}</dd>' +
    '<dd class="col-sm-2 mb-0 text-sm-end"><a{attributes}>{change}</a></dd></div>'
}

const inFormGroup = (content: string): string => `<div class="govuk-form-group">${content}</div>`

function govukFieldset (content: string, size?: 's' | 'm', attributes: string = '{attributes}'): string {
  const legend = `govuk-fieldset__legend${size === undefined ? '' : ` govuk-fieldset__legend--${size}`}`
  return `<fieldset class="govuk-fieldset"${attributes}>` +
    `<legend class="${legend}">{label}</legend>{hint}${content}</fieldset>`
}

const govukItems = (kind: string, items: string): string => `<div class="${kind}" data-module="${kind}">${items}</div>`

function govukItem (kind: string, more: string = ''): string {
  return `<div class="${kind}__item"><input class="${kind}__input"{attributes}>` +
    `<label class="govuk-label ${kind}__label" for="{id}">{label}</label>${more}</div>`
}

function govukReveal (kind: string): string {
  return `<div class="${kind}__conditional ${kind}__conditional--hidden" id="{id}">{items}</div>`
}

export const GOVUK_FIELDS: Partial<FieldMarkup> = {
  field: inFormGroup('<label class="govuk-label" for="{id}">{label}</label>{hint}{control}'),
  hint: '<div class="govuk-hint" id="{id}">{text}</div>',
  booleanHint: '<div class="govuk-hint govuk-checkboxes__hint" id="{id}">{text}</div>',
  input: '<input class="govuk-input"{attributes}>',
  file: '<input class="govuk-file-upload"{attributes}>',
  textarea: '<textarea class="govuk-textarea"{attributes} rows="5"></textarea>',
  select: '<select class="govuk-select"{attributes}>{items}</select>',
  // GOV.UK has no such component, and its select is one line high.
  multiple: '<select class="govuk-textarea"{attributes}>{items}</select>',
  boolean: inFormGroup(govukItems('govuk-checkboxes', govukItem('govuk-checkboxes', '{hint}'))),
  radios: inFormGroup(govukFieldset(govukItems('govuk-radios', '{items}'))),
  checkboxes: inFormGroup(govukFieldset(govukItems('govuk-checkboxes', '{items}'))),
  radio: govukItem('govuk-radios'),
  checkbox: govukItem('govuk-checkboxes'),
  heading: '<p class="govuk-body govuk-!-font-weight-bold govuk-!-margin-bottom-2" id="{id}">{label}</p>',
  radioReveal: govukReveal('govuk-radios'),
  checkboxReveal: govukReveal('govuk-checkboxes'),
  date: inFormGroup(
    govukFieldset('<div class="govuk-date-input">{items}</div>', undefined, ' role="group"{attributes}')
  ),
  datePart: '<div class="govuk-date-input__item">' + inFormGroup(
    '<label class="govuk-label govuk-date-input__label" for="{id}">{label}</label>' +
    '<input class="govuk-input govuk-date-input__input govuk-input--width-{width}"{attributes}>'
  ) + '</div>',
  group: inFormGroup(govukFieldset('{items}', 'm')),
  list: inFormGroup(govukFieldset('{items}{button}', 'm')),
  row: `<div class="govuk-form-group"{attributes}>${govukFieldset('{items}{button}', 's', '')}</div>`,
  button: '<button class="govuk-button govuk-button--secondary govuk-!-margin-top-3 govuk-!-margin-bottom-3" ' +
    'data-module="govuk-button"{attributes}>{label}</button>',
  answersClass: 'govuk-summary-list',
  answer: '<div class="govuk-summary-list__row"><dt class="govuk-summary-list__key">{label}</dt>' +
    '<dd class="govuk-summary-list__value">{text}</dd><dd class="govuk-summary-list__actions">' +
    '<a class="govuk-link" href="{href}">{change}<span class="govuk-visually-hidden"> {label}</span></a></dd></div>',
  numbersAsText: true
}

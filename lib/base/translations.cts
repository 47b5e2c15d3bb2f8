// CommonJS, because `require` is the only way to read a file late and synchronously that bundlers can follow.
// Under a loader such as tsx, the bare `require` may fail where `module.require` does not.
export = {
  de: () => module.require('./locales/de.json'),
  es: () => module.require('./locales/es.json'),
  fr: () => module.require('./locales/fr.json'),
  it: () => module.require('./locales/it.json'),
  ja: () => module.require('./locales/ja.json'),
  ko: () => module.require('./locales/ko.json'),
  nl: () => module.require('./locales/nl.json'),
  pl: () => module.require('./locales/pl.json'),
  pt: () => module.require('./locales/pt.json'),
  ru: () => module.require('./locales/ru.json'),
  zh: () => module.require('./locales/zh.json')
}

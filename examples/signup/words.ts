// The page's own words. The German and Japanese here and in messages/ are model-translated.
const en = {
  title: 'Create an account',
  problem: 'There is a problem',
  username: 'Username',
  email: 'Email',
  age: 'Age',
  topics: 'Topics (one or two)',
  news: 'News',
  tips: 'Tips',
  events: 'Events',
  password: 'Password',
  confirm: 'Password again',
  terms: 'I accept the terms',
  submit: 'Sign up',
  welcome: 'Welcome'
}

const de: typeof en = {
  title: 'Konto erstellen',
  problem: 'Bitte prüfen Sie Ihre Angaben',
  username: 'Benutzername',
  email: 'E-Mail',
  age: 'Alter',
  topics: 'Themen (eins oder zwei)',
  news: 'Neuigkeiten',
  tips: 'Tipps',
  events: 'Veranstaltungen',
  password: 'Passwort',
  confirm: 'Passwort wiederholen',
  terms: 'Ich akzeptiere die Bedingungen',
  submit: 'Registrieren',
  welcome: 'Willkommen'
}

const ja: typeof en = {
  title: 'アカウントの作成',
  problem: '入力内容をご確認ください',
  username: 'ユーザー名',
  email: 'メールアドレス',
  age: '年齢',
  topics: 'トピック（1つか2つ）',
  news: 'ニュース',
  tips: 'ヒント',
  events: 'イベント',
  password: 'パスワード',
  confirm: 'パスワード（確認）',
  terms: '利用規約に同意します',
  submit: '登録する',
  welcome: 'ようこそ'
}

export function wordsFor (locale: string): typeof en {
  return { de, ja }[new Intl.Locale(locale).language] ?? en
}

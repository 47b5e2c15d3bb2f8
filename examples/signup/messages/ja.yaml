signup:
  username:
    present: ユーザー名を決めてください
    taken: このユーザー名は使われています。別の名前にしてください
  topics:
    count: トピックを1つか2つ選んでください
  terms:
    accepted: 続けるには利用規約に同意してください
  samePassword:
    same: 同じパスワードを2回入力してください
LABELS:
  username: ユーザー名
  email: メールアドレス
  age: 年齢
  topics: トピック
  password: パスワード
  confirm: パスワード（確認）
  terms: 利用規約

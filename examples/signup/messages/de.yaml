signup:
  username:
    present: Wählen Sie einen Benutzernamen
    taken: Dieser Benutzername ist vergeben. Wählen Sie einen anderen
  topics:
    count: Wählen Sie ein oder zwei Themen
  terms:
    accepted: Akzeptieren Sie die Bedingungen, um fortzufahren
  samePassword:
    same: Geben Sie zweimal dasselbe Passwort ein
LABELS:
  username: Benutzername
  email: E-Mail
  age: Alter
  topics: Themen
  password: Passwort
  confirm: Passwort wiederholen
  terms: Bedingungen

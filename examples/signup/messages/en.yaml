signup:
  username:
    present: Choose a username
    taken: That username is taken. Choose another
  topics:
    count: Choose one or two topics
  terms:
    accepted: Accept the terms to go on
  samePassword:
    same: Enter the same password twice
LABELS:
  confirm: Password again

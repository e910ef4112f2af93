.namespace ['Greeting']

# Greets everyone in an array of names, or the world if it is empty.
.sub 'text_for'
    .param pmc names

    .local string everyone
    everyone = 'world'
    unless names goto greet
    everyone = join ' and ', names
  greet:
    $S0 = concat 'Hello, ', everyone
    $S0 .= '!'
    .return ($S0)
.end

.const int LIMIT = 3
#          ^ constant
.sub 'walk'
#     ^ function
  .param pmc list
  .local pmc step
  say list
  #   ^ variable.parameter
  say LIMIT
  #   ^ constant
  list.'push'(1)
  #   ^ punctuation.delimiter
  #     ^ function.method
  step()
  # <- variable
  'walk'(list)
  # <- function
  step = new ['Hash']
  #      ^ function.builtin
  #            ^ string
  $S0 = $S1 . $S2
  #         ^ operator
  goto list
  #    ^ label
  list:
  # <- label
.end
.sub other
  say list
  #   ^ variable
.end

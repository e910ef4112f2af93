.include 'sizes.pasm'
# <- keyword.import
#         ^ string
.macro twice(body)
# <- keyword.directive
#      ^ function.macro
#            ^ variable.parameter
  .label $again:
  #       ^ label
  .body
  # ^ constant.macro
.endm
.sub greet :method
# <- keyword.function
#    ^ function
#           ^ attribute
  .param int count
  #      ^ type.builtin
  #          ^ variable.parameter
  $S0 = utf8:"a\tb"
  # <- variable.builtin
  #   ^ operator
  #     ^ type
  #            ^ string.escape
  top:
  # <- label
  count += 1.5
  # <- variable.parameter
  #     ^ operator
  #        ^ number
  say self
  # <- function.builtin
  #   ^ variable.builtin
  if count < .LIMIT goto top
  # <- keyword
  #           ^ constant.macro
  #                      ^ label
  .twice({ report(count) })
  # ^ function.macro
  #        ^ function
  .return ()
  # <- keyword.return
.end
# <- keyword.function

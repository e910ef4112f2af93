.namespace ['Shapes'; 'Square']
#                      ^ definition.module
.macro_const SIDES 4
#            ^ definition.constant
.const int CORNERS = 4
#          ^ definition.constant
.macro twice(body)
#      ^ definition.macro
  .body
.endm
.sub area :method
#    ^ definition.method
  .globalconst int EDGES = 4
  #                ^ definition.constant
  $I0 = square(2)
  #     ^ reference.call
  self.'draw'()
  #     ^ reference.call
  .twice({ 'report'() })
  # ^ reference.call
  #         ^ reference.call
.end
.sub 'get_string' :vtable
#     ^ definition.method
.end
.sub square :anon # not a :method
#    ^ definition.function
.end
.sub 'report'
#     ^ definition.function
.end

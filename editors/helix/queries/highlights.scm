; Up to Helix 25.01 the first pattern to capture a node wins, and since then the last.
; So no node is captured by two patterns here.

((identifier) @variable.builtin
  (#eq? @variable.builtin "self"))

([
  (local_directive (identifier) @variable)
  (assignment (identifier) @variable)
  (compound_assignment (identifier) @variable)
  (global_assignment (identifier) @variable)
  (instruction (identifier) @variable)
  (op_expression (identifier) @variable)
  (unary_expression (identifier) @variable)
  (binary_expression (identifier) @variable)
  (conditional_statement condition: (identifier) @variable)
  (comparison (identifier) @variable)
  (null_test (identifier) @variable)
  (key (identifier) @variable)
  (slice (identifier) @variable)
  (call invocant: (identifier) @variable)
  (call method: (identifier) @variable)
  (argument (identifier) @variable)
  (receiver_list (receiver (identifier) @variable))
  (get_result_directive (receiver (identifier) @variable))
  (call_directive (identifier) @variable)
  (invocant_directive (identifier) @variable)
  (lex_directive (identifier) @variable)
  (macro_argument (identifier) @variable)
]
  (#not-eq? @variable "self"))

; In `a = new ['Hash']` the op parses as a variable with a key.
((keyed (identifier) @function.builtin)
  (#any-of? @function.builtin
    "new" "root_new" "newclass" "get_class" "get_namespace" "get_hll_namespace" "get_root_namespace"))

((keyed (identifier) @variable)
  (#not-any-of? @variable
    "self" "new" "root_new" "newclass" "get_class" "get_namespace" "get_hll_namespace" "get_root_namespace"))

(register) @variable.builtin
(op_name) @function.builtin
(type) @type.builtin
(flag_name) @attribute

(comment) @comment.line
(pod) @comment.block.documentation
(ignored_text) @comment.block
[(end_marker) (data_marker)] @keyword.directive

[(string) (heredoc_body) (data_text)] @string
(heredoc_start) @string.special
(escape_sequence) @constant.character.escape
(encoding) @type
(integer) @constant.numeric.integer
(float) @constant.numeric.float

(sub_header name: (identifier) @function)
(call callee: (identifier) @function)
(param_directive (receiver target: (identifier) @variable.parameter))
(const_directive name: (identifier) @constant)

(label name: (identifier) @label)
(goto_statement label: (identifier) @label)
(conditional_statement label: (identifier) @label)
[(macro_label_name) (macro_label_reference)] @label

(macro_reference) @function.macro
(macro_definition name: (identifier) @function.macro)
(macro_parameters (identifier) @variable.parameter)
(macro_const_directive name: (identifier) @constant)

["if" "unless"] @keyword.control.conditional
"goto" @keyword.control
"null" @keyword.operator

[".sub" ".end" ".pcc_sub" ".emit" ".eom"] @keyword.function

[".return" ".yield" ".tailcall"] @keyword.control.return

[".include" ".loadlib"] @keyword.control.import

[".param" ".local" ".sym" ".macro_local" ".lex" ".const" ".globalconst"] @keyword.storage.type

[
  ".macro" ".endm" ".macro_const" ".label" ".constant"
  ".namespace" ".endnamespace" ".HLL" ".HLL_map" ".pragma" ".annotate" ".file" ".line"
  ".set_arg" ".set_return" ".set_yield" ".arg" ".invocant"
  ".call" ".pcc_call" ".meth_call" ".nci_call" ".get_result" ".get_results" ".result"
  (block_directive)
] @keyword.directive

["=" "=>" ".."] @operator
(_ operator: _ @operator)

["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";"] @punctuation.delimiter
(call ["." "->"] @punctuation.delimiter)

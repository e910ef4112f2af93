; Where two patterns capture one node, the later wins.

(identifier) @variable

((identifier) @variable.builtin
  (#eq? @variable.builtin "self"))

(register) @variable.builtin
(op_name) @function.builtin
(type) @type.builtin
(flag_name) @attribute

[(comment) (ignored_text)] @comment
(pod) @comment.documentation

[(string) (heredoc_body) (data_text)] @string
(heredoc_start) @string.special
(escape_sequence) @string.escape
(encoding) @type
[(integer) (float)] @number

(sub_header name: [(identifier) (string)] @function)
(call callee: [(identifier) (string)] @function)
(call method: (string) @function.method)
(param_directive (receiver target: (identifier) @variable.parameter))
(const_directive name: (identifier) @constant)

; In `a = new ['Hash']` the op parses as a variable with a key.
((assignment value: (keyed base: (identifier) @function.builtin))
  (#any-of? @function.builtin
    "new" "root_new" "newclass" "get_class" "get_namespace" "get_hll_namespace" "get_root_namespace"))

(label name: (identifier) @label)
(goto_statement label: (identifier) @label)
(conditional_statement label: (identifier) @label)
[(macro_label_name) (macro_label_reference)] @label

(macro_reference) @constant.macro
(macro_call name: (macro_reference) @function.macro)
(macro_definition name: (identifier) @function.macro)
(macro_parameters (identifier) @variable.parameter)
(macro_const_directive name: (identifier) @constant.macro)

["if" "unless" "goto" "null"] @keyword

[".sub" ".end" ".pcc_sub" ".emit" ".eom"] @keyword.function

[".return" ".yield" ".tailcall"] @keyword.return

[".include" ".loadlib"] @keyword.import

[
  ".macro" ".endm" ".macro_const" ".macro_local" ".label" ".constant"
  ".param" ".local" ".sym" ".lex" ".const" ".globalconst"
  ".namespace" ".endnamespace" ".HLL" ".HLL_map" ".pragma" ".annotate" ".file" ".line"
  ".set_arg" ".set_return" ".set_yield" ".arg" ".invocant"
  ".call" ".pcc_call" ".meth_call" ".nci_call" ".get_result" ".get_results" ".result"
  (block_directive) (end_marker) (data_marker)
] @keyword.directive

["=" "=>" ".."] @operator
(_ operator: _ @operator)

["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";"] @punctuation.delimiter
(call ["." "->"] @punctuation.delimiter)

; Where two patterns tag one name, the earlier wins.

; A tags query may have no helper capture, so the flag is found in the text of the sub's first line.
((comment)* @doc
  .
  (sub_definition (sub_header name: [(identifier) (string)] @name)) @definition.method
  (#match? @definition.method "^[^#\\n]*[ \\t,'\"]:(method|vtable)\\b")
  (#strip! @doc "^#+\\s*")
  (#select-adjacent! @doc @definition.method))

((comment)* @doc
  .
  (sub_definition (sub_header name: [(identifier) (string)] @name)) @definition.function
  (#strip! @doc "^#+\\s*")
  (#select-adjacent! @doc @definition.function))

((comment)* @doc
  .
  (macro_definition name: (identifier) @name) @definition.macro
  (#strip! @doc "^#+\\s*")
  (#select-adjacent! @doc @definition.macro))

(pcc_sub_directive (label name: (identifier) @name)) @definition.function

(macro_const_directive name: (identifier) @name) @definition.constant
(const_directive ".globalconst" name: (identifier) @name) @definition.constant
(source_file (const_directive name: (identifier) @name) @definition.constant)

(namespace_directive path: (key (string) @name .)) @definition.module

((call callee: [(identifier) (string)] @name) @reference.call
  (#is-not? local))

(call method: (string) @name) @reference.call
(macro_call name: (macro_reference) @name) @reference.call

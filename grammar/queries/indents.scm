; In nvim-treesitter's dialect. Helix has another.

([(sub_definition) (macro_definition)] @indent.begin
  (#set! indent.immediate 1))

[(macro_arguments) (macro_parameters) (macro_block)] @indent.begin

; A macro or a block whose end is not typed yet.
(ERROR [".macro" (sub_header)]) @indent.begin
(ERROR "{" @indent.begin)

; Code outside a sub, as in PASM, is indented as if in one.
((source_file
  [(instruction) (assignment) (compound_assignment) (goto_statement) (conditional_statement) (call)] @indent.begin)
  (#set! indent.immediate 1)
  (#set! indent.start_at_same_line 1))

((source_file (label) @indent.begin)
  (#set! indent.immediate 1))

(sub_definition (end_directive [".end" ".eom"] @indent.branch @indent.end))
".endm" @indent.branch @indent.end
(macro_arguments ")" @indent.branch @indent.end)
(macro_parameters ")" @indent.branch)
(macro_block "}" @indent.branch @indent.end)

(sub_definition (label) @indent.branch)
(macro_body (label) @indent.branch)
(macro_block (label) @indent.branch)

; Their text must stay put. `auto` sees to that only from the second line, so `branch` takes the first back out.
[(heredoc_body) (pod) (ignored_text) (data_text)] @indent.auto @indent.branch

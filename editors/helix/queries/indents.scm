; `extend` covers the line break after a sub whose `.end` is not typed yet.
(sub_definition) @indent @extend
(sub_definition (end_directive) @outdent @extend.prevent-once)

[(macro_definition) (macro_arguments) (macro_parameters) (macro_block)] @indent

; A macro whose `.endm` is not typed yet.
(ERROR ".macro") @indent @extend

".endm" @outdent
(macro_arguments ")" @outdent)
(macro_parameters ")" @outdent)
(macro_block "}" @outdent)

; A label stands out from the code. Aligned to itself, it is not taken as the measure for the next line.
(label) @align @anchor

[(sub_definition) (macro_definition) (macro_block) (heredoc_body) (pod)] @fold

[(sub_definition) (macro_definition) (macro_block) (heredoc_body) (pod) (end_section) (data_section)] @fold

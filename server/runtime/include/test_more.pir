# Include this inside a sub. It loads Test::More and puts its assertions in that sub's namespace.
# Programs reuse the three locals, so their names are fixed.

    .local pmc curr_namespace, test_namespace, exports

    load_bytecode 'Test/More.pbc'
    test_namespace = get_root_namespace ['parrot'; 'Test'; 'More']
    curr_namespace = get_namespace
    exports = split "\n", <<'NAMES'
diag
dies_ok
done_testing
is
is_deeply
is_null
isa_ok
isnt
like
lives_ok
nok
ok
plan
skip
skip_all
substring
throws_like
throws_substring
throws_type
todo
NAMES
    # The heredoc's last line break leaves an empty name.
    delete exports[-1]
    test_namespace.'export_to'(curr_namespace, exports)

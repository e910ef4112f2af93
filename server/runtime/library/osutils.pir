=head1 osutils

Files, folders, paths and commands, as plain subs.

    load_bytecode 'osutils.pbc'
    mkpath('out/text')
    spew('out/text/hello.txt', "hello\n", 'verbose' => 1)

A sub that takes C<verbose> prints what it does. One that fails throws an exception that names the file.
Subs whose names start with C<_> are private.

=cut

.namespace []

.sub '_load_osutils' :anon :load :init
    load_bytecode 'osutils/text.pbc'
    load_bytecode 'osutils/reporting.pbc'
    load_bytecode 'osutils/process.pbc'
    load_bytecode 'osutils/paths.pbc'
    load_bytecode 'osutils/status.pbc'
    load_bytecode 'osutils/contents.pbc'
    load_bytecode 'osutils/entries.pbc'
    load_bytecode 'osutils/glob.pbc'
.end

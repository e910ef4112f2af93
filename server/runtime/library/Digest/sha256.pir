=head1 NAME

Digest::SHA256 - the SHA-256 checksum

=head1 SYNOPSIS

    load_bytecode 'Digest/sha256.pbc'
    sum = sha256sum('Hello')
    text = sha256_hex(sum)

=head1 DESCRIPTION

Each character counts as one byte. A string with a character above 255 counts as its UTF-8.

The subs are in the language's root namespace, and as C<_sha256sum>, C<_sha256_hex> and C<_sha256_print> in C<Digest>. An
object of the class C<Digest;SHA256> keeps its latest checksum.

=cut

.namespace []

.sub '_define_class' :anon :load :init
    $P0 = newclass ['Digest'; 'SHA256']
    addattribute $P0, 'context'
    $P0 = get_global 'sha256sum'
    set_global ['Digest'], '_sha256sum', $P0
    $P0 = get_global 'sha256_hex'
    set_global ['Digest'], '_sha256_hex', $P0
    $P0 = get_global 'sha256_print'
    set_global ['Digest'], '_sha256_print', $P0
.end

=head2 sha256sum(data)

Gives the checksum as an array of eight 32-bit words.

=cut

.sub 'sha256sum'
    .param string data
    $P0 = new ['PirToolsCodec']
    .tailcall $P0.'sha256'(data)
.end

=head2 sha256_hex(sum)

Gives a checksum in hexadecimal.

=cut

.sub 'sha256_hex'
    .param pmc sum
    $S0 = repeat '%08x', 8
    $S0 = sprintf $S0, sum
    .return ($S0)
.end

=head2 sha256_print(sum)

Prints a checksum in hexadecimal, with no line feed, and returns that text.

=cut

.sub 'sha256_print'
    .param pmc sum
    $S0 = 'sha256_hex'(sum)
    print $S0
    .return ($S0)
.end

.namespace ['Digest'; 'SHA256']

=head2 sha_sum(data)

Keeps the checksum of the data, and returns it as an array of words.

=cut

.sub 'sha_sum' :method
    .param string data
    $P0 = 'sha256sum'(data)
    setattribute self, 'context', $P0
    .return ($P0)
.end

=head2 sha_hex()

Gives the latest checksum in hexadecimal.

=cut

.sub 'sha_hex' :method
    $P0 = getattribute self, 'context'
    .tailcall 'sha256_hex'($P0)
.end

=head2 sha_print()

Prints the latest checksum in hexadecimal, on a line, and returns that text.

=cut

.sub 'sha_print' :method
    $S0 = self.'sha_hex'()
    say $S0
    .return ($S0)
.end

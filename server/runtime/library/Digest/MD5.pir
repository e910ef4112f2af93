=head1 NAME

Digest::MD5 - the MD5 checksum

=head1 SYNOPSIS

    load_bytecode 'Digest/MD5.pbc'
    sum = _md5sum('Hello')
    text = _md5_hex(sum)

=head1 DESCRIPTION

Each character counts as one byte. A string with a character above 255 counts as its UTF-8.

The subs are in the language's root namespace, and as C<_md5sum>, C<_md5_hex> and C<_md5_print> in C<Digest>. An
object of the class C<Digest;MD5> keeps its latest checksum.

=cut

.namespace []

.sub '_define_class' :anon :load :init
    $P0 = newclass ['Digest'; 'MD5']
    addattribute $P0, 'context'
    $P0 = get_global '_md5sum'
    set_global ['Digest'], '_md5sum', $P0
    $P0 = get_global '_md5_hex'
    set_global ['Digest'], '_md5_hex', $P0
    $P0 = get_global '_md5_print'
    set_global ['Digest'], '_md5_print', $P0
.end

=head2 _md5sum(data)

Gives the checksum as an array of four 32-bit words.

=cut

.sub '_md5sum'
    .param string data
    $P0 = new ['PirToolsCodec']
    .tailcall $P0.'md5'(data)
.end

=head2 _md5_hex(sum)

Gives a checksum in hexadecimal.

=cut

.sub '_md5_hex'
    .param pmc sum
    .local pmc words, bytes
    .local int word, shift_by
    bytes = new ['ResizableIntegerArray']
    words = iter sum
  next_word:
    word = shift words
    shift_by = 0
  next_byte:
    # MD5 puts each word's low byte first.
    $I0 = word >> shift_by
    $I0 &= 0xff
    push bytes, $I0
    shift_by += 8
    if shift_by < 32 goto next_byte
    if words goto next_word
    $S0 = repeat '%02x', 16
    $S0 = sprintf $S0, bytes
    .return ($S0)
.end

=head2 _md5_print(sum)

Prints a checksum in hexadecimal, with no line feed, and returns that text.

=cut

.sub '_md5_print'
    .param pmc sum
    $S0 = '_md5_hex'(sum)
    print $S0
    .return ($S0)
.end

.namespace ['Digest'; 'MD5']

=head2 md5sum(data)

Keeps the checksum of the data, and returns it as an array of words.

=cut

.sub 'md5sum' :method
    .param string data
    $P0 = '_md5sum'(data)
    setattribute self, 'context', $P0
    .return ($P0)
.end

=head2 md5_hex()

Gives the latest checksum in hexadecimal.

=cut

.sub 'md5_hex' :method
    $P0 = getattribute self, 'context'
    .tailcall '_md5_hex'($P0)
.end

=head2 md5_print()

Prints the latest checksum in hexadecimal, on a line, and returns that text.

=cut

.sub 'md5_print' :method
    $S0 = self.'md5_hex'()
    say $S0
    .return ($S0)
.end

=head1 NAME

MIME::Base64 - encodes and decodes Base64

=head1 SYNOPSIS

    load_bytecode 'MIME/Base64.pbc'
    encode = get_hll_global ['MIME'; 'Base64'], 'encode_base64'
    text = encode('Hello')

=cut

.namespace ['MIME'; 'Base64']

.const int LINE_WIDTH = 76

=head2 encode_base64(data)

Encodes the bytes that the string has in its own encoding. A line feed follows each 57 bytes, or 76 characters.

=cut

.sub 'encode_base64'
    .param string data
    .local pmc text
    .local string digits, line
    .local int position, size
    $P0 = new ['PirToolsCodec']
    digits = $P0.'encode_base64'(data)
    size = length digits
    text = new ['StringBuilder']
    position = 0
  next:
    if position >= size goto done
    line = substr digits, position, LINE_WIDTH
    push text, line
    position += LINE_WIDTH
    if position > size goto done
    $I0 = index line, '='
    if $I0 >= 0 goto done
    push text, "\n"
    goto next
  done:
    $S0 = text
    .return ($S0)
.end

=head2 decode_base64(text, encoding?)

Gives the bytes as a string in that encoding, by default ASCII; use C<binary> for any bytes. Characters that are not
Base64 are ignored, and so is everything after a C<=>.

=cut

.sub 'decode_base64'
    .param string text
    .param string encoding :optional
    $P0 = new ['PirToolsCodec']
    .tailcall $P0.'decode_base64'(text, encoding)
.end

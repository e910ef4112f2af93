=head1 NAME

URI::Escape - percent-encodes text for a URI

=head1 SYNOPSIS

    load_bytecode 'URI/Escape.pbc'
    encode = get_hll_global ['URI'; 'Escape'], 'percent_encode_component'
    query = encode('fish & chips')

=cut

.namespace ['URI'; 'Escape']

# The two sets of RFC 3986.
.const string UNRESERVED = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~'
.const string RESERVED = ":/?#[]@!$&'()*+,;="

=head2 percent_encode(text)

Encodes a whole URI: the characters that give it its structure, such as C</> and C<?>, stay.

=cut

.sub 'percent_encode'
    .param string text
    $S0 = UNRESERVED
    $S0 .= RESERVED
    .tailcall 'percent_encode_except'(text, $S0)
.end

=head2 percent_encode_component(text)

Encodes one part of a URI: only letters, digits and C<-._~> stay.

=cut

.sub 'percent_encode_component'
    .param string text
    .tailcall 'percent_encode_except'(text, UNRESERVED)
.end

=head2 percent_encode_except(text, kept)

Encodes the text as UTF-8, but for the ASCII characters in C<kept>.

=cut

.sub 'percent_encode_except'
    .param string text
    .param string kept
    .local pmc encoded, codes
    .local int code
    encoded = new ['StringBuilder']
    $P0 = box text
    codes = iter $P0
  next:
    unless codes goto done
    code = shift codes
    $S0 = chr code
    if code > 127 goto encode
    $I0 = index kept, $S0
    if $I0 >= 0 goto append
  encode:
    $S0 = '_percent_encoded'($S0)
  append:
    push encoded, $S0
    goto next
  done:
    $S0 = encoded
    .return ($S0)
.end

.sub '_percent_encoded' :anon
    .param string character
    .local pmc bytes, values
    $I0 = find_encoding 'utf8'
    character = trans_encoding character, $I0
    bytes = new ['ByteBuffer']
    bytes = character
    values = new ['ResizableIntegerArray']
    bytes = iter bytes
  next:
    $I0 = shift bytes
    push values, $I0
    if bytes goto next
    $I0 = elements values
    $S0 = repeat '%%%02X', $I0
    $S0 = sprintf $S0, values
    .return ($S0)
.end

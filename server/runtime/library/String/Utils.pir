=head1 NAME

String::Utils - removes line endings, and reads digits in any radix

=head1 SYNOPSIS

    load_bytecode 'String/Utils.pbc'
    chomp = get_hll_global ['String'; 'Utils'], 'chomp'
    line = chomp(line)

=cut

.include 'cclass.pasm'

.namespace ['String'; 'Utils']

=head2 chomp(text, separator?)

Gives the text without the separators at its end. The default separator is a line feed.

=cut

.sub 'chomp'
    .param string text
    .param string separator :optional
    .param int has_separator :opt_flag
    .local int width, start
    if has_separator goto measure
    separator = "\n"
  measure:
    width = length separator
    if width == 0 goto done
  next:
    start = length text
    start -= width
    if start < 0 goto done
    $S0 = substr text, start
    if $S0 != separator goto done
    text = substr text, 0, start
    goto next
  done:
    .return (text)
.end

=head2 convert_string_to_int(text, radix?, position?)

Reads the digits at the position, and returns their value and how many there were. The radix is a number up to 36, or
one of C<b>, C<o>, C<d> and C<x>. It defaults to 10.

=cut

.sub 'convert_string_to_int'
    .param string text
    .param string radix_name :optional
    .param int has_radix :opt_flag
    .param int start :optional
    .local int radix, position, size, value, digit
    radix = 10
    unless has_radix goto read
    radix = '_radix_named'(radix_name)
  read:
    size = length text
    position = start
    value = 0
  next:
    if position >= size goto done
    $S0 = substr text, position, 1
    digit = index '0123456789abcdefghijklmnopqrstuvwxyz', $S0
    if digit >= 0 goto have_digit
    digit = index '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ', $S0
    if digit < 0 goto done
  have_digit:
    if digit >= radix goto done
    value *= radix
    value += digit
    inc position
    goto next
  done:
    $I0 = position - start
    .return (value, $I0)
.end

.sub '_radix_named' :anon
    .param string name
    .local int radix
    $S0 = downcase name
    radix = 2
    if $S0 == 'b' goto done
    radix = 8
    if $S0 == 'o' goto done
    radix = 10
    if $S0 == 'd' goto done
    radix = 16
    if $S0 == 'x' goto done
    radix = name
    if radix > 0 goto done
    $S0 = 'Invalid radix: ' . name
    die $S0
  done:
    .return (radix)
.end

=head2 convert_digits_to_string(text, radix?, position?)

Reads the code point at the position, or a list of them such as C<[41,42]>. Returns their characters, and how much of
the text was read. The radix is as for C<convert_string_to_int>.

=cut

.sub 'convert_digits_to_string'
    .param string text
    .param string radix :optional
    .param int has_radix :opt_flag
    .param int start :optional
    .local string characters, mark
    .local int position, code, width
    if has_radix goto read
    radix = 'd'
  read:
    characters = ''
    (mark, position) = '_next_mark'(text, start)
    if position != start goto single
    if mark == '[' goto next_in_list
  single:
    (code, width) = 'convert_string_to_int'(text, radix, start)
    characters = chr code
    .return (characters, width)

  next_in_list:
    inc position
    (mark, position) = '_next_mark'(text, position)
    (code, width) = 'convert_string_to_int'(text, radix, position)
    if width == 0 goto after_digits
    $S0 = chr code
    characters .= $S0
    position += width
    (mark, position) = '_next_mark'(text, position)
  after_digits:
    if mark == ',' goto next_in_list
    if mark != ']' goto unclosed
    width = position - start
    inc width
    .return (characters, width)
  unclosed:
    $P0 = new ['ResizablePMCArray']
    push $P0, position
    push $P0, mark
    $S0 = sprintf "Missing close ']' at offset %d, found '%s'", $P0
    die $S0
.end

# Returns the first character from there on that is no space, or '' at the end, and its position.
.sub '_next_mark' :anon
    .param string text
    .param int position
    $I0 = length text
    position = find_not_cclass .CCLASS_WHITESPACE, text, position, $I0
    $S0 = ''
    if position >= $I0 goto done
    $S0 = substr text, position, 1
  done:
    .return ($S0, position)
.end

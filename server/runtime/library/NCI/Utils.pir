=head1 NAME

NCI::Utils - passes strings and command lines to C functions

=head1 SYNOPSIS

    load_bytecode 'NCI/Utils.pbc'
    ncifunc = get_hll_global ['NCI'; 'Utils'], 'ncifunc'
    null process
    strlen = ncifunc(process, 'strlen', 'lt')
    size = strlen('Hello')

=cut

.include 'datatypes.pasm'

.namespace ['NCI'; 'Utils']

.const int RESULT = -1

=head2 ncifunc(library, name, signature)

Finds a C function as C<dlfunc> does, and gives an Undef if there is none. In the signature, C<t> is a C string.

=cut

.sub 'ncifunc'
    .param pmc library
    .param string name
    .param string signature
    # Unlike Parrot 8's, this VM's `dlfunc` knows `t`.
    $P0 = dlfunc library, name, signature
    .return ($P0)
.end

=head2 dlfancy(library, name, signature)

Another name for C<ncifunc>.

=cut

.sub 'dlfancy'
    .param pmc library
    .param string name
    .param string signature
    .tailcall 'ncifunc'(library, name, signature)
.end

=head2 call_with_cstring(function, positions...)

Wraps a function that works on pointers. The arguments at those positions, counted from 0, are passed as C strings
that last for the call. The position -1 makes a string of the result.

=cut

.sub 'call_with_cstring' :subid('nci_utils_wrap')
    .param pmc function
    .param pmc positions :slurpy
    .lex 'function', function
    .lex 'positions', positions
    .const 'Sub' wrapper = 'nci_utils_wrapper'
    $P0 = newclosure wrapper
    .return ($P0)
.end

.sub '_call_wrapped' :anon :subid('nci_utils_wrapper') :outer('nci_utils_wrap')
    .param pmc arguments :slurpy
    .local pmc function, positions, results
    .local int position, returns_string
    function = find_lex 'function'
    positions = find_lex 'positions'
    positions = iter positions
    returns_string = 0
  next:
    unless positions goto call
    position = shift positions
    if position != RESULT goto convert_argument
    returns_string = 1
    goto next
  convert_argument:
    $P0 = arguments[position]
    if null $P0 goto next
    $P0 = '_to_c_string'($P0)
    arguments[position] = $P0
    goto next
  call:
    (results :slurpy) = function(arguments :flat)
    unless returns_string goto done
    $P0 = results[0]
    $S0 = '_from_c_string'($P0)
    results[0] = $S0
  done:
    .return (results :flat)
.end

.sub '_to_c_string' :anon
    .param string text
    $P0 = new ['ByteBuffer']
    $P0 = text
    push $P0, 0
    .return ($P0)
.end

.sub '_from_c_string' :anon
    .param pmc pointer
    unless null pointer goto read
    .return ('')
  read:
    null $P0
    $P0 = dlfunc $P0, 'Parrot_str_new', 'SppI'
    $P1 = getinterp
    .tailcall $P0($P1, pointer, 0)
.end

=head2 call_toolkit_init(function, argv, program_name?)

Calls a C function of the form C<void init(int *argc, char **argv)>, and returns a new array of the arguments that it
left. If C<argv> lacks the program's name, give that too; the result then lacks it as well.

=cut

.sub 'call_toolkit_init'
    .param pmc function
    .param pmc argv
    .param string program_name :optional
    .param int has_program_name :opt_flag
    .local pmc words, count, c_argv, results
    words = new ['ResizableStringArray']
    unless has_program_name goto copy
    push words, program_name
  copy:
    $P0 = iter argv
  next_word:
    unless $P0 goto call
    $S0 = shift $P0
    push words, $S0
    goto next_word

  call:
    c_argv = '_to_c_array'(words)
    $I0 = elements words
    count = box $I0
    # A signature with `3` changes `count`. One with DATATYPE_REF_FLAG returns the new value.
    (results :slurpy) = function(count, c_argv)
    unless results goto read_back
    count = results[-1]
  read_back:
    words = '_from_c_array'(c_argv, count)
    unless has_program_name goto done
    unless words goto done
    delete words[0]
  done:
    .return (words)
.end

# As for `main`, a null pointer ends the array.
.sub '_to_c_array' :anon
    .param pmc words
    .local pmc fields, array
    .local int position, size
    size = elements words
    fields = new ['ResizablePMCArray']
    position = 0
  next_field:
    push fields, .DATATYPE_CSTR
    push fields, 0
    push fields, 0
    inc position
    if position <= size goto next_field
    array = new ['ManagedStruct'], fields
    position = 0
  next_word:
    if position == size goto done
    $S0 = words[position]
    array[position] = $S0
    inc position
    goto next_word
  done:
    .return (array)
.end

.sub '_from_c_array' :anon
    .param pmc array
    .param int size
    .local pmc words
    .local int position
    words = new ['ResizableStringArray']
    position = 0
  next:
    if position >= size goto done
    $S0 = array[position]
    push words, $S0
    inc position
    goto next
  done:
    .return (words)
.end

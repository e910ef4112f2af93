=head1 NAME

data_json - reads JSON

=head1 SYNOPSIS

    load_language 'data_json'
    json = compreg 'data_json'
    code = json.'compile'('[1, 2, 3]')
    data = code()

=cut

.HLL 'data_json'

.namespace ['JSON'; 'Compiler']

.sub '_register' :anon :load
    $P0 = newclass ['JSON'; 'Compiler']
    $P0 = new $P0
    compreg 'data_json', $P0
.end

=head2 compile(text)

Gives a sub that returns the JSON text's value, made anew on each call. Text that is not JSON is an error here.

=cut

.sub 'compile' :method :subid('data_json_compile')
    .param string text
    .param pmc options :slurpy :named
    $I0 = exists options['target']
    unless $I0 goto check
    die "The 'target' option of data_json is not supported"
  check:
    $P0 = new 'PirToolsCodec'
    $P0.'parse_json'(text)
    .lex 'text', text
    .const 'Sub' value = 'data_json_value'
    $P0 = newclosure value
    .return ($P0)
.end

.sub '_value' :anon :subid('data_json_value') :outer('data_json_compile')
    $S0 = find_lex 'text'
    $P0 = new 'PirToolsCodec'
    .tailcall $P0.'parse_json'($S0)
.end

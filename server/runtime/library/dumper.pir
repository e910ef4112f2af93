# Prints nested data, through the class in Data/Dumper.pir.

.namespace []

# Takes the value, then optionally its name and the text of one level of indentation.
.sub '_dumper'
    .param pmc arguments :slurpy
    $P0 = '_global_dumper'()
    $P0.'dumper'(arguments :flat)
.end

# From now on `_dumper` calls `sub(style, label, value)` for values of a type, given by name or number.
.sub '_register_dumper'
    .param pmc type
    .param pmc sub
    $P0 = '_global_dumper'()
    $P0.'registerDumper'(type, sub)
.end

.sub '_global_dumper'
    .local pmc dumper
    load_bytecode 'Data/Dumper.pbc'
    dumper = get_root_global ['parrot'; 'Data'; 'Dumper'], 'global'
    unless null dumper goto done
    dumper = root_new ['parrot'; 'Data'; 'Dumper']
    set_root_global ['parrot'; 'Data'; 'Dumper'], 'global', dumper
  done:
    .return (dumper)
.end

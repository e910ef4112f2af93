# Stands in for parrot_config. Scripts match on the form of its output.

.sub main :main
    .param pmc keys
    .local pmc config
    load_bytecode 'config.pbc'
    config = '_config'()
    $S0 = shift keys
    unless keys goto usage
    $S0 = keys[0]
    if $S0 == '--help' goto usage
    if $S0 == '--dump' goto dump
    $I0 = elements keys
    if $I0 > 1 goto list
    .tailcall show(config, $S0, 0)

  usage:
    say 'Usage: parrot_config KEY... | --dump'
    .return ()

  dump:
    keys = new 'ResizablePMCArray'
    $P0 = iter config
  collect:
    unless $P0 goto sort
    $S0 = shift $P0
    push keys, $S0
    goto collect
  sort:
    keys.'sort'()

  list:
    unless keys goto done
    $S0 = shift keys
    show(config, $S0, 1)
    goto list
  done:
.end

.sub show
    .param pmc config
    .param string key
    .param int with_key
    .local string value
    $I0 = exists config[key]
    unless $I0 goto missing
    value = config[key]
    if with_key goto pair
    say value
    .return ()
  pair:
    print key
    print " => '"
    print value
    say "'"
    .return ()
  missing:
    print " no such key: '"
    print key
    say "'"
.end

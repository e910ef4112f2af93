=head1 NAME

config - the build configuration

=head1 SYNOPSIS

    load_bytecode 'config.pbc'
    $P0 = _config()
    $S0 = $P0['bindir']

=cut

.include 'iglobals.pasm'

.namespace []

=over

=item C<_config()>

Gives the configuration as a read-only hash. Its paths lead to the stand-ins for Parrot's tools. If you have a
Parrot, the keys that pir-tools lacks, such as C<cc>, come from that.

=back

=cut

.sub '_config'
    .local pmc merged, own, keys
    merged = '_config_of_parrot'()
    $P0 = getinterp
    own = $P0[.IGLOBALS_CONFIG_HASH]
    keys = iter own
  next_key:
    unless keys goto done
    $S0 = shift keys
    $S1 = own[$S0]
    merged[$S0] = $S1
    goto next_key
  done:
    $P0 = box 1
    setprop merged, '_ro', $P0
    .return (merged)
.end

# Empty if there is no Parrot, or if its configuration is in a format that can't be read.
.sub '_config_of_parrot' :anon
    .local string path
    $P0 = getinterp
    $P0 = $P0[.IGLOBALS_CONFIG_HASH]
    path = $P0['libdir']
    path .= '/include/config.fpmc'
    push_eh unreadable
    $P0 = root_new ['parrot'; 'FileHandle']
    $P0.'encoding'('binary')
    $S0 = $P0.'readall'(path)
    $P1 = thaw $S0
    pop_eh
    .return ($P1)
  unreadable:
    pop_eh
    $P1 = root_new ['parrot'; 'Hash']
    .return ($P1)
.end

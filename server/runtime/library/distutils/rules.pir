# Rules, as in `make`: a hash from each target to its source or its array of sources.

.namespace []

# Calls `recipe(target, sources, extra...)` for each target that is not newer than its sources.
.sub '_make_targets'
    .param pmc rules
    .param pmc recipe
    .param pmc extra :slurpy
    .local pmc targets, sources
    .local string target
    targets = 'in_build_order'(rules)
  next_target:
    unless targets goto done
    target = shift targets
    sources = '_sources_of'(rules, target)
    $I0 = 'newer'(target, sources)
    if $I0 goto next_target
    'make_target'(target, sources, recipe, extra)
    goto next_target
  done:
.end

.sub '_sources_of'
    .param pmc rules
    .param string target
    $P0 = rules[target]
    $P0 = '_list_of'($P0)
    if $P0 goto done
    '_fail'("The target '%s' has no source", target)
  done:
    .return ($P0)
.end

.sub 'make_target' :anon
    .param string target
    .param pmc sources
    .param pmc recipe
    .param pmc extra
    .local pmc problem
    .local string old_bytes
    old_bytes = '_bytes_or_nothing'(target)
    $S0 = 'dirname'(target)
    'mkpath'($S0, 'verbose' => 1)
    push_eh failed
    recipe(target, sources, extra :flat)
    pop_eh
    .return ()
  failed:
    .get_results (problem)
    pop_eh
    # A file that was left half written would pass for up to date. One that was not touched may be hard to make again.
    $S0 = '_bytes_or_nothing'(target)
    if $S0 == '' goto remove
    if $S0 == old_bytes goto report
  remove:
    'unlink'(target)
  report:
    '_fail'("Can't build '%s': %s", target, problem)
.end

.sub '_bytes_or_nothing'
    .param string path
    $I0 = '_is_file'(path)
    if $I0 goto read
    .return ('')
  read:
    .tailcall 'slurp'(path, 'encoding' => 'binary')
.end

# A hash has no order of its own, and one target may be the source of another.
.sub 'in_build_order' :anon
    .param pmc rules
    .local pmc order, seen
    order = new 'ResizableStringArray'
    seen = new 'Hash'
    $P0 = '_list_of'(rules)
    $P0 = '_sorted'($P0)
    'add_after_sources'(order, $P0, rules, seen)
    .return (order)
.end

.sub 'add_after_sources' :anon
    .param pmc order
    .param pmc paths
    .param pmc rules
    .param pmc seen
    .local string path
  next_path:
    unless paths goto done
    path = shift paths
    $I0 = exists rules[path]
    unless $I0 goto next_path
    $I0 = exists seen[path]
    if $I0 goto next_path
    seen[path] = 1
    $P0 = '_sources_of'(rules, path)
    'add_after_sources'(order, $P0, rules, seen)
    push order, path
    goto next_path
  done:
.end

=head2 clean_key(rules)

Removes the files that a hash's keys name.

=cut

.sub 'clean_key'
    .param pmc rules
    $P0 = '_list_of'(rules)
    $P0 = '_sorted'($P0)
    'unlink'($P0, 'verbose' => 1)
.end

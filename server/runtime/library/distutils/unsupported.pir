# What Parrot's distutils can do and this one can't: native code, packaging, and work with remote servers.

.namespace []

.sub 'register_unsupported_steps' :anon :load
    'refuse_steps'('update', 'patch', 'smoke', 'plumage', 'manifest', 'sdist', 'sdist_gztar', 'sdist_zip')
    'refuse_steps'('sdist_rpm', 'bdist', 'bdist_rpm', 'bdist_wininst', 'spec', 'control', 'ebuild')
.end

# They are registered all the same, as scripts add subs to them whichever step is asked for.
.sub 'refuse_steps' :anon
    .param pmc names :slurpy
  next_name:
    $P0 = shift names
    'refuse_step'($P0)
    if names goto next_name
.end

.sub 'refuse_step' :anon
    .param pmc name
    .lex 'name', name
    .const 'Sub' refusal = 'refusal'
    $P0 = newclosure refusal
    'register_step'(name, $P0)
.end

.sub 'refusal' :anon :outer('refuse_step')
    .param pmc options :slurpy :named
    $P0 = find_lex 'name'
    '_fail'("The step '%s' is not supported", $P0)
.end

.sub '_refuse_native_code'
    .param pmc options
    $P0 = '_rules_option'(options, 'dynops')
    'build_dynops'($P0)
    $P0 = '_rules_option'(options, 'dynpmc')
    'build_dynpmc'($P0)
.end

=head2 build_dynops(rules, ...)

Not supported: it throws, unless there are no rules.

=cut

.sub 'build_dynops'
    .param pmc rules
    .param pmc flags :slurpy
    unless rules goto done
    'refuse_c'("The option 'dynops'")
  done:
.end

=head2 build_dynpmc(rules, ...)

Not supported: it throws, unless there are no rules.

=cut

.sub 'build_dynpmc'
    .param pmc rules
    .param pmc flags :slurpy
    unless rules goto done
    'refuse_c'("The option 'dynpmc'")
  done:
.end

=head2 cc_run(source, ...)

Not supported: it throws.

=cut

.sub 'cc_run'
    .param pmc arguments :slurpy
    .param pmc options :slurpy :named
    'refuse_c'('cc_run')
.end

=head2 probe_include(header, ...)

Not supported: it throws.

=cut

.sub 'probe_include'
    .param pmc arguments :slurpy
    .param pmc options :slurpy :named
    'refuse_c'('probe_include')
.end

.sub 'refuse_c' :anon
    .param string subject
    '_fail'('%s is not supported: this VM loads no code written in C', subject)
.end

# The rules that make manuals of POD. They use Perl's tools, and a project builds without them.

.namespace []

=head2 build_html_pod(rules)

Makes HTML pages of POD with C<pod2html>. If that is not on the PATH, it says so and makes none.

=cut

.sub 'build_html_pod'
    .param pmc rules
    .const 'Sub' recipe = 'make_html'
    'make_if_tool_is_there'(rules, recipe, 'pod2html')
.end

=head2 build_man_pod(rules)

Makes man pages of POD with C<pod2man>. If that is not on the PATH, it says so and makes none.

=cut

.sub 'build_man_pod'
    .param pmc rules
    .const 'Sub' recipe = 'make_man_page'
    'make_if_tool_is_there'(rules, recipe, 'pod2man')
.end

.sub 'make_if_tool_is_there' :anon
    .param pmc rules
    .param pmc recipe
    .param string tool
    $P0 = '_list_of'(rules)
    unless $P0 goto done
    $I0 = '_is_on_path'(tool)
    unless $I0 goto skip
    .tailcall '_make_targets'(rules, recipe)
  skip:
    $S0 = join ', ', $P0
    $S0 = '_format'("Skipped %s: Perl's %s is not on the PATH", $S0, tool)
    say $S0
  done:
.end

.sub 'make_html' :anon
    .param string target
    .param pmc sources
    $S0 = sources[0]
    '_run_command'('pod2html', '--infile', $S0, '--outfile', target)
    # It leaves its cache in the working directory.
    'unlink'('pod2htmd.tmp')
.end

# The target is named as `man` wants it: NAME.SECTION.
.sub 'make_man_page' :anon
    .param string target
    .param pmc sources
    .local string name, section
    $S0 = 'basename'(target)
    $P0 = split '.', $S0
    section = pop $P0
    name = join '.', $P0
    name = upcase name
    $S0 = sources[0]
    '_run_command'('pod2man', '--name', name, '--section', section, '--center', 'Parrot', $S0, target)
.end

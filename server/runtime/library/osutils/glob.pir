# Finding files by wildcards.

.namespace []

=head2 glob(patterns)

An array of the paths that match, in order. C<patterns> is a string of patterns parted by spaces, or an array of
patterns, which may then hold spaces. Within a name, C<*> matches any text, C<?> any character, C<[a-z]> one of a
set, and C<[!a-z]> one outside it.

=cut

.sub 'glob'
    .param pmc patterns
    .local pmc paths
    paths = new 'ResizableStringArray'
    $I0 = '_is_aggregate'(patterns)
    if $I0 goto search
    $S0 = patterns
    patterns = split ' ', $S0
  search:
    patterns = '_list_of'(patterns)
  next_pattern:
    unless patterns goto done
    $S0 = shift patterns
    $S0 = '_with_forward_slashes'($S0)
    $P0 = split '/', $S0
    'add_matches'(paths, '', $P0, 0)
    goto next_pattern
  done:
    .return (paths)
.end

# Adds what matches the pattern's parts from `depth` on. `folder` is empty or ends in a slash.
.sub 'add_matches' :anon
    .param pmc paths
    .param string folder
    .param pmc parts
    .param int depth
    .local pmc names
    .local string path
    $S0 = parts[depth]
    names = 'candidate_names'(folder, $S0)
    inc depth
  next_name:
    unless names goto done
    $S0 = shift names
    path = folder . $S0
    $I0 = elements parts
    if depth == $I0 goto whole_path
    path .= '/'
    'add_matches'(paths, path, parts, depth)
    goto next_name
  whole_path:
    $I0 = 'file_exists'(path)
    $I1 = '_is_link'(path)
    $I0 = or $I0, $I1
    unless $I0 goto next_name
    push paths, path
    goto next_name
  done:
.end

# A part without wildcards stands for itself, so that `..` and folders that can't be listed may be in a pattern.
.sub 'candidate_names' :anon
    .param string folder
    .param string part
    .local pmc candidates, names
    candidates = new 'ResizableStringArray'
    $I0 = 'has_wildcard'(part)
    if $I0 goto list_folder
    push candidates, part
    goto done
  list_folder:
    folder .= '.'
    $I0 = '_is_folder'(folder)
    unless $I0 goto done
    names = '_names_in'(folder)
  next_name:
    unless names goto done
    $S0 = shift names
    $I0 = 'name_matches'($S0, part)
    unless $I0 goto next_name
    push candidates, $S0
    goto next_name
  done:
    .return (candidates)
.end

.sub 'has_wildcard' :anon
    .param string part
    $I0 = index part, '*'
    if $I0 >= 0 goto found
    $I0 = index part, '?'
    if $I0 >= 0 goto found
    $I0 = index part, '['
    if $I0 >= 0 goto found
    .return (0)
  found:
    .return (1)
.end

# On a mismatch only the latest `*` takes one more character. That is enough, and keeps the time from exploding.
.sub 'name_matches' :anon
    .param string name
    .param string pattern
    .local int name_length, pattern_length, in_name, in_pattern, after_star, star_end
    name_length = length name
    pattern_length = length pattern
    in_name = 0
    in_pattern = 0
    after_star = -1
    star_end = 0
  step:
    if in_pattern < pattern_length goto read_pattern
    if in_name < name_length goto widen_star
    .return (1)
  read_pattern:
    $S0 = substr pattern, in_pattern, 1
    if $S0 == '*' goto star
    if in_name == name_length goto no_match
    $I0 = ord name, in_name
    ($I1, in_pattern) = 'character_matches'($I0, pattern, in_pattern)
    unless $I1 goto widen_star
    inc in_name
    goto step
  star:
    inc in_pattern
    after_star = in_pattern
    star_end = in_name
    goto step
  widen_star:
    if after_star < 0 goto no_match
    inc star_end
    in_name = star_end
    in_pattern = after_star
    goto step
  no_match:
    .return (0)
.end

# Returns whether the pattern's element at `start` matches the character, and where the next element starts.
.sub 'character_matches' :anon
    .param int character
    .param string pattern
    .param int start
    .local string element, members
    .local int after, set_end, is_negated, matches
    element = substr pattern, start, 1
    after = start + 1
    if element == '[' goto character_set
    if element != '?' goto literal
    .return (1, after)
  literal:
    $I0 = ord element
    matches = iseq $I0, character
    .return (matches, after)
  character_set:
    members = '_text_from'(pattern, after)
    is_negated = '_starts_with'(members, '!')
    .local int first_member
    first_member = after + is_negated
    # A `]` that comes first is a member.
    $I0 = first_member + 1
    set_end = index pattern, ']', $I0
    if set_end < 0 goto literal
    $I0 = set_end - first_member
    members = substr pattern, first_member, $I0
    matches = 'is_in_set'(character, members)
    matches = isne matches, is_negated
    after = set_end + 1
    .return (matches, after)
.end

.sub 'is_in_set' :anon
    .param int character
    .param string members
    .local int size, position, lowest, highest, range_end
    size = length members
    position = 0
  next_member:
    if position == size goto outside
    lowest = ord members, position
    highest = lowest
    range_end = position + 2
    inc position
    if range_end >= size goto compare
    $S0 = substr members, position, 1
    if $S0 != '-' goto compare
    highest = ord members, range_end
    position = range_end + 1
  compare:
    if character < lowest goto next_member
    if character > highest goto next_member
    .return (1)
  outside:
    .return (0)
.end

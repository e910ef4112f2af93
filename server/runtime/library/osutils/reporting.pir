# How osutils tells what it does, and what went wrong.

.namespace []

.sub '_announce'
    .param int verbose
    .param pmc words :slurpy
    unless verbose goto done
    $S0 = join ' ', words
    say $S0
  done:
.end

# Throws an exception whose message is made as by `sprintf`.
.sub '_fail'
    .param string format
    .param pmc values :slurpy
    $S0 = sprintf format, values
    die $S0
.end

# Calls a method that takes a path first. Its own errors do not name the path, so this one's do.
.sub '_call_on_path'
    .param pmc object
    .param string method
    .param string path
    .param pmc arguments :slurpy
    push_eh failed
    ($P0 :optional) = object.method(path, arguments :flat)
    pop_eh
    .return ($P0)
  failed:
    pop_eh
    .local string reason
    reason = err
    '_fail'("Can't %s '%s' (%s)", method, path, reason)
.end

.sub '_call_os'
    .param string method
    .param string path
    .param pmc arguments :slurpy
    $P0 = new 'OS'
    .tailcall '_call_on_path'($P0, method, path, arguments :flat)
.end

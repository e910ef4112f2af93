=head1 NAME

Math::Rand - the example generator of pseudo-random numbers from the C standard

=head1 SYNOPSIS

    load_bytecode 'Math/Rand.pbc'
    random = get_hll_global ['Math'; 'Rand'], 'rand'
    number = random()

=cut

.namespace ['Math'; 'Rand']

.const int LARGEST = 32767

.sub '_seed_with_one' :anon :load
    'srand'(1)
.end

=head2 srand(seed)

Starts the sequence that belongs to the seed. The first seed is 1.

=cut

.sub 'srand'
    .param int seed
    $P0 = box seed
    set_global '_state', $P0
.end

=head2 rand()

Gives the next number, from 0 to C<RAND_MAX>.

=cut

.sub 'rand'
    .local int state
    $P0 = get_global '_state'
    state = $P0
    state *= 1103515245
    state += 12345
    state &= 0xffffffff
    $P0 = state
    state >>= 16
    state &= LARGEST
    .return (state)
.end

=head2 RAND_MAX()

Gives the largest number that C<rand> can: 32767.

=cut

.sub 'RAND_MAX'
    .return (LARGEST)
.end

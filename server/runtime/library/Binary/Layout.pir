=head1 Binary;Layout

Reads and writes binary records by field name. Parrot does not have this library.

    load_bytecode 'Binary/Layout.pbc'
    layout = new ['Binary'; 'Layout']
    layout.'describe'('record Item { size: u16be, name: text[size] }')
    item = layout.'read'('Item', handle)
    $S0 = item['name']

=cut

.namespace ['Binary'; 'Layout']

.sub '_define_class' :anon :load
    $P0 = newclass ['Binary'; 'Layout']
    addattribute $P0, 'engine'
.end

.sub 'init' :vtable
    $P0 = new ['LayoutEngine']
    setattribute self, 'engine', $P0
.end

=head2 describe

Adds the records of a text, which may use those added before. An error in it throws, with its line.

    order big               # from here on; little at first
    record Point { x: i16, y: i16 }
    record Shape {
      kind:   u3            # u1 to u64, i1 to i64, f32, f64; add le or be for an order
      _:      u5            # padding
      count:  uint          # also char, short, long, pointer, float and double
      points: Point[count]  # [4] is fixed, and [] is ended by a zero
      start:  u32
      name:   text[] @ start
      digest: bytes[16]
    }

C<platform> sets the natural sizes: C<unix>, C<linux-arm> or C<windows>. The default is this machine's.

=cut

.sub 'describe' :method
    .param string text
    .param string platform :named('platform') :optional
    $P0 = getattribute self, 'engine'
    $P0.'describe'(text, platform)
.end

=head2 describe_c

Adds the structs of a text in C, with the compiler's padding. Each is named by its tag and by its typedefs.
Nested structs, arrays, pointers, bit-fields and the names of F<stdint.h> work. Anything else throws, with its line.

    layout.'describe_c'('struct point { char tag; double x, y; };')

C<platform> is C<unix>, C<linux-arm> or C<windows>. The default is this machine's.

=cut

.sub 'describe_c' :method
    .param string text
    .param string platform :named('platform') :optional
    $P0 = getattribute self, 'engine'
    $P0.'describe_c'(text, platform)
.end

=head2 read

Reads the record called C<name> from a handle, or from a string or a ByteBuffer at C<offset>, which is 0 by default.
Gives an OrderedHash of its fields, and the offset of its end.

    (item, offset) = layout.'read'('Item', buffer, offset)

Short or false input throws, with the field's name and offset, and leaves a handle where it was.

=cut

.sub 'read' :method
    .param string name
    .param pmc source
    .param int offset :optional
    .param int has_offset :opt_flag
    $P0 = getattribute self, 'engine'
    if has_offset goto at_offset
    .tailcall $P0.'read'(name, source)
  at_offset:
    .tailcall $P0.'read'(name, source, offset)
.end

=head2 write

Writes a hash as the record called C<name>, and gives the count of bytes. The target is a handle or a ByteBuffer.
A buffer is written at C<offset>, or else at its end.

Counts and offsets that the hash leaves out are filled in. A value that does not fit throws, and nothing is written.

=cut

.sub 'write' :method
    .param string name
    .param pmc record
    .param pmc target
    .param int offset :optional
    .param int has_offset :opt_flag
    $P0 = getattribute self, 'engine'
    if has_offset goto at_offset
    .tailcall $P0.'write'(name, record, target)
  at_offset:
    .tailcall $P0.'write'(name, record, target, offset)
.end

=head2 pack

Gives the bytes that C<write> would write, as a binary string.

=cut

.sub 'pack' :method
    .param string name
    .param pmc record
    $P0 = getattribute self, 'engine'
    .tailcall $P0.'pack'(name, record)
.end

=head2 size_of

Gives the size in bytes of the record called C<name>, without the strings that lie at offsets.
It throws if that depends on the data.

=cut

.sub 'size_of' :method
    .param string name
    $P0 = getattribute self, 'engine'
    .tailcall $P0.'size_of'(name)
.end

=head2 offset_of

Gives the byte at which a field starts in the record called C<name>. C<field> may be a path, such as C<corner.x>.
It throws if that depends on the data.

=cut

.sub 'offset_of' :method
    .param string name
    .param string field
    $P0 = getattribute self, 'engine'
    .tailcall $P0.'offset_of'(name, field)
.end

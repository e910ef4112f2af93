=head1 NAME

P6object - classes in the style of Perl 6, with protoobjects and metaclasses

=head1 SYNOPSIS

    load_bytecode 'P6object.pbc'
    meta = get_root_global ['parrot'], 'P6metaclass'
    proto = meta.'new_class'('Geo::Point', 'attr' => '$!x $!y')
    point = proto.'new'()

=head1 DESCRIPTION

Three objects stand for each class. Its I<parrotclass> is the VM's own Class. Its I<metaclass>, a P6metaclass, knows
its names, and is kept in the parrotclass's C<metaclass> property. Its I<protoobject> is an undefined instance that is
stored in a global of the class's name, and makes the other instances.

=cut

.namespace ['P6object']

.sub '_define_classes' :anon :load :init
    .local pmc root, meta
    load_bytecode 'P6object/Internals.pbc'
    root = newclass 'P6object'
    addattribute root, '%!properties'
    $P0 = newclass 'P6protoobject'
    $P0 = subclass root, 'P6metaclass'
    addattribute $P0, 'parrotclass'
    addattribute $P0, 'protoobject'
    addattribute $P0, 'longname'
    addattribute $P0, 'shortname'
    meta = new 'P6metaclass'
    meta.'register'('P6object')
    meta.'register'('P6metaclass')
.end

=head2 HOW()

Gives the metaclass of the object's class.

=cut

.sub 'HOW' :method :nsentry
    $P0 = typeof self
    $P0 = getprop $P0, 'metaclass'
    .return ($P0)
.end

=head2 WHAT()

Gives the protoobject of the object's class.

=cut

.sub 'WHAT' :method :nsentry
    $P0 = self.'HOW'()
    $P0 = getattribute $P0, 'protoobject'
    .return ($P0)
.end

=head2 WHERE()

Gives a number that no other object has.

=cut

.sub 'WHERE' :method :nsentry
    $I0 = get_id self
    .return ($I0)
.end

=head2 WHO()

Gives the namespace of the object's class.

=cut

.sub 'WHO' :method :nsentry
    $P0 = self.'HOW'()
    $P0 = getattribute $P0, 'parrotclass'
    .tailcall $P0.'get_namespace'()
.end

=head2 PROTOOVERRIDES()

Returns the names of the class's methods that its protoobject runs in place of P6protoobject's. The default is C<new>.

=cut

.sub 'PROTOOVERRIDES' :method
    .return ('new')
.end

.namespace ['P6protoobject']

=head2 new()

Makes an instance of the protoobject's class.

=cut

.sub 'new' :method
    $P0 = self.'HOW'()
    $P0 = getattribute $P0, 'parrotclass'
    $P0 = new $P0
    .return ($P0)
.end

=head2 ACCEPTS(topic)

Gives a Boolean: whether the topic is of the protoobject's class. A class named C<Any> accepts whatever has a
metaclass, and one named C<Mu> accepts everything.

=cut

.sub 'ACCEPTS' :method
    .param pmc topic
    .local pmc meta, verdict
    .local string name
    verdict = root_new ['parrot'; 'Boolean']
    name = typeof self
    if name == 'Mu' goto accept
    $I0 = can topic, 'HOW'
    unless $I0 goto done
    if name == 'Any' goto accept
    meta = self.'HOW'()
    $I0 = meta.'isa'(topic, self)
    unless $I0 goto done
  accept:
    verdict = 1
  done:
    .return (verdict)
.end

.sub 'name' :vtable
    $P0 = self.'HOW'()
    $P0 = getattribute $P0, 'longname'
    $S0 = $P0
    .return ($S0)
.end

.sub 'get_string' :vtable
    $S0 = typeof self
    $S0 .= '()'
    .return ($S0)
.end

.sub 'defined' :vtable
    .return (0)
.end

.namespace ['P6metaclass']

=head2 new_class(name, 'parent' => parents, 'attr' => attributes, 'name' => alias, 'hll' => language)

Makes a class, registers it, and returns its protoobject. The name is a string such as C<Geo::Point>, an array of its
parts, or a namespace. The attributes are an array of names, or a string of them between spaces. The other options are
those of C<register>.

=cut

.sub 'new_class' :method
    .param pmc name
    .param pmc options :slurpy :named
    .local pmc namespace, parrotclass, attributes
    $P0 = getinterp
    $P0 = $P0['namespace'; 1]
    self.'_default_to_language_of'(options, $P0)

    namespace = name
    $I0 = isa name, 'NameSpace'
    if $I0 goto make_class
    $P0 = self.'_path_of'(name)
    $S0 = options['hll']
    namespace = self.'_make_namespace'($S0, $P0)
  make_class:
    parrotclass = newclass namespace

    $P0 = options['attr']
    attributes = self.'_words_of'($P0)
  next_attribute:
    unless attributes goto register
    $S0 = shift attributes
    addattribute parrotclass, $S0
    goto next_attribute
  register:
    .tailcall self.'register'(parrotclass, options :flat :named)
.end

=head2 register(class, 'parent' => parents, 'name' => alias, 'hll' => language, 'protoobject' => proto, 'how' => meta)

Gives an existing class, or a built-in type, the methods of P6object and a protoobject, which it returns.

The parents are one class, an array of classes, or a string of names between spaces; C<parrot;Hash> names a class of
another language. The protoobject is stored under the alias, or else the class's name, in the given language, or else
the caller's. With C<protoobject>, the class shares that one, and nothing is returned. With C<how>, that is its
metaclass.

=cut

.sub 'register' :method
    .param pmc class
    .param pmc options :slurpy :named
    .local pmc parrotclass, meta, proto, path
    .local string language
    $P0 = getinterp
    $P0 = $P0['namespace'; 1]
    self.'_default_to_language_of'(options, $P0)
    language = options['hll']

    parrotclass = self.'_require_class'(class, 'parrot', language)
    $P0 = options['parent']
    self.'_add_parents'(parrotclass, $P0, language)
    $P0 = get_class 'P6object'
    self.'_inherit'(parrotclass, $P0)

    proto = options['protoobject']
    if null proto goto make_protoobject
    meta = proto.'HOW'()
    setprop parrotclass, 'metaclass', meta
    .return ()

  make_protoobject:
    $S0 = options['name']
    if $S0 != '' goto have_name
    $S0 = parrotclass
    $P0 = split ';', $S0
    $S0 = join '::', $P0
  have_name:
    path = split '::', $S0
    $P0 = options['how']
    meta = self.'_attach_metaclass'(parrotclass, path, $P0)
    proto = self.'_make_protoobject'(parrotclass, meta)
    self.'_store_protoobject'(proto, language, path)
    .return (proto)
.end

=head2 get_proto(name)

Gives the protoobject that the C<parrot> language has under a name such as C<Geo::Point>, or null.

=cut

.sub 'get_proto' :method
    .param string name
    .local pmc path, proto
    path = split '::', name
    unless path goto none
    $S0 = pop path
    proto = get_hll_global path, $S0
    if null proto goto none
    $I0 = isa proto, 'P6protoobject'
    if $I0 goto done
  none:
    null proto
  done:
    .return (proto)
.end

=head2 get_parrotclass(class, 'hll' => language)

Gives the VM's class for a name, a namespace, a protoobject or any other object, or null if there is none.

=cut

.sub 'get_parrotclass' :method
    .param pmc class
    .param string language :named('hll') :optional
    .local pmc found
    found = class
    if null class goto done
    $S0 = typeof class
    if $S0 == 'Class' goto done
    if $S0 == 'PMCProxy' goto done
    $I0 = isa class, 'P6object'
    if $I0 goto by_metaclass
    $I0 = isa class, 'P6protoobject'
    if $I0 goto by_metaclass
    $I0 = isa class, 'String'
    if $I0 goto by_name
    $I0 = isa class, 'NameSpace'
    unless $I0 goto by_type
    found = get_class class
    goto done
  by_name:
    .tailcall self.'_class_named'(class, language)
  by_metaclass:
    $P0 = class.'HOW'()
    if null $P0 goto by_type
    found = getattribute $P0, 'parrotclass'
    goto done
  by_type:
    found = typeof class
  done:
    .return (found)
.end

=head2 isa(object, class)

Says whether the object is of the class. A type that shares a protoobject counts as that protoobject's class.

=cut

.sub 'isa' :method :multi(_, _, _)
    .param pmc object
    .param pmc class
    .local pmc parrotclass
    parrotclass = self.'get_parrotclass'(class)
    unless null parrotclass goto find_protoobject
    .return (0)
  find_protoobject:
    $P0 = typeof object
    $P0 = getprop $P0, 'metaclass'
    if null $P0 goto compare
    object = getattribute $P0, 'protoobject'
  compare:
    $I0 = isa object, parrotclass
    .return ($I0)
.end

=head2 can(object, name)

Says whether the object has a method of that name.

=cut

.sub 'can' :method
    .param pmc object
    .param string name
    $I0 = can object, name
    .return ($I0)
.end

=head2 add_parent(class, parent)

Makes the class inherit from the parent. A built-in type can't, so it gets the parent's methods that it lacks.

=cut

.sub 'add_parent' :method :multi(_, _, _)
    .param pmc class
    .param pmc parent
    $P0 = self.'_require_class'(class, 'parrot')
    $P1 = self.'_require_class'(parent, 'parrot')
    self.'_inherit'($P0, $P1)
.end

=head2 add_parent(parent, 'to' => class)

The older form of C<add_parent(class, parent)>.

=cut

.sub 'add_parent' :method :multi(_, _)
    .param pmc parent
    .param pmc options :slurpy :named
    $P0 = self.'_target_in'(options)
    self.'add_parent'($P0, parent)
.end

=head2 add_method(class, name, method)

Adds a method to the class.

=cut

.sub 'add_method' :method :multi(_, _, _, _)
    .param pmc class
    .param string name
    .param pmc method
    $P0 = self.'_require_class'(class, 'parrot')
    $P0.'add_method'(name, method)
.end

=head2 add_method(name, method, 'to' => class)

The older form of C<add_method(class, name, method)>.

=cut

.sub 'add_method' :method :multi(_, _, _)
    .param string name
    .param pmc method
    .param pmc options :slurpy :named
    $P0 = self.'_target_in'(options)
    self.'add_method'($P0, name, method)
.end

=head2 add_attribute(class, name)

Adds an attribute to the class. Named arguments are ignored.

=cut

.sub 'add_attribute' :method
    .param pmc class
    .param string name
    .param pmc options :slurpy :named
    $P0 = self.'_require_class'(class, 'parrot')
    addattribute $P0, name
.end

=head2 compose_role(class, role)

Adds a role to the class.

=cut

.sub 'compose_role' :method
    .param pmc class
    .param pmc role
    $P0 = self.'_require_class'(class, 'parrot')
    $P0.'add_role'(role)
.end

=head2 add_role(role, 'to' => class)

The older form of C<compose_role(class, role)>.

=cut

.sub 'add_role' :method
    .param pmc role
    .param pmc options :slurpy :named
    $P0 = self.'_target_in'(options)
    self.'compose_role'($P0, role)
.end

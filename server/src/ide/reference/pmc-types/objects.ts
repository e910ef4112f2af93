import type { PmcTypeEntries } from './entry';

const CLASS_OR_ROLE = {
  'name(string name?) -> string': 'Gives its name, and may set it.',
  'get_namespace(pmc namespace?) -> pmc': 'Gives its namespace.',
  'attributes() -> pmc': 'Gives a hash of its own attributes.',
  'methods() -> pmc': 'Gives a hash of its own methods.',
  'roles() -> pmc': 'Gives an array of its roles.',
  'add_attribute(string name, pmc type?)': 'Adds an attribute.',
  'add_method(string name, pmc sub)': 'Adds a method.',
  'remove_method(string name)': 'Removes a method.',
  'inspect(string topic?) -> pmc': 'Gives a hash of facts about it, or one of them.',
  'does(string role) -> int': 'Says whether it has a role.',
  'add_role(pmc role, pmc exclude_method:, pmc alias_method:)':
    "Composes a role's methods into it, leaving out or renaming some.",
};

export const objects: PmcTypeEntries = {
  Object: { text: 'An instance of a class that a program made. Make one with `new` and that class.' },
  Class: {
    text: 'A class, as `newclass` and `subclass` make it.',
    methods: {
      ...CLASS_OR_ROLE,
      'new(pmc attributes%) -> pmc': 'Makes an instance, with attributes set from the named arguments.',
      'parents() -> pmc': 'Gives an array of its direct parents.',
      'add_parent(pmc parent)': 'Adds a parent.',
      'add_vtable_override(string name, pmc sub)': 'Overrides a vtable entry for its instances.',
      'isa(string name) -> int': 'Says whether it is that class or inherits from it.',
      'find_method(string name) -> pmc': 'Gives a method of its own or of an ancestor, or null.',
      'resolve_method(pmc names?) -> pmc':
        "Gives or sets the names for which its own methods win over its roles'.",
      'clear_method_cache()': 'Forgets the methods that it has looked up.',
      'get_method_cache() -> pmc': 'Gives a hash for the methods that it has looked up.',
    },
  },
  PMCProxy: {
    text: 'The class of a built-in type, through which a program can inherit from it.',
    parent: 'Class',
    methods: {
      'name() -> string': "Gives the type's name.",
      'new(pmc initializer?) -> pmc': 'Makes an instance.',
    },
  },
  Role: { text: 'Methods and attributes to compose into classes.', methods: CLASS_OR_ROLE },
  NameSpace: {
    text: 'A table of globals, subs and further namespaces.',
    parent: 'Hash',
    methods: {
      'make_namespace(pmc key) -> pmc':
        'Gives the namespace that a key names below it, which is made if need be.',
      'add_namespace(string name, pmc namespace)': 'Stores a namespace in it.',
      'add_sub(string name, pmc sub)': 'Stores a sub in it.',
      'add_var(string name, pmc value)': 'Stores a global in it.',
      'find_namespace(string name) -> pmc': 'Gives a namespace in it, or null.',
      'find_sub(string name) -> pmc': 'Gives a sub in it, or null.',
      'find_var(string name) -> pmc': 'Gives a global in it, or null.',
      'del_namespace(string name)': 'Removes a namespace from it.',
      'del_sub(string name)': 'Removes a sub from it.',
      'del_var(string name)': 'Removes a global from it.',
      'get_sym(string name) -> pmc': 'Gives whatever it holds under a name.',
      'get_name() -> ResizableStringArray': 'Gives an array of the names that lead to it.',
      'get_parent() -> pmc': 'Gives the namespace that holds it.',
      'get_class() -> pmc': 'Gives the class that belongs to it, or null.',
      'set_class(pmc class)': 'Sets the class that belongs to it.',
      'get_associated_methods() -> pmc': 'Gives a hash of the methods that wait here for a class.',
      'get_associated_vtable_methods() -> pmc':
        'Gives a hash of the vtable overrides that wait here for a class.',
      'update(pmc source)': "Copies a hash's entries into it.",
      'export_to(pmc destination, pmc names)':
        'Copies globals to another namespace. A hash of names also renames them.',
    },
  },
  Exporter: {
    text: 'Copies globals from one namespace to another.',
    methods: {
      'source(pmc namespace?) -> pmc': 'Gives or sets the namespace to copy from.',
      'destination(pmc namespace?) -> pmc': 'Gives or sets the namespace to copy to.',
      'globals(pmc names?) -> pmc': 'Gives or sets the names to copy.',
      'import(pmc destination:, pmc source:, pmc globals:)': 'Copies the globals.',
    },
  },
};

/**
 * @file PIR and PASM, the assembly languages of the Parrot VM
 * @license MIT
 *
 * Op names, flag names and type names are not keywords, and a directive takes any value where it
 * wants a string: a tool that reads the tree can say what is wrong better than a parse error can.
 */

/* global alias, choice, field, grammar, optional, prec, repeat, repeat1, seq, token */

const WORD = '[a-zA-Z_@][a-zA-Z0-9_@]*';
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
const ARITHMETIC = ['+', '-', '*', '/', '%', '//', '&', '|', '~', '<<', '>>', '>>>'];
const OTHER_OPERATORS = ['**', '&&', '||', '~~'];

const separated1 = (rule, separator) => seq(rule, repeat(seq(separator, rule)));
const parenthesized = (rule) => seq('(', optional(separated1(rule, ',')), ')');

// Touching what is before it, a dot is an operator rather than the start of a macro's name.
const dotted = (text) => choice(text, alias(token.immediate(prec(1, text)), text));

module.exports = grammar({
  name: 'pir',

  externals: ($) => [
    $.heredoc_start,
    $.heredoc_body,
    $.pod,
    $.end_marker,
    $.data_marker,
    $._rest_of_file,
    $._end_of_file,
    $._error_sentinel,
  ],

  // eslint-disable-next-line no-control-regex -- Parrot takes DOS's end-of-file mark for a space.
  extras: ($) => [/[ \t\f\r\x1a\uFEFF]/, $.comment, $.pod, $.heredoc_body],

  word: ($) => $.identifier,

  supertypes: ($) => [$._statement],

  inline: ($) => [$._name, $._target, $._operand, $._operands, $._terminator, $._op, $._type],

  // A line of a macro is tried both as a statement and as a run of tokens.
  conflicts: ($) => [
    [$._before_statement, $._before_tokens],
    [$._open_statement, $._open_tokens],
  ],

  rules: {
    source_file: ($) =>
      seq(
        repeat(choice($.sub_definition, $.end_directive, $._line)),
        optional(choice($.end_section, $.data_section)),
      ),

    // `__END__` or `__DATA__`, alone on its line, and the rest of the file.

    end_section: ($) =>
      seq($.end_marker, optional(seq($._newline, optional(alias($._rest_of_file, $.ignored_text))))),

    data_section: ($) =>
      seq($.data_marker, optional(seq($._newline, optional(alias($._rest_of_file, $.data_text))))),

    _line: ($) => choice($._newline, $.label, $.macro_definition, seq($._statement, $._terminator)),

    _terminator: ($) => choice($._newline, $._end_of_file),

    _statement: ($) =>
      choice(
        $.instruction,
        $.assignment,
        $.compound_assignment,
        $.global_assignment,
        $.goto_statement,
        $.conditional_statement,
        $.call,
        $.macro_call,
        $.annotate_directive,
        $.block_directive,
        $.call_directive,
        $.const_directive,
        $.file_directive,
        $.get_result_directive,
        $.get_results_directive,
        $.hll_directive,
        $.hll_map_directive,
        $.include_directive,
        $.invocant_directive,
        $.lex_directive,
        $.line_directive,
        $.loadlib_directive,
        $.local_directive,
        $.macro_const_directive,
        $.namespace_directive,
        $.param_directive,
        $.pcc_sub_directive,
        $.pragma_directive,
        $.return_directive,
        $.scope_directive,
        $.set_directive,
        $.tailcall_directive,
      ),

    // Subs. `.end` is optional so that a sub being typed, or one that a macro closes, is still a sub.

    sub_definition: ($) =>
      prec.right(seq($.sub_header, $._terminator, repeat($._line), optional($.end_directive))),

    sub_header: ($) =>
      choice(
        seq(
          choice('.sub', '.pcc_sub'),
          field('name', choice($._name, $.string)),
          repeat(choice($.flag, alias($._bare_flag, $.flag), $.macro_reference, ',')),
        ),
        '.emit',
      ),

    end_directive: () => choice('.end', '.eom'),

    pcc_sub_directive: ($) => seq('.pcc_sub', repeat($.flag), $.label),

    flag: ($) => seq(field('name', $.flag_name), optional($._flag_arguments)),

    _bare_flag: ($) => seq(field('name', alias($.identifier, $.flag_name)), optional($._flag_arguments)),

    _flag_arguments: ($) => parenthesized(field('argument', choice($._value, $.key))),

    label: ($) =>
      choice(
        seq(field('name', choice($._name, alias($.register, $.identifier))), token.immediate(':')),
        seq(choice('.label', '.local'), field('name', $.macro_label_name), token.immediate(':')),
      ),

    // Declarations

    _type: ($) => field('type', choice(alias($.identifier, $.type), $.macro_reference)),

    param_directive: ($) => seq('.param', $._type, $.receiver),

    local_directive: ($) =>
      seq(
        choice('.local', '.macro_local', '.sym'),
        $._type,
        separated1(seq(field('name', $._name), repeat($.flag)), ','),
      ),

    lex_directive: ($) => seq('.lex', field('name', $._value), ',', field('target', $._value)),

    const_directive: ($) =>
      seq(
        choice('.const', '.globalconst'),
        choice($._type, field('type', $.string)),
        field('name', $._target),
        '=',
        field('value', $._value),
      ),

    namespace_directive: ($) => seq('.namespace', optional(field('path', choice($.key, $.macro_reference)))),

    scope_directive: ($) => seq(choice('.namespace', '.endnamespace'), field('name', $.identifier)),

    hll_directive: ($) =>
      seq('.HLL', field('name', $._value), optional(seq(',', field('library', $._value)))),

    hll_map_directive: ($) =>
      seq('.HLL_map', field('core_type', $._value), choice(',', '='), field('hll_type', $._value)),

    loadlib_directive: ($) => seq('.loadlib', field('name', $._value)),

    pragma_directive: ($) => seq('.pragma', field('name', $.identifier), field('value', $._value)),

    annotate_directive: ($) =>
      seq('.annotate', field('key', $._value), optional(','), field('value', $._value)),

    file_directive: ($) => seq('.file', field('file', $._value)),

    line_directive: ($) =>
      seq('.line', field('line', $._value), optional(seq(optional(','), field('file', $._value)))),

    // Instructions

    _op: ($) => field('op', choice(alias($.identifier, $.op_name), $.macro_reference)),

    _operand: ($) => field('operand', choice($._value, $.key, $.keyed)),

    _operands: ($) => separated1($._operand, ','),

    instruction: ($) => seq($._op, optional($._operands)),

    assignment: ($) =>
      choice(
        seq(
          field('target', $._target),
          '=',
          field(
            'value',
            choice($._value, $.keyed, $.unary_expression, $.binary_expression, $.op_expression, $.call),
          ),
        ),
        seq(field('target', $.keyed), '=', field('value', $._value)),
        seq(field('target', $.receiver_list), '=', field('value', choice($.call, $.macro_call))),
      ),

    op_expression: ($) => seq($._op, $._operands),

    unary_expression: ($) => seq(field('operator', choice('!', '~', '-')), field('operand', $._value)),

    binary_expression: ($) =>
      choice(
        seq(
          field('left', $._value),
          field('operator', choice(...COMPARISONS, ...ARITHMETIC, ...OTHER_OPERATORS)),
          field('right', $._value),
        ),
        seq(
          field('left', choice($._target, $._literal)),
          field('operator', dotted('.')),
          field('right', choice($._target, $._literal)),
        ),
      ),

    compound_assignment: ($) =>
      seq(
        field('target', $._target),
        field('operator', choice(...ARITHMETIC.map((operator) => `${operator}=`), dotted('.='))),
        field('value', $._value),
      ),

    // `global "name" = value`. The word is no keyword, as it is a fine name for a local.
    global_assignment: ($) => seq($._op, field('name', $._value), '=', field('value', $._value)),

    goto_statement: ($) => seq('goto', field('label', $._name)),

    conditional_statement: ($) =>
      seq(
        choice('if', 'unless'),
        field('condition', choice($._value, $.comparison, $.null_test)),
        choice('goto', ','),
        field('label', $._value),
      ),

    comparison: ($) =>
      seq(field('left', $._value), field('operator', choice(...COMPARISONS)), field('right', $._value)),

    null_test: ($) => seq('null', field('operand', $._value)),

    // Calls

    call: ($) =>
      seq(
        choice(
          field('callee', choice($.identifier, $.register, $.string)),
          seq(
            field('invocant', $._target),
            choice(dotted('.'), '->'),
            field('method', choice($._target, $.string)),
          ),
        ),
        field('arguments', $.argument_list),
      ),

    argument_list: ($) => parenthesized($.argument),

    argument: ($) =>
      choice(
        seq(field('value', $._value), repeat($.flag)),
        seq(field('name', $._value), '=>', field('value', $._value)),
      ),

    receiver_list: ($) => parenthesized($.receiver),

    receiver: ($) =>
      seq(optional(seq(field('name', $.string), '=>')), field('target', $._target), repeat($.flag)),

    return_directive: ($) => seq(choice('.return', '.yield'), choice($.argument_list, $.call, $.argument)),

    tailcall_directive: ($) => seq('.tailcall', choice($.call, $.macro_call)),

    get_results_directive: ($) => seq('.get_results', $.receiver_list),

    block_directive: () =>
      choice(
        ...['call', 'return', 'yield'].flatMap((block) => [`.begin_${block}`, `.end_${block}`]),
        ...['', '_return', '_yield'].flatMap((block) => [`.pcc_begin${block}`, `.pcc_end${block}`]),
      ),

    set_directive: ($) => seq(choice('.set_arg', '.set_return', '.set_yield', '.arg'), $.argument),

    invocant_directive: ($) => seq('.invocant', field('value', $._value)),

    call_directive: ($) =>
      seq(
        choice('.call', '.pcc_call', '.meth_call', '.nci_call'),
        field('callee', $._value),
        optional(seq(',', field('continuation', $._value))),
      ),

    get_result_directive: ($) => seq(choice('.get_result', '.result'), $.receiver),

    // Includes and macros

    include_directive: ($) => seq('.include', field('path', $._value)),

    macro_const_directive: ($) =>
      seq(choice('.macro_const', '.constant'), field('name', $.identifier), field('value', $._value)),

    macro_definition: ($) =>
      seq(
        '.macro',
        field('name', $.identifier),
        optional(field('parameters', $.macro_parameters)),
        optional(field('body', $.macro_body)),
        '.endm',
      ),

    macro_parameters: ($) => prec(1, seq('(', repeat(choice($.identifier, ',', $._newline)), ')')),

    macro_body: ($) => choice(seq($.token_run, repeat($._macro_line)), repeat1($._macro_line)),

    _macro_line: ($) =>
      choice(
        seq($._before_statement, optional($._macro_statement)),
        prec.dynamic(-1, seq($._before_tokens, $.token_run)),
      ),

    _macro_statement: ($) =>
      choice(seq(repeat1($.label), optional($._statement)), $._statement, $.sub_header, $.end_directive),

    _before_statement: ($) => $._newline,
    _before_tokens: ($) => $._newline,
    _open_statement: () => '{',
    _open_tokens: () => '{',

    macro_call: ($) => seq(field('name', $.macro_reference), field('arguments', $.macro_arguments)),

    macro_arguments: ($) => seq('(', repeat(choice($.macro_argument, $.macro_block, ',', $._newline)), ')'),

    macro_argument: ($) => prec.right(repeat1(choice($._token, $._nested_tokens))),

    _nested_tokens: ($) => seq('(', repeat(choice($._token, $._nested_tokens, $.macro_block, ',')), ')'),

    macro_block: ($) =>
      seq(
        choice(
          seq($._open_statement, optional($._macro_statement)),
          prec.dynamic(-1, seq($._open_tokens, $.token_run)),
        ),
        repeat($._macro_line),
        '}',
      ),

    token_run: ($) => repeat1(choice($._token, $.macro_block, '(', ')', ',')),

    _token: ($) => choice($._target, $._literal, $.flag_name, $._punctuation),

    _punctuation: () => token(prec(-1, /[^\w\s(){},#]/)),

    // Operands

    keyed: ($) => prec(1, seq(field('base', $._target), field('key', $.key))),

    key: ($) => seq('[', optional(separated1(choice($._value, $.slice), ';')), ']'),

    // Old PIR: `[2 .. 5]`, `[.. 5]`, `[2 ..]`, or several of these and single keys between commas.
    slice: ($) =>
      choice($._range, seq(choice($._value, $._range), repeat1(seq(',', choice($._value, $._range))))),

    _range: ($) => choice(seq($._value, '..', optional($._value)), seq('..', $._value)),

    _value: ($) => choice($._target, $._literal, $.macro_call),

    _target: ($) => choice($._name, $.register),

    _name: ($) => choice($.identifier, $.macro_reference, $.macro_label_reference),

    _literal: ($) => choice($.integer, $.float, $.string, $.heredoc_start),

    string: ($) =>
      choice(
        /'[^'\n]*'/,
        seq(
          choice(
            '"',
            seq(
              field('encoding', alias(choice($.identifier, 'iso-8859-1'), $.encoding)),
              token.immediate(':"'),
            ),
          ),
          repeat(choice($._string_text, $.escape_sequence)),
          token.immediate('"'),
        ),
      ),

    _string_text: () => token.immediate(prec(2, /[^"\\\n]+/)),

    escape_sequence: () =>
      token.immediate(
        /\\(x\{[0-9a-fA-F]*\}|x[0-9a-fA-F]{1,2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[0-7]{1,3}|c[A-Z]|.)/,
      ),

    integer: () => /[-+]?\d+|0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+/,

    float: () => /[-+]?((\d+\.\d*|\.\d+)([eE][-+]?\d+)?|\d+[eE][-+]?\d+)/,

    register: () => /\$[INSP]\d+|[INSP]\d\d?/,

    identifier: () => new RegExp(`${WORD}(::${WORD})*`),

    flag_name: () => /:[a-zA-Z_]+/,

    macro_reference: () => new RegExp(`\\.${WORD}`),

    macro_label_name: () => new RegExp(`\\$${WORD}`),

    macro_label_reference: () => new RegExp(`\\.\\$${WORD}|${WORD}\\$`),

    comment: () => /#.*/,

    _newline: () => /\n/,
  },
});

const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { describe, it } = require('mocha');
const Parser = require('tree-sitter');
const pir = require('.');

function parse(text) {
  const parser = new Parser();
  parser.setLanguage(pir);
  return parser.parse(text).rootNode;
}

describe('the Node binding', () => {
  it('parses a sub with a heredoc', () => {
    const root = parse('.sub greet\n  print <<"END"\nhello\nEND\n.end\n');
    assert.equal(root.hasError, false);
    assert.equal(root.descendantsOfType('sub_header')[0].childForFieldName('name').text, 'greet');
    assert.equal(root.descendantsOfType('heredoc_body')[0].text, 'hello\nEND');
  });

  it('runs the highlight query', () => {
    const query = new Parser.Query(
      pir,
      readFileSync(join(__dirname, '../../queries/highlights.scm'), 'utf8'),
    );
    const captures = query.captures(parse('say 1\n')).map(({ name, node }) => `${node.text} ${name}`);
    assert.deepEqual(captures, ['say function.builtin', '1 number']);
  });
});

// JSON text -> PMCs. `JSON.parse` won't do: it can't tell 1.0 from 1, and rounds 64-bit integers.
import { printParseErrorCode, visit } from 'jsonc-parser';
import { vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import { MAX_INT, MIN_INT } from '../../values/int';
import { fromBigInt } from '../../values/int-words';
import { fromText } from '../../values/string';
import { PMCNULL } from '../null';
import { coreInteger, coreString } from '../objects/containers';
import type { Pmc } from '../pmc';

/** The parser recurses, so this keeps it within JavaScript's stack. */
const MAX_DEPTH = 1000;
const EXCERPT_LENGTH = 10;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** An array or object that is still being read. An object has a `key` from its first member on. */
interface OpenContainer {
  readonly pmc: Pmc;
  key?: string;
}

function numberFrom(spelling: string): Pmc {
  if (/^-?\d+$/.test(spelling)) {
    const integer = BigInt(spelling);
    if (integer >= MIN_INT && integer <= MAX_INT) return coreInteger(fromBigInt(integer));
  }
  const float = vm.newPmc('Float');
  float.setNumberNative(Number(spelling));
  return float;
}

function scalarFrom(value: unknown, spelling: string): Pmc {
  if (typeof value === 'string') return coreString(fromText(value));
  if (typeof value === 'number') return numberFrom(spelling);
  if (value === null) return PMCNULL;
  const boolean = vm.newPmc('Boolean');
  boolean.setIntegerNative(Number(value));
  return boolean;
}

export function parseJson(text: string): Pmc {
  const open: OpenContainer[] = [];
  let root: Pmc = PMCNULL;

  function fail(cause: string, offset: number, line: number): never {
    const excerpt = JSON.stringify(
      [...text.slice(offset, offset + 2 * EXCERPT_LENGTH)].slice(0, EXCERPT_LENGTH).join(''),
    );
    throw new ParrotError(ExceptionType.SyntaxError, `'${cause}' at line ${line + 1}, near ${excerpt}`);
  }

  function checkCharacters(value: unknown, offset: number, line: number): void {
    if (typeof value === 'string' && LONE_SURROGATE.test(value))
      fail('half of a surrogate pair', offset, line);
  }

  function add(value: Pmc): void {
    const container = open.at(-1);
    if (container === undefined) root = value;
    else if (container.key === undefined) container.pmc.pushPmc(value);
    else container.pmc.setPmcKeyedStr(fromText(container.key), value);
  }

  function begin(type: 'Hash' | 'ResizablePMCArray', offset: number, line: number): void {
    if (open.length === MAX_DEPTH) fail(`JSON nested more than ${MAX_DEPTH} deep`, offset, line);
    const pmc = vm.newPmc(type);
    add(pmc);
    open.push({ pmc });
  }

  visit(
    text,
    {
      onObjectBegin: (offset, _length, line) => begin('Hash', offset, line),
      onArrayBegin: (offset, _length, line) => begin('ResizablePMCArray', offset, line),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty: (key, offset, _length, line) => {
        checkCharacters(key, offset, line);
        open[open.length - 1].key = key;
      },
      onLiteralValue: (value: unknown, offset, length, line) => {
        checkCharacters(value, offset, line);
        add(scalarFrom(value, text.slice(offset, offset + length)));
      },
      onError: (code, offset, _length, line) => {
        // Parrot takes a tab or another control character in a string as it is.
        if (printParseErrorCode(code) !== 'InvalidCharacter') fail('not a valid JSON value', offset, line);
      },
    },
    { disallowComments: true },
  );
  return root;
}

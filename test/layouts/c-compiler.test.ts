// Holds generated structs against a C compiler. The answers are read from its object file, so any target will do.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { platformNamed, platformNameFor } from '../../server/src/layouts/platforms';
import { choicesFrom, generateStructs } from './generated';
import { layoutOf, read, toHex, write } from './plain-values';

const STRUCT_COUNT = 400;
const MARKER_SIZE = 16;

const COMPILERS = [
  { platform: platformNameFor(process.platform, process.arch), command: ['cc'] },
  { platform: 'unix', command: ['clang', '--target=arm64-apple-macos11'] },
  { platform: 'linux-arm', command: ['clang', '--target=aarch64-linux-gnu'] },
  { platform: 'windows', command: ['clang', '--target=x86_64-pc-windows-msvc'] },
];

const markerOf = (name) => `<<${name}>>`;

/** After its marker come the struct's size, its offsets and its value. */
function sampleOf({ name, offsetFields, initializer }) {
  const numbers = [`sizeof(${name})`, ...offsetFields.map((field) => `offsetof(${name}, ${field})`)];
  return `struct { char marker[${MARKER_SIZE}]; uint64_t numbers[${numbers.length}]; ${name} value; }
    sample_${name} = { "${markerOf(name)}", {${numbers}}, ${initializer} };\n`;
}

function compile([program, ...flags], source) {
  const folder = mkdtempSync(join(tmpdir(), 'pir-layouts-'));
  try {
    const output = join(folder, 'structs.o');
    const options = ['-w', '-ffreestanding', '-c', '-x', 'c', '-', '-o', output];
    const { status, stderr } = spawnSync(program, [...flags, ...options], { input: source });
    assert.equal(status, 0, String(stderr));
    return readFileSync(output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function answersIn(object, { name, offsetFields }) {
  const start = object.indexOf(markerOf(name)) + MARKER_SIZE;
  const numberAt = (index) => Number(object.readBigUInt64LE(start + 8 * index));
  const valueStart = start + 8 * (1 + offsetFields.length);
  return {
    size: numberAt(0),
    offsets: offsetFields.map((_, index) => numberAt(1 + index)),
    bytes: object.subarray(valueStart, valueStart + numberAt(0)),
  };
}

describe('layouts of C structs', () => {
  for (const [index, { platform, command }] of COMPILERS.entries()) {
    it(`have the sizes, offsets and bytes that ${command.join(' ')} gives`, function () {
      if (spawnSync(command[0], ['--version']).error) this.skip();
      const [generate] = fc.sample(fc.gen(), { seed: 41 + index, numRuns: 1, unbiased: true });
      const structs = generateStructs(choicesFrom(generate), STRUCT_COUNT, platformNamed(platform));
      const declarations = `struct unseen;\n${structs.map(({ text }) => text).join('')}`;
      const headers = '#include <stddef.h>\n#include <stdint.h>\n';
      const object = compile(command, headers + declarations + structs.map(sampleOf).join(''));
      const layout = layoutOf(declarations, 'c', platform);
      for (const struct of structs) {
        const { name, text, offsetFields, value } = struct;
        const { size, offsets, bytes } = answersIn(object, struct);
        assert.deepEqual(
          {
            text,
            size: layout.sizeOf(name),
            offsets: offsetFields.map((field) => layout.offsetOf(name, field)),
            bytes: toHex(write(layout, name, value)),
          },
          { text, size, offsets, bytes: toHex(bytes) },
        );
        assert.deepEqual(read(layout, name, bytes), { record: value, size });
      }
    });
  }
});

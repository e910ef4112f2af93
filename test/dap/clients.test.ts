import assert from 'node:assert/strict';
import { once } from 'node:events';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { useDebugRuns } from './client';

const files = {
  'main.pir': `
.sub main :main
    .local pmc list
    list = split ' ', 'a b c'
    inner(7)
    die 'out of tea'
.end
.sub inner
    .param int total
    inc total
    inc total
.end
`,
};

describe('what different clients send', () => {
  const debug = useDebugRuns();

  async function stopInInner(capabilities) {
    const run = debug(files);
    await run.launch({}, capabilities);
    await run.send('setFunctionBreakpoints', { breakpoints: [{ name: 'inner' }] });
    await run.start();
    return run;
  }

  async function placesIn(run, firstLine) {
    const [{ source, line, column, instructionPointerReference }] = (await run.send('stackTrace'))
      .stackFrames;
    const { targets } = await run.send('gotoTargets', { source, line: firstLine + 9 });
    const { breakpoints } = await run.send('setBreakpoints', { source, lines: [firstLine + 1] });
    const { instructions } = await run.send('disassemble', {
      memoryReference: instructionPointerReference,
      instructionCount: 1,
    });
    return { line, column, target: targets[0].line, bound: breakpoints[0].line, code: instructions[0].line };
  }

  async function completionOf(run, args) {
    const [{ label, start, length }] = (await run.send('completions', args)).targets;
    return [label, start, length];
  }

  it('lines and columns from 1', async () => {
    const run = await stopInInner();
    assert.deepEqual(await placesIn(run, 1), { line: 9, column: 5, target: 10, bound: 3, code: 9 });
    assert.deepEqual(await completionOf(run, { text: 'say tot', column: 8 }), ['total', 5, 3]);
    assert.deepEqual(await completionOf(run, { text: 'noop\r\ntot', line: 2, column: 4 }), ['total', 7, 3]);
  });

  it('lines and columns from 0', async () => {
    const run = await stopInInner({ linesStartAt1: false, columnsStartAt1: false });
    assert.deepEqual(await placesIn(run, 0), { line: 8, column: 4, target: 9, bound: 2, code: 8 });
    assert.deepEqual(await completionOf(run, { text: 'say tot', column: 7 }), ['total', 4, 3]);
    assert.deepEqual(await completionOf(run, { text: 'noop\ntot', line: 1, column: 3 }), ['total', 5, 3]);
  });

  it('columns from 1, but the start of a completion from 0', async () => {
    const run = await stopInInner({ clientID: 'neovim', columnsStartAt1: true });
    assert.deepEqual(await completionOf(run, { text: 'say tot', column: 8 }), ['total', 4, 3]);
  });

  it('URIs for paths', async () => {
    const run = debug(files);
    const { request } = await run.launchInTerminal({ pathFormat: 'uri' });
    assert.equal(fileURLToPath(request.cwd).toLowerCase(), run.folder.toLowerCase());
    await run.send('setBreakpoints', {
      source: { path: pathToFileURL(run.path('main.pir')).href },
      lines: [9],
    });
    assert.equal(await run.start(), 'breakpoint: inner main.pir:9');
    const [{ source }] = (await run.send('stackTrace')).stackFrames;
    assert.equal(fileURLToPath(source.path).toLowerCase(), run.path('main.pir').toLowerCase());
  });

  it('a wish for types, or none', async () => {
    for (const [supportsVariableType, type] of [
      [true, 'int'],
      [undefined, undefined],
    ]) {
      const run = await stopInInner({ supportsVariableType });
      assert.equal((await run.send('evaluate', { expression: 'total' })).type, type);
    }
  });

  it('filters and pages for variables and frames', async () => {
    const run = await stopInInner({ supportsVariablePaging: true });
    const { stackFrames, totalFrames } = await run.send('stackTrace', { startFrame: 1, levels: 5 });
    assert.deepEqual([stackFrames.map(({ name }) => name), totalFrames], [['main'], 2]);
    const [locals] = (await run.send('scopes', { frameId: stackFrames[0].id })).scopes;
    const [list] = await run.children(locals, { filter: 'named' });
    assert.deepEqual([list.name, list.indexedVariables], ['list', 3]);
    assert.deepEqual(await run.children(locals, { filter: 'indexed' }), []);
    assert.deepEqual(await run.children(list, { filter: 'named' }), []);
    assert.deepEqual(await run.children(list, { start: 9 }), []);
    const page = await run.children(list, { filter: 'indexed', start: 1, count: 9 });
    assert.deepEqual(
      page.map(({ value }) => value),
      ['"b"', '"c"'],
    );
  });

  it('optional arguments that are absent or null', async () => {
    const run = await stopInInner();
    assert.equal((await run.send('stackTrace', { startFrame: null, levels: null })).stackFrames.length, 2);
    assert.equal((await run.send('evaluate', { expression: 'total', frameId: null })).result, '7');
    const source = { path: run.path('main.pir'), sourceReference: null };
    await run.send('setBreakpoints', { source, breakpoints: [{ line: 10, condition: null }] });
    assert.deepEqual(await run.send('setBreakpoints', { source }), { breakpoints: [] });
    assert.equal(await run.go(), 'ended');
  });

  it('an empty array for an empty object', async () => {
    const run = debug(files);
    await run.launch({ env: [], sourceFileMap: [], stopOnEntry: true });
    assert.equal(await run.start(), 'entry: main main.pir:3');
    await assert.rejects(debug(files).launch({ env: ['A=1'] }), /"env" must be an object of strings/);
  });

  it('required arguments that are absent or wrong', async () => {
    const run = await stopInInner();
    const refusals = [
      ['setBreakpoints', undefined, 'setBreakpoints.source must be an object'],
      [
        'setFunctionBreakpoints',
        { breakpoints: [{}] },
        'setFunctionBreakpoints.breakpoints[0].name must be a string',
      ],
      ['setExceptionBreakpoints', { filters: 'all' }, 'setExceptionBreakpoints.filters must be an array'],
      ['variables', { variablesReference: 1, start: -1 }, 'variables.start must be an integer from 0 up'],
      ['evaluate', {}, 'evaluate.expression must be a string'],
    ];
    for (const [command, args, cause] of refusals) {
      await assert.rejects(run.send(command, args), { message: `The argument ${cause}.` });
    }
  });

  it('a frame for a data breakpoint', async () => {
    const run = await stopInInner();
    const infoIn = (frameId) => run.send('dataBreakpointInfo', { name: 'list', frameId });
    assert.deepEqual([(await infoIn(0)).dataId, (await infoIn(1)).description], [null, 'list']);
  });

  it('an address from the filler before the code, and too long a disassembly', async () => {
    const run = await stopInInner();
    const listing = async (args) => (await run.send('disassemble', args)).instructions;
    const before = await listing({ memoryReference: '0x0', instructionOffset: -2, instructionCount: 2 });
    assert.deepEqual(await listing({ memoryReference: before[0].address, instructionCount: 2 }), before);
    await assert.rejects(listing({ memoryReference: '0x0', instructionCount: 1e9 }), /At most 10000/);
  });

  it('breakpoints that cannot be used, each of which gets its own answer', async () => {
    const run = debug(files);
    await run.launch();
    const filters = await run.send('setExceptionBreakpoints', { filters: ['some', 'uncaught'] });
    assert.deepEqual(
      filters.breakpoints.map(({ verified }) => verified),
      [false, true],
    );
    const { breakpoints } = await run.send('setBreakpoints', {
      source: { path: run.path('main.pir') },
      breakpoints: [{ line: 4, hitCondition: 'often' }],
    });
    assert.deepEqual([breakpoints[0].verified, breakpoints[0].line], [false, 4]);
  });

  it('no request for the exception, whose message is in the stop', async () => {
    const run = debug(files);
    await run.launch();
    await run.send('setExceptionBreakpoints', { filters: ['uncaught'] });
    const [[{ body }]] = await Promise.all([once(run.client, 'stopped'), run.start()]);
    assert.deepEqual(body, { reason: 'exception', threadId: 1, allThreadsStopped: true, text: 'out of tea' });
  });
});

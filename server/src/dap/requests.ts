// Validates a request's arguments before its handler runs.

/** By command. Each gives the body of its response. */
export type Handlers = Record<string, (args: never) => unknown>;

/** A one-element list describes an array of that shape. A name that ends in `?` is optional. */
type Shape = 'string' | 'integer' | 'count' | readonly [Shape] | { readonly [name: string]: Shape };

const TRIGGER: Record<string, Shape> = {
  'condition?': 'string',
  'hitCondition?': 'string',
  'logMessage?': 'string',
};

const SHAPES = new Map(
  Object.entries<Shape>({
    setBreakpoints: { source: {}, 'breakpoints?': [{ line: 'count', ...TRIGGER }], 'lines?': ['count'] },
    setFunctionBreakpoints: { breakpoints: [{ name: 'string', ...TRIGGER }] },
    setDataBreakpoints: { breakpoints: [{ dataId: 'string', ...TRIGGER }] },
    setExceptionBreakpoints: { filters: ['string'] },
    dataBreakpointInfo: { name: 'string', 'variablesReference?': 'count', 'frameId?': 'count' },
    gotoTargets: { source: {}, line: 'count' },
    goto: { targetId: 'count' },
    stepIn: { 'targetId?': 'count' },
    stepInTargets: { frameId: 'count' },
    restartFrame: { frameId: 'count' },
    'pir/unsavedText': { source: {}, 'text?': 'string' },
    'pir/generatedCode': { source: {} },
    stackTrace: { 'startFrame?': 'count', 'levels?': 'count' },
    scopes: { frameId: 'count' },
    variables: { variablesReference: 'count', 'start?': 'count', 'count?': 'count' },
    setVariable: { variablesReference: 'count', name: 'string', value: 'string' },
    setExpression: { expression: 'string', value: 'string', 'frameId?': 'count' },
    evaluate: { expression: 'string', 'frameId?': 'count' },
    completions: { text: 'string', column: 'count', 'line?': 'count', 'frameId?': 'count' },
    readMemory: { memoryReference: 'string', count: 'count', 'offset?': 'integer' },
    disassemble: {
      memoryReference: 'string',
      instructionCount: 'count',
      'offset?': 'integer',
      'instructionOffset?': 'integer',
    },
  }),
);

/** Throws an error that names the argument at fault. Some clients send null for what they leave out. */
export function checkedArguments(command: string, given: unknown): Record<string, unknown> {
  const args = Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== null));
  check(args, SHAPES.get(command) ?? {}, command);
  return args;
}

function check(value: unknown, shape: Shape, name: string): void {
  function expect(holds: boolean, wanted: string): void {
    if (!holds) throw new Error(`The argument ${name} must be ${wanted}.`);
  }

  if (shape === 'string') return expect(typeof value === 'string', 'a string');
  if (shape === 'integer') return expect(Number.isInteger(value), 'an integer');
  if (shape === 'count') return expect(Number.isInteger(value) && Number(value) >= 0, 'an integer from 0 up');
  if (Array.isArray(shape)) {
    expect(Array.isArray(value), 'an array');
    (value as unknown[]).forEach((element, index) => check(element, shape[0], `${name}[${index}]`));
    return;
  }
  expect(typeof value === 'object' && value !== null, 'an object');
  for (const [key, fieldShape] of Object.entries(shape)) {
    const fieldName = key.replace(/\?$/, '');
    const field = (value as Record<string, unknown>)[fieldName] ?? undefined;
    if (field !== undefined || fieldName === key) check(field, fieldShape, `${name}.${fieldName}`);
  }
}

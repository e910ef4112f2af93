import { analyse } from '../../../server/src/analysis/analyser';
import { compile } from '../../../server/src/compiler/compile';
import { preprocess } from '../../../server/src/preprocess/preprocessor';

function comparable(key, value) {
  if (key === 'origin') return value.range.start.line;
  if (key === 'op') return value.fullName;
  if (key === 'file') return undefined;
  if (value instanceof Map || value instanceof Set) return [...value];
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'bigint' ? String(value) : value;
}

/** The compiled program as text, with its lines but not its columns, and the errors in it. */
export function compiled(file, settings): { code: string; errors: string[] } {
  const analysis = analyse(preprocess(file, settings), { ...settings, isForCompiling: true });
  const errors = analysis.diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ origin, code }) => `${origin.range.start.line + 1} ${code}`);
  return { code: errors.length > 0 ? '' : JSON.stringify(compile(analysis), comparable), errors };
}

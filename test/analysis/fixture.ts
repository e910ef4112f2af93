import { resolve } from 'node:path';
import { analyse } from '../../server/src/analysis/analyser';
import { preprocess } from '../../server/src/preprocess/preprocessor';
import { defaultOptions } from '../../server/src/source/options';
import { diskFiles } from '../../server/src/source/platform/disk';

export function sourceOf(text, name = 'main.pir') {
  return { path: resolve(name), name, text };
}

export function analyseText(text, { name = 'main.pir', strict = false, isForCompiling = false } = {}) {
  const options = defaultOptions({ strict });
  return analyse(preprocess(sourceOf(text, name), { options, files: diskFiles }), {
    options,
    files: diskFiles,
    isForCompiling,
  });
}

/** The lines start at line 2. */
export function sub(...lines) {
  return ['.sub main', ...lines, '.end', ''].join('\n');
}

/** Each diagnostic as `line code`, without the warnings of `lints/`. */
export function faultsOf(text, settings = {}) {
  return analyseText(text, { isForCompiling: true, ...settings }).diagnostics.map(
    ({ origin, code }) => `${origin.range.start.line + 1} ${code}`,
  );
}

// Completes macros and macro constants.
import { type FileProvider, readText } from '../../../source/files';
import { installedPath } from '../../../source/platform/installation';
import type { SourceFile } from '../../../source/origin';
import { join } from '../../../source/platform/paths';
import { dataConstantIn, macroMentions } from '../../names/macro-mentions';
import type { MacroMention } from '../../names/mention';
import { macroHeading } from '../hover/names';
import type { Site } from '../site';
import { lineAtTop } from './added-line';
import type { Completion } from './item';

interface StandardConstant {
  readonly name: string;
  readonly value: string;
  readonly include: string;
}

const bundledConstants = new WeakMap<FileProvider, StandardConstant[]>();

/** Inside a macro's body, this includes its parameters, locals and labels. */
export function macroNames(site: Site, place: 'statement' | 'operand' | 'label'): Completion[] {
  const { program } = site.analysis;
  const enclosing = site.macro;
  const fitsPlace = ({ what }: MacroMention): boolean => {
    if (what === 'label') return place !== 'statement';
    return what === 'parameter' || (what === 'local' && place !== 'label');
  };
  const own = (enclosing ? macroMentions(program) : [])
    .filter(({ definition, role }) => definition === enclosing && role === 'declaration')
    .filter(fitsPlace)
    .map(({ what, target }): Completion =>
      what === 'label'
        ? { label: `.$${target.text}`, kind: 'label' }
        : { label: `.${target.text}`, kind: 'variable', detail: `macro ${what}` },
    );
  if (place === 'label') return own;

  const defined = program.macros
    .filter((macro) => macro !== enclosing && !site.isBelow(macro.origin))
    .reverse()
    .map((macro): Completion => ({
      label: `.${macro.name.text}`,
      kind: macro.kind,
      detail: macroHeading(macro),
      isUnlikely: (macro.kind === 'constant') === (place === 'statement'),
    }));
  return [...own, ...defined, ...(place === 'operand' ? fileData(site) : [])];
}

function fileData({ analysis, cursor }: Site): Completion[] {
  const data = dataConstantIn(analysis.program, cursor.path);
  return data ? [{ label: `.${data.name.text}`, kind: 'constant', detail: 'the text after __DATA__' }] : [];
}

/** The constants of the bundled includes that the program lacks. Accepting one also adds its `.include`. */
export function standardConstants(site: Site, file: SourceFile): Completion[] {
  const defined = new Set(site.analysis.program.macros.map(({ name }) => name.text));
  const { files } = site.workspace;
  const constants = bundledConstants.get(files) ?? readBundledConstants(files);
  bundledConstants.set(files, constants);
  return constants
    .filter(({ name }) => !defined.has(name))
    .map(({ name, value, include }) => ({
      label: `.${name}`,
      kind: 'constant',
      detail: `${value}, from ${include}`,
      isUnlikely: true,
      addedLine: lineAtTop(file, `.include '${include}'`),
    }));
}

function readBundledConstants(files: FileProvider): StandardConstant[] {
  const folder = installedPath('server', 'runtime', 'include');
  return files
    .list(folder)
    .map(({ name }) => name)
    .filter((include) => include.endsWith('.pasm'))
    .flatMap((include) => {
      const lines = readText(files, join(folder, include)).matchAll(/^\.macro_const\s+(\w+)\s+(\S+)/gm);
      return Array.from(lines, ([, name, value]) => ({ name, value, include }));
    });
}

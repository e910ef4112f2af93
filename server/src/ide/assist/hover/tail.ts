// Describes `__END__`, `__DATA__` and `.DATA`.
import type { DataConstant } from '../../../preprocess/tails';
import { END_MARKER } from '../../../syntax/tail';
import { code, type Documentation, markdown } from '../documentation';
import { quoted, shortened } from '../spelling';

const MAX_SHOWN_LENGTH = 1000;

export const END_MARKER_TEXT: Documentation = [
  code(END_MARKER),
  markdown(
    'Alone on a line, it ends this file. A file that includes this one goes on. Parrot 8 does not have it.',
  ),
];

export function describeData({ data }: DataConstant): Documentation {
  return [
    code(`.DATA = ${quoted(shortened(data, MAX_SHOWN_LENGTH))}`),
    markdown('The text after the `__DATA__` line of this file, as a string. Parrot 8 does not have it.'),
  ];
}

// The one built-in behind the bundled libraries for digests, Base64 and JSON. Parrot has no such type.
import { vm } from '../../current';
import { Buffer, digestOf } from '../../host/platform';
import { decodeBytes, encodeString, fitsOneByte, requireEncoding } from '../../strings/encodings';
import { type Str, textOf } from '../../values/string';
import { method } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { parseJson } from './json';

const WORD_BYTES = 4;

/** Parrot's digests take each character as a byte, whatever the encoding. Wider text has no such reading. */
function bytesToDigest(data: Str): Uint8Array {
  const text = textOf(data);
  return Buffer.from(text, fitsOneByte(text) ? 'latin1' : 'utf8');
}

/** The digest as the 32-bit words that the algorithm works on, which for MD5 are little-endian. */
function digestWords(algorithm: 'md5' | 'sha256', data: Str): Pmc {
  const digest = digestOf(algorithm, bytesToDigest(data));
  const words = vm.newPmc('FixedIntegerArray');
  words.setIntegerNative(digest.length / WORD_BYTES);
  for (let offset = 0; offset < digest.length; offset += WORD_BYTES) {
    const word = algorithm === 'md5' ? digest.readUInt32LE(offset) : digest.readUInt32BE(offset);
    words.setIntegerKeyedInt(offset / WORD_BYTES, word);
  }
  return words;
}

function decodeBase64(text: Str, encoding: Str): Str {
  const [beforePadding] = textOf(text).split('=', 1);
  // Node would read `-` and `_` as digits.
  const digits = beforePadding.replace(/[^A-Za-z0-9+/]/g, '');
  return decodeBytes(Buffer.from(digits, 'base64'), requireEncoding(encoding));
}

class Codec extends Pmc {}

export const codecType = definePmc(Codec, {
  name: 'PirToolsCodec',
  methods: {
    md5: method(['S'], 'P', (_self, data) => digestWords('md5', data)),
    sha256: method(['S'], 'P', (_self, data) => digestWords('sha256', data)),
    encode_base64: method(['S'], 'S', (_self, data) =>
      Buffer.from(encodeString(data ?? '')).toString('base64'),
    ),
    decode_base64: method(['S', 'S'], 'S', (_self, text, encoding) => decodeBase64(text, encoding)),
    parse_json: method(['S'], 'P', (_self, text) => parseJson(textOf(text))),
  },
});

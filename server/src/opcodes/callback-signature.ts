// The signature strings of `new_callback`, such as `"vUi"`: the result's letter, then `U` and one more, in either order.
import { SIGNATURE_LETTERS, type SignatureFault, type SignatureLetter } from './native-signature';

export const USER_DATA_LETTER = 'U';

const VALUE_LETTERS = SIGNATURE_LETTERS.filter(({ letter }) => 'vcsilIpt'.includes(letter));

export interface CallbackSignature {
  /** Whether C passes the user's data before its own value. */
  readonly isUserDataFirst: boolean;
  /** What C passes besides the user's data. */
  readonly value: SignatureLetter;
}

export type ParsedCallback = { readonly signature: CallbackSignature } | { readonly fault: SignatureFault };

/** The result's letter is not checked, because a callback returns nothing whatever it says. */
export function parseCallbackSignature(text: string): ParsedCallback {
  const letters = Array.from(text);
  const userDataPosition = letters.indexOf(USER_DATA_LETTER, 1);
  if (letters.length !== 3 || userDataPosition === -1) {
    const cause =
      "a callback has three letters: its result's, then 'U' for the user's data and one more, in either order";
    return { fault: { position: 0, cause } };
  }
  const isUserDataFirst = userDataPosition === 1;
  const position = isUserDataFirst ? 2 : 1;
  const value = VALUE_LETTERS.find(({ letter }) => letter === letters[position]);
  if (value) return { signature: { isUserDataFirst, value } };
  const known = VALUE_LETTERS.map(({ letter }) => letter).join(', ');
  return { fault: { position, cause: `a callback can't take '${letters[position]}', only one of ${known}` } };
}

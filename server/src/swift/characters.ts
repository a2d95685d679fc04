export type CharacterClass = 'word' | 'operator' | 'space';

/** The ranges beyond ASCII that Swift's grammar gives to operators. */
const OPERATOR =
  /[\u00a1-\u00a7\u00a9\u00ab\u00ac\u00ae\u00b0\u00b1\u00b6\u00bb\u00bf\u00d7\u00f7\u2016\u2017\u2020-\u2027\u2030-\u203e\u2041-\u2053\u2055-\u205e\u2190-\u23ff\u2500-\u2775\u2794-\u2bff\u2e00-\u2e7f\u3001-\u3003\u3008-\u3020\u3030]/;

/** For a UTF-16 unit beyond ASCII. Swift takes a no-break space for a space, and no other space can be part of a name. */
export function classOf(character: string): CharacterClass {
  if (/[\s\u0080-\u009f]/.test(character)) return 'space';
  return OPERATOR.test(character) ? 'operator' : 'word';
}

export const ASCII_WORD = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);

/** False beyond either end of a text. */
export function isWordCode(code: number): boolean {
  return code < 128 ? ASCII_WORD[code] === 1 : code >= 128 && classOf(String.fromCharCode(code)) === 'word';
}

// The screen's font has only ASCII, so other letters are drawn without their accents.

const FIRST = 0xc0;
/** The letters that Unicode does not take apart, each with its stand-in after it. */
const WHOLE = "ÆAÐD×xØOÞPßsæaðd÷/øoþpĐDđdĦHħhıiĲIĳiĸkĿLŀlŁLłlŉnŊNŋnŒOœoŦTŧtſs";

function plainLetters(last: number): string {
  let letters = "";
  for (let code = FIRST; code <= last; code++) {
    const letter = String.fromCharCode(code) as string & { normalize(form: string): string };
    const whole = WHOLE.indexOf(letter);
    letters += whole < 0 ? letter.normalize("NFD")[0] : WHOLE[whole + 1];
  }
  return letters;
}

/** From U+00C0 to the end of Latin-1. */
export const WESTERN_LETTERS = plainLetters(0xff);
/** From U+00C0 to the end of Latin Extended-A. */
export const LATIN_LETTERS = plainLetters(0x17f);

/**
 * Glyphs with the metrics of Espruino's "4x6" font: 3 pixels wide in a cell of 4, and 6 high.
 * The shapes are this project's own. Each digit is a row, from the top, with 4 as its left pixel.
 */
const GLYPHS = `
  !222020 "550000 #575750 $367362 %512450 &252530 '220000 (122210 )422240 *052500 +027200 ,000024
  -007000 .000020 /112440 0755570 1262270 2717470 3713170 4557110 5747170 6747570 7711220 8757570
  9757170 :020200 ;020240 <124210 =070700 >421240 ?612020 @257430 A257550 B656560 C344430 D655560
  E746470 F746440 G345530 H557550 I722270 J111520 K556550 L444470 M577550 N655550 O255520 P656440
  Q255631 R656550 S342160 T722220 U555570 V555520 W557750 X552550 Y552220 Z712470 [322230 \\442110
  ]622260 ^250000 _000007 \`420000 a035530 b465560 c034430 d135530 e027430 f127220 g035316 h465550
  i202220 j101152 k456650 l622230 m077550 n065550 o025520 p065564 q035531 r056440 s036160 t272210
  u055530 v055520 w055770 x052250 y055316 z072470 {326230 |222220 }623260 ~036000`;

const ROWS = new Map(
  GLYPHS.trim()
    .split(/\s+/)
    .map((glyph) => [glyph.charCodeAt(0), glyph.slice(1)]),
);

export interface Font {
  height: number;
  /** How far a character moves the next one along. */
  width(code: number): number;
  isSet(code: number, x: number, y: number): boolean;
}

export const FONT_4X6: Font = {
  height: 6,
  width: () => 4,
  isSet: (code, x, y) => Boolean((Number(ROWS.get(code)?.[y]) << x) & 4),
};

/** The same shapes, stretched over the cell of the "6x8" font that only some boards have. */
export const FONT_6X8: Font = {
  height: 8,
  width: () => 6,
  isSet: (code, x, y) => FONT_4X6.isSet(code, [0, 1, 1, 1, 2, 3][x], [0, 1, 1, 2, 3, 3, 4, 5][y]),
};

/** As `setFontCustom` takes it: one bit a pixel, column after column, most significant first. */
export function customFont(
  bitmap: string,
  first: number,
  widths: string | number,
  height: number,
): Font {
  const width = (code: number): number =>
    typeof widths === "number" ? widths : widths.charCodeAt(code - first) || 0;
  return {
    height,
    width,
    isSet(code, x, y) {
      let column = x;
      for (let earlier = first; earlier < code; earlier++) column += width(earlier);
      const bit = column * height + y;
      return code >= first && Boolean((bitmap.charCodeAt(bit >> 3) << (bit & 7)) & 0x80);
    },
  };
}

/**
 * The part of JavaScript's standard library that Espruino 2v29 has on every supported board.
 * The build refuses the rest, and the simulator takes it away.
 */

function names(list: string): readonly string[] {
  return list.split(" ");
}

export const TYPED_ARRAYS = names(
  "Float32Array Float64Array Int16Array Int32Array Int8Array Uint16Array Uint32Array Uint8Array Uint8ClampedArray",
);

export const STANDARD_GLOBALS = [
  ...TYPED_ARRAYS,
  ...names(
    "Array ArrayBuffer Boolean DataView Date Error Function Infinity JSON Math NaN Number Object Promise ReferenceError RegExp String SyntaxError TypeError console decodeURIComponent encodeURIComponent eval globalThis isFinite isNaN parseFloat parseInt undefined",
  ),
];

/** The members of each global itself. */
export const STATIC_MEMBERS: Readonly<Record<string, readonly string[]>> = {
  Array: names("isArray"),
  ArrayBuffer: [],
  Date: names("now parse"),
  JSON: names("parse stringify"),
  Math: names(
    "E LN10 LN2 LOG10E LOG2E PI SQRT1_2 SQRT2 abs acos asin atan atan2 ceil clip cos exp floor log max min pow randInt random round sign sin sqrt tan wrap",
  ),
  Number: names("MAX_VALUE MIN_VALUE NEGATIVE_INFINITY NaN POSITIVE_INFINITY"),
  Object: names(
    "assign create defineProperties defineProperty entries fromEntries getOwnPropertyDescriptor getOwnPropertyDescriptors getOwnPropertyNames getPrototypeOf keys setPrototypeOf values",
  ),
  Promise: names("all reject resolve"),
  String: names("fromCharCode"),
  TypedArray: [],
};

/** What every object has beyond the standard, where Node would have nothing. */
export const EMITTER_METHODS = names(
  "addListener emit on prependListener removeAllListeners removeListener",
);

/** The members of each class's instances, beside those of `Object`. */
export const INSTANCE_MEMBERS: Readonly<Record<string, readonly string[]>> = {
  Array: names(
    "concat every fill filter find findIndex forEach includes indexOf join length map pop push reduce reverse shift slice some sort splice toString unshift",
  ),
  ArrayBuffer: names("byteLength"),
  Date: names(
    "getDate getDay getFullYear getHours getMilliseconds getMinutes getMonth getSeconds getTime getTimezoneOffset setDate setFullYear setHours setMilliseconds setMinutes setMonth setSeconds setTime toISOString toJSON toString toUTCString valueOf",
  ),
  Function: names("apply bind call"),
  Number: names("toFixed"),
  Object: names("hasOwnProperty length toString valueOf"),
  Promise: names("catch then"),
  RegExp: names("exec test"),
  String: names(
    "charAt charCodeAt concat endsWith includes indexOf lastIndexOf length match padEnd padStart repeat replace replaceAll slice split startsWith substr substring toLowerCase toUpperCase trim",
  ),
  TypedArray: names(
    "buffer byteLength byteOffset every fill filter find findIndex forEach includes indexOf join map reduce reverse set slice some sort subarray",
  ),
};

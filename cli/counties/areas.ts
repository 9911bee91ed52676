/** What the SS of a SAME location PSSCCC stands for (47 CFR 11.31). */

/** The postal code of each state and territory whose counties the Census Bureau lists. */
export const POSTAL_CODES: Record<string, string> = Object.fromEntries(
  `01AL 02AK 04AZ 05AR 06CA 08CO 09CT 10DE 11DC 12FL 13GA 15HI 16ID 17IL 18IN 19IA 20KS 21KY 22LA
  23ME 24MD 25MA 26MI 27MN 28MS 29MO 30MT 31NE 32NV 33NH 34NJ 35NM 36NY 37NC 38ND 39OH 40OK 41OR
  42PA 44RI 45SC 46SD 47TN 48TX 49UT 50VT 51VA 53WA 54WV 55WI 56WY 60AS 66GU 69MP 72PR 78VI`
    .split(/\s+/)
    .map((entry) => [entry.slice(0, 2), entry.slice(2)]),
);

/** Marine areas, and the islands that the list lacks. Their zones cannot be checked. */
export const ZONED_AREAS: Record<string, string | undefined> = {
  57: "the Pacific off the West Coast",
  58: "the waters off Alaska",
  59: "the waters off Hawaii",
  61: "the waters off American Samoa",
  64: "the Federated States of Micronesia",
  65: "the waters off the Mariana Islands",
  68: "the Marshall Islands",
  70: "Palau",
  73: "the Atlantic north of Currituck Beach Light",
  74: "the US Minor Outlying Islands",
  75: "the Atlantic south of Currituck Beach Light, and the Caribbean",
  77: "the Gulf of Mexico",
  91: "Lake Superior",
  92: "Lake Michigan",
  93: "Lake Huron",
  94: "Lake St. Clair",
  96: "Lake Erie",
  97: "Lake Ontario",
  98: "the St. Lawrence River",
};

// Names for the numbers that stations send.

/** By programme type code: the RDS name, and the RBDS name where it differs. */
const PROGRAMME_TYPES = [
  ["No PTY"],
  ["News"],
  ["Current affairs", "Information"],
  ["Information", "Sports"],
  ["Sport", "Talk"],
  ["Education", "Rock"],
  ["Drama", "Classic rock"],
  ["Culture", "Adult hits"],
  ["Science", "Soft rock"],
  ["Varied", "Top 40"],
  ["Pop music", "Country"],
  ["Rock music", "Oldies"],
  ["Easy listening", "Soft"],
  ["Light classical", "Nostalgia"],
  ["Serious classical", "Jazz"],
  ["Other music", "Classical"],
  ["Weather", "Rhythm and blues"],
  ["Finance", "Soft rhythm and blues"],
  ["Children's programmes", "Language"],
  ["Social affairs", "Religious music"],
  ["Religion", "Religious talk"],
  ["Phone-in", "Personality"],
  ["Travel", "Public"],
  ["Leisure", "College"],
  ["Jazz music", "Spanish talk"],
  ["Country music", "Spanish music"],
  ["National music", "Hip hop"],
  ["Oldies music", ""],
  ["Folk music", ""],
  ["Documentary", "Weather"],
  ["Alarm test", "Emergency test"],
  ["Alarm", "Emergency"],
];

// Lists, since the time that Espruino takes to split a string grows with the square of its length.
export const RDS_TYPE_NAMES = PROGRAMME_TYPES.map((names) => names[0]);
export const RBDS_TYPE_NAMES = PROGRAMME_TYPES.map((names) => names[names.length - 1]);

/** RT+ content types from 0, which tags nothing. Types 54 to 58 have no public name. */
export const CONTENT_TYPES = [
  "",
  "title,album,track,artist,composition,movement,conductor,composer,band,comment,genre", // 1
  "news,localNews,stocks,sport,lottery,horoscope,diversion,health,event,scene,cinema,tv", // 12
  "dateTime,weather,traffic,alarm,advert,url,info", // 24
  "stationShort,stationLong", // 31
  "now,next,part,host,staff,frequency,homepage,subchannel", // 33
  "hotline,phoneStudio,phone,smsStudio,sms,emailHotline,emailStudio,email,mms", // 41
  "chat,chatCentre,vote,voteCentre", // 50
  ",,,,", // 54
  "place,appointment,identifier,purchase,getData", // 59
]
  .join()
  .split(",");

/** Three-letter call signs, in runs of consecutive PI codes. */
const THREE_LETTER_RUNS: [number, string][] = [
  [0x9950, "KEX KFH KFI KGA KGO KGU KGW KGY KID KIT KJR KLO KLZ KMA KMJ KNX KOA"],
  [0x9964, "KQV KSL KUJ KVI KWG"],
  [0x996b, "KYW"],
  [0x996d, "WBZ WDZ WEW"],
  [0x9971, "WGL WGN WGR"],
  [0x9975, "WHA WHB WHK WHO"],
  [0x997a, "WIP WJR WKY WLS WLW"],
  [0x9981, "WOC"],
  [0x9983, "WOL WOR"],
  [0x9988, "WWJ WWL"],
  [0x9990, "KDB KGB KOY KPQ KSD KUT KXL KXO"],
  [0x9999, "WBT WGH WGY WHP WIL WMC WMT WOI WOW WRR WSB WSM KBW KCY KDF"],
  [0x99aa, "KHQ KOB"],
  [0x99b3, "WIS WJW WJZ"],
  [0x99b9, "WRC"],
];

/** Three characters for each PI from 0x9950; plus signs where it is unassigned, so that it is stored as base64. */
export const THREE_LETTER_CALLS = THREE_LETTER_RUNS.reduce((packed, [pi, calls]) => {
  while (packed.length < 3 * (pi - 0x9950)) packed += "+";
  return packed + calls.split(" ").join("");
}, "").concat("+++");

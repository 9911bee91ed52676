// The event codes of 47 CFR 11.31, and others that are found on the air, packed at build time.
//
// Severities go from gravest to least grave, and so do the warnings at the head of the list: the
// place of a code in EVENTS is its rank.

const BY_SEVERITY: Record<string, Record<string, string>> = {
  Warning: {
    EAN: "National Emergency Message",
    TOR: "Tornado Warning",
    EVI: "Evacuation Immediate",
    TSW: "Tsunami Warning",
    EWW: "Extreme Wind Warning",
    EQW: "Earthquake Warning",
    NUW: "Nuclear Power Plant Warning",
    RHW: "Radiological Hazard Warning",
    SPW: "Shelter in Place Warning",
    CDW: "Civil Danger Warning",
    CEM: "Civil Emergency Message",
    DBW: "Dam Break Warning",
    FFW: "Flash Flood Warning",
    HUW: "Hurricane Warning",
    SSW: "Storm Surge Warning",
    SVR: "Severe Thunderstorm Warning",
    AVW: "Avalanche Warning",
    BHW: "Biological Hazard Warning",
    BWW: "Boil Water Warning",
    BZW: "Blizzard Warning",
    CFW: "Coastal Flood Warning",
    CHW: "Chemical Hazard Warning",
    CWW: "Contaminated Water Warning",
    DEW: "Contagious Disease Warning",
    DSW: "Dust Storm Warning",
    FCW: "Food Contamination Warning",
    FLW: "Flood Warning",
    FRW: "Fire Warning",
    FSW: "Flash Freeze Warning",
    FZW: "Freeze Warning",
    HMW: "Hazardous Materials Warning",
    HWW: "High Wind Warning",
    IBW: "Iceberg Warning",
    IFW: "Industrial Fire Warning",
    LEW: "Law Enforcement Warning",
    LSW: "Landslide Warning",
    SMW: "Special Marine Warning",
    SQW: "Snow Squall Warning",
    TRW: "Tropical Storm Warning",
    VOW: "Volcano Warning",
    WFW: "Wild Fire Warning",
    WSW: "Winter Storm Warning",
  },
  Emergency: {
    LAE: "Local Area Emergency",
    CAE: "Child Abduction Emergency",
    BLU: "Blue Alert",
    MEP: "Missing and Endangered Persons",
    TOE: "911 Telephone Outage Emergency",
  },
  Watch: {
    TOA: "Tornado Watch",
    AVA: "Avalanche Watch",
    CFA: "Coastal Flood Watch",
    DBA: "Dam Watch",
    EVA: "Evacuation Watch",
    FFA: "Flash Flood Watch",
    FLA: "Flood Watch",
    HUA: "Hurricane Watch",
    HWA: "High Wind Watch",
    SSA: "Storm Surge Watch",
    SVA: "Severe Thunderstorm Watch",
    TRA: "Tropical Storm Watch",
    TSA: "Tsunami Watch",
    WFA: "Wild Fire Watch",
    WSA: "Winter Storm Watch",
  },
  Statement: {
    ADR: "Administrative Message",
    EAT: "Emergency Action Termination",
    FFS: "Flash Flood Statement",
    FLS: "Flood Statement",
    HLS: "Hurricane Statement",
    NIC: "National Information Center",
    NMN: "Network Message Notification",
    POS: "Power Outage Statement",
    SPS: "Special Weather Statement",
    SVS: "Severe Weather Statement",
  },
  Test: {
    RWT: "Required Weekly Test",
    RMT: "Required Monthly Test",
    NPT: "Nationwide Test of the Emergency Alert System",
    NAT: "National Audible Test",
    NST: "National Silent Test",
    DMO: "Practice/Demo Warning",
  },
  // For transmitters, not for the public.
  Control: { TXB: "", TXF: "", TXO: "", TXP: "" },
};

const entries: { code: string; level: number; stem: string }[] = [];
Object.keys(BY_SEVERITY).forEach((severity, level) => {
  Object.keys(BY_SEVERITY[severity]).forEach((code) => {
    const stem = BY_SEVERITY[severity][code].replace(new RegExp(` ${severity}$`), " ");
    entries.push({ code, level, stem: stem + ";" });
  });
});

/**
 * Every name, ended by `;`. One that ends in a space goes on with its severity, so "Flood " serves
 * three events; the longest come first, so that it is found in the tail of "Flash Flood ".
 */
const ALL_NAMES = entries
  .map((entry) => entry.stem)
  .sort((a, b) => b.length - a.length)
  .reduce((names, stem) => (names.indexOf(stem) < 0 ? names + stem : names));

/** The same in the letters of base64, which take a quarter less Storage: `+` is a space, `/` the end and `0` a slash. */
export const NAMES = (ALL_NAMES + "   ")
  .substr(0, (ALL_NAMES.length + 3) & ~3)
  .replace(/\//g, "0")
  .replace(/;/g, "/")
  .replace(/ /g, "+");

/**
 * Six characters an event: its code, then in base 36 its offset in NAMES × 8 + its severity. Only
 * codes have capitals, so a search finds nothing else, nor a part of a code at the table's end.
 */
export const EVENTS = entries
  .map(({ code, level, stem }) => {
    return code + ("00" + (ALL_NAMES.indexOf(stem) * 8 + level).toString(36)).slice(-3);
  })
  .join("");

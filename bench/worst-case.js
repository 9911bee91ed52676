// The most that each kind of radio is asked to hold.
import { programmeSource } from "../build/host/sim/air/programme.js";
import { defaultStations } from "../build/host/sim/air/stations.js";

const locations = Array.from({ length: 31 }, (_, index) => `099${101 + 2 * index}`).join("-");

export const LONGEST_HEADER = `ZCZC-WXR-TOR-${locations}+0000-1001200-KXYZ/NWS-`;

/** In kHz: more FM stations than a scan lists. */
export const CROWD = Array.from({ length: 51 }, (_, index) => 87_900 + 400 * index);
export const [US_STATION, ACCENTED_STATION] = CROWD.slice(-2);

/** What these two send that the others do not. The accents are in RDS's own character set. */
const PROGRAMMES = {
  [US_STATION]: { pi: 0x4569, texts: [{ artist: "The Night Porters", title: "The Last Train" }] },
  [ACCENTED_STATION]: { names: ["\xc2T\xc2 FM"], texts: ["\x82t\x82 \x81 No\x93l ".repeat(5)] },
};

/** The built-in air with the crowd for its FM band, each with a name and a full RadioText. */
export function crowdedAir() {
  const crowd = CROWD.map((frequency, index) => ({
    name: `Station ${index}`,
    band: "fm",
    frequency,
    rssi: 35 + (index % 20),
    stereo: true,
    rds: programmeSource({
      pi: 0xd300 + index,
      names: [`RADIO ${index}`],
      pty: 10,
      texts: ["words ".repeat(10) + "more"],
      utcOffset: 60,
      ...PROGRAMMES[frequency],
    }),
  }));
  return [...crowd, ...defaultStations().filter(({ band }) => band !== "fm")];
}

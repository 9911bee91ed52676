// The most that each kind of radio is asked to hold.
import { programmeSource } from "../build/host/sim/air/programme.js";

const locations = Array.from({ length: 31 }, (_, index) => `099${101 + 2 * index}`).join("-");

export const LONGEST_HEADER = `ZCZC-WXR-TOR-${locations}+0030-1001200-KXYZ/NWS-`;

/** More FM stations than a scan lists, each with a name and a full RadioText. */
export function crowdedBand() {
  return Array.from({ length: 51 }, (_, index) => ({
    name: `Station ${index}`,
    band: "fm",
    frequency: 87700 + 400 * index,
    rssi: 35 + (index % 20),
    stereo: true,
    rds: programmeSource({
      pi: 0x5000 + index,
      names: [`RADIO ${index}`],
      pty: 10,
      texts: ["words ".repeat(10) + "more"],
      utcOffset: 60,
    }),
  }));
}

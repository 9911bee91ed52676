/** `am` covers long, medium and short wave. */
export type Band = "fm" | "am" | "wb";

/** One RDS group: blocks A to D, with null for a block that was lost. */
export type RdsGroup = readonly (number | null)[];

/** 104 bits at 1187.5 bit/s. Slot n of every station lasts from n to n + 1 times this. */
export const GROUP_MS = 104 / 1.1875;

/** The group sent in a slot, if any. It is asked for when the slot ends. */
export type RdsSource = (slot: number) => RdsGroup | undefined;

/** The first slot that begins at or after `time`. */
export function nextSlot(time: number): number {
  return Math.ceil(time / GROUP_MS);
}

export interface Station {
  name: string;
  band: Band;
  /** In kHz. */
  frequency: number;
  /** In dBµV, at the receiver. */
  rssi: number;
  stereo?: boolean;
  /** 0 to 100. */
  multipath?: number;
  rds?: RdsSource;
  /** Forces the error level, 0 to 3, of each block in a slot. Only level 3 alters the data. */
  rdsErrors?: (slot: number) => readonly number[] | undefined;
  sideband?: "lsb" | "usb";
  /** The 1050 Hz alert tone is sounding. */
  tone?: boolean;
}

export interface Reception {
  /** In dBµV. */
  rssi: number;
  /** In dB. */
  snr: number;
  /** How far the strongest station lies above the tuned frequency, in kHz. */
  offset: number;
  /** That station, if it is close and strong enough to be heard. */
  station?: Station;
}

/** Noise level in dBµV, best SNR in dB, and the offset in kHz that costs 6 dB. */
const PROPAGATION: Record<Band, { noise: number; bestSnr: number; halfWidth: number }> = {
  fm: { noise: 10, bestSnr: 42, halfWidth: 45 },
  am: { noise: 16, bestSnr: 32, halfWidth: 2.5 },
  wb: { noise: 8, bestSnr: 30, halfWidth: 6 },
};

/** What a receiver finds on a frequency. The strongest station captures it. */
export function receive(stations: Iterable<Station>, band: Band, frequency: number): Reception {
  const { noise, bestSnr, halfWidth } = PROPAGATION[band];
  let best: Reception = { rssi: noise, snr: 0, offset: 0 };
  for (const station of stations) {
    if (station.band !== band) continue;
    const offset = station.frequency - frequency;
    const rssi = Math.min(127, Math.round(station.rssi - 6 * (offset / halfWidth) ** 2));
    if (rssi <= best.rssi) continue;
    const snr = Math.min(bestSnr, rssi - noise);
    const heard = Math.abs(offset) <= halfWidth && snr >= 3;
    best = { rssi, snr, offset, station: heard ? station : undefined };
  }
  return best;
}

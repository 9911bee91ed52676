/** Gravest first. */
export type Severity = "warning" | "emergency" | "watch" | "statement" | "test";

/** What one SAME header says. Every field has `?` for each character that was lost. */
export interface Alert {
  /** The whole header, from `ZCZC` to its last dash. */
  header: string;
  /** `WXR` weather service, `CIV` civil authority, `EAS` broadcaster, `PEP` US government. */
  originator: string;
  /** Three letters, such as `TOR`. */
  event: string;
  name: string;
  /** For an event code in doubt, that of the gravest event it could be. */
  severity: Severity;
  /** PSSCCC codes: part of the county, state, county. */
  locations: string[];
  /** JJJHHMM as broadcast: day of the year, then UTC. */
  issued: string;
  /** Minutes for which the message holds, counted from `issued`; undefined if lost. */
  purge: number | undefined;
  sender: string;
  /** A character was lost, or the bursts did not agree on it. */
  damaged: boolean;
}

/** An alert that has not expired. It is a digest, since a whole one can take 120 variables. */
export interface ActiveAlert {
  event: string;
  name: string;
  severity: Severity;
  /** Left until it expires. */
  minutes: number;
}

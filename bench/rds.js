// All the work on a station with RDS, for each group that it broadcasts.
import assert from "node:assert/strict";
import { readRdsLog } from "../build/host/sim/air/rds-log.js";
import { GROUP_MS } from "../build/host/sim/air/station.js";
import { readLogs } from "../test/rds/logs.js";
import { RDS_STATION, withFirmware, withFmModules } from "./emulated.js";
import { mean, worst } from "./figures.js";
import { measure } from "./measure.js";
import { peerStationName, startPeerRds, tunePeer, withPeer } from "./peer.js";

/** Two from Europe, and one from the US, where names scroll. */
const LOGS = ["dk-9602", "se-e203", "us-4569"];
/** Time to learn the name and a text, which happens once for a station. */
const FIRST_GROUPS = 60;
/** Many times what a driver reads at once, so that it hardly matters where a batch falls. */
const STEADY_GROUPS = 240;

const BUILT_IN = { name: "the built-in station", region: "eu" };

export function offAirStations() {
  return readLogs()
    .filter(({ name }) => LOGS.includes(name))
    .map(({ name, path, expected }) => ({ name, region: expected.region, log: readRdsLog(path) }));
}

/**
 * Every instruction that the board runs in a steady 21 s on one station, timers and all, divided by
 * the 240 groups that are broadcast in that time, whether they arrive whole or not. In thousands.
 */
function perGroup(rig, what, { name, log }, tune) {
  if (log) rig.air.replayRds(log);
  tune();
  rig.run(FIRST_GROUPS * GROUP_MS);
  const { instructions } = measure(rig, `${what}, ${name}`, () =>
    rig.run(STEADY_GROUPS * GROUP_MS),
  );
  return instructions / STEADY_GROUPS / 1000;
}

function ourWork(rig, what, station, receiver) {
  const tune = () => rig.eval(`${receiver}.tune(${RDS_STATION})`);
  const work = perGroup(rig, what, station, tune);
  for (const event of ["ps", "rt"])
    assert.ok(rig.values(event).some(Boolean), `No ${event} came from ${station.name}.`);
  return work;
}

function theirWork(rig, station) {
  const work = perGroup(rig, "the peer's RDS", station, () => {
    tunePeer(rig, RDS_STATION);
    startPeerRds(rig);
  });
  assert.ok(peerStationName(rig), `The peer got no name from ${station.name}.`);
  return work;
}

/** FM_MODULES alone are in Storage. The peer also gives just PS and RadioText. */
export const MODULES = {
  what: "RDS group, modules",
  limit: 260,
  async workOn(station) {
    const options = { region: station.region };
    return {
      value: await withFmModules(options, (rig) => ourWork(rig, this.what, station, "fm")),
      peer: await withPeer(options, (rig) => theirWork(rig, station)),
    };
  },
};

/** The Si4735 radio with all that the Pico carries, but `"display": false`. */
export const FIRMWARE = {
  what: "RDS group, firmware without a screen",
  limit: 330,
  async workOn(station) {
    const options = { region: station.region, display: false };
    return {
      value: await withFirmware(options, (rig) => ourWork(rig, this.what, station, "radio")),
    };
  },
};

const row = ({ what }, which, figures) => ({
  what: `${what}: ${which}`,
  unit: "k instructions",
  ...figures,
});

/** On the simulator's own station, which needs no corpus. Takes MODULES or FIRMWARE. */
export async function measureBuiltInRds(receiver) {
  const figures = await receiver.workOn(BUILT_IN);
  return [row(receiver, "built-in station", { ...figures, limit: receiver.limit })];
}

/** The same on off-air logs. The budget holds for their mean. */
export async function measureOffAirRds(receiver) {
  const logs = [];
  for (const station of offAirStations())
    logs.push({ ...(await receiver.workOn(station)), note: station.name });
  const [value, peer] = ["value", "peer"].map(
    (field) => logs[0][field] && mean(logs.map((log) => log[field])),
  );
  return [
    row(receiver, `mean of ${logs.length} logs`, { value, peer, limit: receiver.limit }),
    row(receiver, "dearest log", worst(logs, "value")),
  ];
}

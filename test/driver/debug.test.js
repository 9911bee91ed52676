import assert from "node:assert/strict";
import { buildModule } from "../../build/host/bundler/index.js";
import { describeOnBoth } from "../support/rig.js";
import { assertProperties, assertRefused, attach, useModules } from "./modules.js";

describeOnBoth("Si47xxDebug", (espruino) => {
  const start = useModules(espruino);
  const attachDebug = (rig, chip = "chip") =>
    rig.eval(`void (global.debug = require("Si47xxDebug").attach(${chip}))`);

  it("gets and sets by name, in the mode in use", async () => {
    const rig = await start();
    attachDebug(rig);
    attach(rig, "AM");
    rig.eval('debug.set("AM_SEEK_TUNE_RSSI_THRESHOLD", 42)');
    assertProperties(rig, { 0x3404: 42 });
    assert.equal(rig.eval('debug.get("am_channel_filter")'), 3);
    assertRefused(rig, 'debug.get("FM_DEEMPHASIS")', "RANGE", /FM_DEEMPHASIS/);
    assertRefused(rig, 'debug.get("AM_NB_RATE")', "UNSUPPORTED", /Si4735-D60/);
    assertRefused(rig, 'debug.set("RX_VOLUME", 64)', "RANGE");
  });

  it("dumps what differs from the defaults of this revision", async () => {
    const dumps = [];
    for (const part of ["si4735-b20", "si4735-d60"]) {
      const rig = await start({ part });
      attachDebug(rig);
      attach(rig, "AM");
      rig.eval("am.set({ softMute: 16 })");
      dumps.push(rig.eval("debug.dump()"));
    }
    const GPO_IEN = { value: 1, default: 0 };
    assert.deepEqual(dumps, [
      { GPO_IEN },
      { GPO_IEN, AM_SOFT_MUTE_MAX_ATTENUATION: { value: 16, default: 8 } },
    ]);
  });

  it("traces commands and replies by name and field, until told to stop", async () => {
    const rig = await start({ part: "si4734" });
    attachDebug(rig);
    attach(rig, "FM");
    rig.eval("fm.tune(88100)");
    rig.eval("debug.trace(); fm.volume(40); fm.tune(101120, { freeze: true }).then(fm.signal)");
    rig.eval("debug.trace(false); fm.volume(41)");
    assert.deepEqual(
      rig.printed.filter((line) => !/^(> GET_INT_STATUS|< CTS)$/.test(line)),
      [
        "> SET_PROPERTY PROP=0x4000 VALUE=40 (RX_VOLUME)",
        "> FM_TUNE_FREQ FREEZE FREQ=10112 ANTCAP=0",
        "< CTS STCINT",
        "> FM_TUNE_STATUS INTACK",
        "< CTS VALID FREQ=10112 RSSI=57 SNR=42 MULT=4 ANTCAP=0",
        "> FM_RSQ_STATUS INTACK",
        "< CTS INTS=0x00 VALID RSSI=57 SNR=42 PILOT STBLEND=100 MULT=4 FREQOFF=-20",
      ],
    );
  });

  it("works alone in Storage beside a flashed radio", async () => {
    const files = { Si47xxDebug: await buildModule("Si47xxDebug") };
    const rig = await start({ load: "firmware", files, frequency: 101.1 });
    attachDebug(rig, "radio.chip");
    assert.deepEqual(rig.eval("debug.dump()").RX_VOLUME, { value: 40, default: 63 });
    rig.eval("global.lines = []; debug.trace(function (line) { lines.push(line); })");
    rig.until("ps");
    rig.run(2000);
    assert.match(
      rig.eval('lines.join("\\n")'),
      /> FM_RDS_STATUS INTACK\n< CTS .*A=0xd7f1 .*BLE=0x00/,
    );
  });
});

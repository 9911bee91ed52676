import assert from "node:assert/strict";
import { describeOnBoth } from "../support/rig.js";
import { standBy } from "../weather/standby.js";
import { DAY, MINUTE, weatherRadios } from "../weather/support.js";

describeOnBoth("A weather radio left alone", (espruino) => {
  const start = weatherRadios(espruino);

  it("ends a month with the memory it began with, and still alerts", async () => {
    const rig = await start({ chip: { varyOpenBits: true } });
    const variables = standBy(rig, 30, DAY);
    if (espruino) console.log(`${variables} variables in use before and after`);
  }).timeout(0);

  if (espruino) return;
  it("warns after ten days without the weekly test", async () => {
    const rig = await start();
    assert.equal(rig.until("trouble", 11 * DAY), "No weekly test for 10 days");
    assert.ok(Math.abs(rig.now - 10 * DAY) < MINUTE);
  }).timeout(0);
});

import assert from "node:assert/strict";
import { describeOnBoth } from "../support/rig.js";
import { standBy } from "../weather/standby.js";
import { DAY, MINUTE, weatherRadios } from "../weather/support.js";

describeOnBoth("A weather radio left alone", (espruino) => {
  const start = weatherRadios(espruino);

  // Whole days take the real interpreter over an hour, so it gets each day's events in 20 minutes.
  const day = espruino && !process.env.SI47XX_WHOLE_DAYS ? 20 * MINUTE : DAY;

  it(`ends 30 days of ${day / MINUTE} minutes with the memory it began with, and alerts`, async () => {
    const rig = await start({ chip: { varyOpenBits: true } });
    const variables = standBy(rig, 30, day);
    if (espruino) console.log(`${variables} variables in use before and after`);
  }).timeout(0);

  if (espruino) return;
  it("warns after ten days without the weekly test", async () => {
    const rig = await start();
    assert.equal(rig.until("trouble", 11 * DAY), "No weekly test for 10 days");
    assert.ok(Math.abs(rig.now - 10 * DAY) < MINUTE);
  }).timeout(0);
});

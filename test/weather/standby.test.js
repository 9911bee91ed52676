import { describeOnBoth } from "../support/rig.js";
import { standBy } from "./standby.js";
import { MINUTE, weatherRadios } from "./support.js";

describeOnBoth("A weather radio on standby", (espruino) => {
  const start = weatherRadios(espruino);

  it("ends an eventful stretch with the memory it began with, and still alerts", async () => {
    standBy(await start(), 2, 20 * MINUTE);
  });
});

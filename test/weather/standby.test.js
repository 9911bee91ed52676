import { describeOnBoth } from "../support/rig.js";
import { standBy } from "./standby.js";
import { MINUTE, weatherRadios } from "./support.js";

describeOnBoth("A weather radio on standby", (espruino) => {
  const start = weatherRadios(espruino);

  it("ends some eventful hours with the memory it began with, and still alerts", async () => {
    standBy(await start(), 3, 70 * MINUTE);
  });
});

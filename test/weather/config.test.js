import assert from "node:assert/strict";
import { resolveConfig } from "../../build/host/cli/config/index.js";

describe("the weather radio's choices", () => {
  const muting = (mute) => resolveConfig({ part: "si4707", weather: { mute } }).weather.mute;

  it("reads muted events in any case", () => {
    assert.deepEqual(muting(["sva", "FLS"]), ["SVA", "FLS"]);
  });

  it("refuses to mute a tornado warning, the national emergency or what is no code", () => {
    assert.throws(() => muting(["tor"]), /too grave/);
    assert.throws(() => muting(["EAN"]), /too grave/);
    assert.throws(() => muting(["flood"]), /not an event code/);
  });
});

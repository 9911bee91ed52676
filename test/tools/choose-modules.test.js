import assert from "node:assert/strict";
import { tokenise } from "../../build/host/bundler/stored/tokenise.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { chooseModules } from "../../build/host/cli/flash/choose-modules.js";

describe("choosing modules", () => {
  const code = (kilobytes, ...required) =>
    required
      .map((name) => tokenise(`require("${name}")`))
      .join()
      .padEnd(kilobytes * 1000);
  const ALL = {
    Si47xx: code(8, "Si47xxSPI"),
    Si47xxSPI: code(1),
    Si47xxFM: code(4, "Si47xx", "Si47xxRDS", "Si47xxRDSData"),
    Si47xxAM: code(4, "Si47xx"),
    Si47xxWB: code(4, "Si47xx"),
    Si47xxRDS: code(4),
    Si47xxRDSData: code(6),
    Si47xxDebug: code(9),
  };
  const choose = (written, named) => {
    const { chosen, leftOut } = chooseModules(ALL, resolveConfig(written), named);
    return [Object.keys(chosen), leftOut].map((names) => names.join(" ").replace(/Si47xx\B/g, ""));
  };

  it("takes what the part can use", () => {
    assert.deepEqual(choose({ part: "si4738" }), ["Si47xx SPI FM WB Debug", ""]);
  });

  it("gives up no more extras than it must on a small board", () => {
    assert.deepEqual(choose({ board: "pixl" }), ["Si47xx SPI FM AM RDS RDSData", "Debug"]);
  });

  it("keeps what was named, with what that requires", () => {
    const choice = choose({ board: "pixl" }, ["fm", "AM", "Si47xxDebug"]);
    assert.deepEqual(choice, ["FM AM Debug Si47xx RDS SPI", "RDSData"]);
    assert.throws(() => choose({}, ["Si47xxFN"]), /Did you mean "Si47xxFM"/);
  });
});

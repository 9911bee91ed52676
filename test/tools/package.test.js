import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../../build/host/bundler/paths.js";
import { scratchFolder } from "./support.js";

describe("the packed package, outside the checkout", () => {
  const manifest = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const project = scratchFolder();
  const installed = join(project, "node_modules", manifest.name);
  const run = (program, args, cwd = project) =>
    execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
  const si47xx = (...args) =>
    run(process.execPath, [join(installed, manifest.bin.si47xx), ...args]);

  // This writes dist/, mostly from bundles that other tests have built.
  before(() => import("../../build/host/cli/dist.js"));

  // What npm would install, without the network: the tarball, and only its declared dependencies.
  before(() => {
    const folder = scratchFolder();
    run("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], packagePath("."));
    mkdirSync(installed, { recursive: true });
    run("tar", ["xzf", join(folder, readdirSync(folder)[0]), "--strip-components=1"], installed);
    for (const name of Object.keys(manifest.dependencies)) {
      const link = join(project, "node_modules", name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(packagePath(`node_modules/${name}`), link, "junction");
    }
  });

  it("builds the radio.json of the user's folder into that folder", () => {
    writeFileSync(join(project, "radio.json"), '{ "board": "pixl", "part": "si4707" }');
    si47xx("build");
    assert.equal(
      readFileSync(join(project, "pixl-si4707.js"), "latin1").trim(),
      readFileSync(packagePath("dist/firmware/pixl-si4707.js"), "latin1").trim(),
    );
  });

  it("simulates", () => {
    const output = si47xx("sim", "--part", "si4707", "--json", "--eval", "radio.tune(162.475)");
    assert.match(output, /"event":"result".*"frequency":162475/);
  });

  it("has types that import, and that catch a mistake", () => {
    writeFileSync(
      join(project, "mine.ts"),
      `import { connect } from "${manifest.name}";
      import { attach } from "${manifest.name}/Si47xxFM";
      declare const B4: Pin;
      const fm = attach(connect(I2C1, { reset: B4 }), { region: "eu" });
      fm.tune(101100).then((tuned) => tuned.rssi.toFixed());
      fm.tune("loud");`,
    );
    const flags = "--noEmit --strict --skipLibCheck --module preserve --lib es2015 mine.ts";
    assert.throws(
      () => run(packagePath("node_modules/.bin/tsc"), flags.split(" ")),
      ({ stdout }) => (assert.match(stdout, /^mine.ts\(6,\d+\): error TS2345.*\n$/), true),
    );
  });
});

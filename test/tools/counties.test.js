import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { resolveConfig, resolveRadio } from "../../build/host/cli/config/index.js";
import { census, countyTitle, stateTitle } from "../../build/host/cli/counties/census.js";
import { findCounty } from "../../build/host/cli/counties/find.js";
import { countyLines } from "../../build/host/cli/counties/report.js";
import { buildAhead, si47xx, simulate } from "../cli/support.js";

const codesOf = (...counties) => resolveConfig({ counties }).counties;
const linesFor = (...counties) => countyLines(resolveRadio({ counties }, {}).givenCounties);

describe("a county's name", () => {
  const SPELLINGS = {
    "037183": [
      "Wake, NC",
      "wake county nc",
      " WAKE ,NORTH CAROLINA ",
      "Wake Co., N.C.",
      "Wake Co NC",
      "Wake Co.",
      "County of Wake (NC)",
      "Wake\u00a0County,\u00a0NC",
      "Wake",
    ],
    "022071": ["Orleans Parish", "Orleans, LA", "Orleans County, Louisiana"],
    "002170": ["Matanuska-Susitna Borough, AK", "Matanuska Susitna"],
    "002110": ["Juneau City and Borough, AK"],
    "002164": ["Lake & Peninsula, AK"],
    "002063": ["Chugach Census Area, Alaska"],
    "072021": ["Bayamón Municipio, PR", "Bayamon, Puerto Rico"],
    "035013": ["Doña Ana, NM", "Dona Ana", "Don\u0303a Ana", "DOÑA ANA"],
    "013089": ["DeKalb, GA", "De Kalb, GA"],
    "024033": ["Prince George's, MD", "Prince George’s County", "Prince Georges MD"],
    "029186": ["Ste. Genevieve", "Sainte Genevieve, MO", "St Genevieve, MO"],
    "029189": ["St. Louis County, MO", "Saint Louis County Missouri"],
    "029510": ["St. Louis city, MO", "City of Saint Louis"],
    "024510": ["Baltimore City, MD"],
    "051760": ["Richmond city, VA"],
    "051159": ["Richmond County, VA"],
    "051810": ["Virginia Beach", "Virginia Beach Virginia"],
    "051095": ["James City, VA", "James City County"],
    "032510": ["Carson City"],
    "054069": ["Ohio West Virginia"],
    "008001": ["Adams CO", "adams co", "Adams, Co.", "Adams Co., CO"],
    "019029": ["Cass IA"],
    "016031": ["Cassia"],
    "009003": ["Hartford, CT"],
    "011001": ["Washington, D.C.", "District of Columbia"],
    "037000": ["North Carolina"],
    "053000": ["Washington State"],
  };
  for (const [code, names] of Object.entries(SPELLINGS)) {
    it(`gives ${code} for ${names[0]}`, () => {
      for (const name of names) assert.deepEqual([name, ...codesOf(name)], [name, code]);
    });
  }

  it("selects every county and state by the title that the messages give it", () => {
    const { counties, states } = census();
    assert.equal(counties.length, 3235);
    for (const county of counties) {
      assert.deepEqual(findCounty(countyTitle(county)), { code: county.code });
    }
    for (const state of states.filter(({ postal }) => !["DC", "GU"].includes(postal))) {
      assert.deepEqual(findCounty(stateTitle(state)), { code: `0${state.code}000` });
    }
  });

  it("counts once beside its code", () => {
    assert.deepEqual(codesOf("Wake, NC", 37183, "037183", "Durham, NC"), ["037183", "037063"]);
  });

  for (const [name, message] of [
    ["Washington", /could be "all of Washington", "Washington County, AL", .* one of \d+ more/],
    ["Colorado", /could be "all of Colorado" or "Colorado County, TX"/],
    ["Baltimore, MD", /could be "Baltimore County, MD" or "Baltimore city, MD"/],
    ["St. Louis, MO", /could be "St. Louis County, MO" or "St. Louis city, MO"/],
    ["Richmond, VA", /could be "Richmond County, VA" or "Richmond city, VA"/],
    ["Mecklenberg, NC", /not a county. Did you mean "Mecklenburg County, NC"/],
    ["Wake, SC", /not a county. Did you mean "Wake County, NC"/],
    ["Wake County, North Carolna", /not a county. Did you mean "Wake County, NC"/],
    ["New York City, NY", /not a county/],
    ["NC", /not a county/],
    ["constructor", /not a county/],
    ["Wake\x1b[2J", /"Wake\?\[2J" is not a county/],
    ["27601-1234", /not a SAME code .* nor a county/],
  ]) {
    it(`is refused as ${JSON.stringify(name)}`, () => assert.throws(() => codesOf(name), message));
  }

  it("is not looked up past the end of a list that is too long", () => {
    const names = [...Array(32).fill("Wake"), "Nowhere"];
    assert.throws(() => codesOf(...names), /^Error: counties: a list .* more than 31 items.$/);
  });
});

describe("a county's code", () => {
  for (const [given, words] of [
    ["037183", "037183: Wake County, NC"],
    ["937183", "937183: the southeast part of Wake County, NC"],
    ["037000", "037000: all of North Carolina"],
    ["000000", "000000: the whole nation"],
    ["092741", "092741: zone 741 of Lake Michigan"],
    ["077000", "077000: all of the Gulf of Mexico"],
    [6037, "006037: Los Angeles County, CA (6037 is read as a FIPS code, not a ZIP code)"],
  ]) {
    it(`is put in words: ${words}`, () => {
      assert.deepEqual(linesFor(given), [`Alerts for ${words}.`]);
    });
  }

  for (const [given, code, guess] of [
    ["27601", "027601", /no county or marine area.* probably a ZIP code/],
    ["00501", "000501", /probably a ZIP code/],
    [77002, "077002", /probably a ZIP code.* Gulf of Mexico. For that, write "077002"/],
    ["037184", "037184", /North Carolina has no county 184/],
    ["099001", "099001", /No state has the number 99/],
    ["009110", "009110", /planning region of Connecticut/],
  ]) {
    it(`is accepted with a warning as ${given}`, () => {
      assert.deepEqual(codesOf(given), [code]);
      const [line] = linesFor(given);
      assert.match(line, new RegExp(`^Warning: ${given} .* by name, as in .*"Wake, NC"`));
      assert.match(line, guess);
    });
  }
});

describe("the commands, given counties", () => {
  const radio = { part: "si4707", display: false, knob: false, counties: ["Wake, NC", "27601"] };
  const files = { "radio.json": radio };
  const REPORT = /^Alerts for 037183: Wake County, NC\.\nWarning: 27601 .* ZIP code.*\n/;
  buildAhead(radio);

  it("build names them, and gives the firmware only codes", () => {
    const { status, stderr, cwd } = si47xx(["build", "--out", "radio.js"], files);
    assert.equal(status, 0, stderr);
    assert.match(stderr, REPORT);
    const code = readFileSync(join(cwd, "radio.js"), "latin1");
    assert.match(code, /037183.*027601/);
    assert.doesNotMatch(code, /Wake/);
  });

  it("sim names them beside its JSON, and sounds for the named county", () => {
    const header = (place) => `ZCZC-WXR-TOR-${place}+0030-1051700-KRAH/NWS-\n`;
    const same = header("037063") + header("037183");
    const { status, stderr, values } = simulate(["--same", "same"], { ...files, same });
    assert.equal(status, 0, stderr);
    assert.match(stderr, REPORT);
    assert.deepEqual(
      values("alert").map(({ locations }) => locations),
      [["037183"]],
    );
  });

  it("flash stops for a ZIP code before it opens the port, unless it is told to go on", () => {
    const flash = (...args) => si47xx(["flash", "--port", "./no-port", ...args], files);
    const stopped = flash();
    assert.equal(stopped.status, 1);
    assert.match(stopped.stderr, REPORT);
    assert.match(stopped.stderr, /Correct 27601 .* --allow-unknown-counties .*changed\.\n$/);
    assert.match(flash("--allow-unknown-counties").stderr, /ZIP code.*\nsi47xx: .*no-port/);
  });

  it("do not read the list without any", () => {
    const seen = 'process.on("exit", () => console.log(Object.keys(require.cache).join()))';
    const reads = (counties) => {
      const all = { "radio.json": { counties }, "seen.cjs": seen };
      return /us-atlas/.test(withPreload("./seen.cjs", () => si47xx(["wiring"], all)).stdout);
    };
    assert.deepEqual([reads([]), reads(["Wake"])], [false, true]);
  });
});

function withPreload(file, action) {
  const usual = process.env.NODE_OPTIONS ?? "";
  process.env.NODE_OPTIONS = `${usual} --require ${file}`;
  try {
    return action();
  } finally {
    process.env.NODE_OPTIONS = usual;
  }
}

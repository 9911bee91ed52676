import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Ajv } from "ajv";
import fc from "fast-check";
import { BOARDS, PIN_ROLES } from "../../build/host/boards/index.js";
import { packagePath } from "../../build/host/bundler/paths.js";
import { ConfigError, loadConfig, resolveConfig } from "../../build/host/cli/config/index.js";
import { readFrequency } from "../../build/host/cli/config/values.js";
import { parseJson } from "../../build/host/cli/json-file.js";
import { FileError } from "../../build/host/sim/text-file.js";
import { scratchFile } from "./support.js";

const load = (contents, flags) => loadConfig(scratchFile("radio.json", contents), flags);
const schema = JSON.parse(readFileSync(packagePath("radio.schema.json"), "utf8"));
const isRefusal = (error) => error instanceof ConfigError || error instanceof FileError;

describe("radio.json", () => {
  const CLEAN = `{
    "board": "pixl", "part": "si4737", "bus": "spi-sdio", "frequency": 101100, "address": 99,
    "counties": ["039173"], "knob": false, "pins": { "alarm": "D8" }, "transmit": { "ps": "Café" }
  }`;

  it("fills in every default", () => {
    const { board, part, bus, region, clock, ports, volume, weather } = resolveConfig({});
    assert.deepEqual(
      [board.name, part, bus, region, clock, ports, volume, weather.channel],
      ["pico", "si4735", "i2c", "us", "crystal", { i2c: "I2C2", spi: null }, 40, null],
    );
    assert.equal(resolveConfig({ part: "si4743" }).clock, 32768);
    assert.deepEqual(load("{ // nothing yet\n}"), resolveConfig({}));
  });

  for (const [how, contents] of Object.entries({
    "a byte-order mark and CRLF": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "UTF-16, big-endian": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
    "comments and trailing commas": `// mine\n${CLEAN.replace('"D8"', '"D8", /* 007 */')}`,
    "upper case": CLEAN.toUpperCase().replace("CAFÉ", "Café"),
    "a decomposed accent": CLEAN.normalize("NFD"),
    "a county without quotes": CLEAN.replace('"039173"', "039173"),
    "a county that lost its zero": CLEAN.replace('["039173"]', "39173"),
    "a hexadecimal address": CLEAN.replace("99", "0x63"),
    "names as printed on the parts": CLEAN.replace("pixl", "Pixl.js").replace("si4737", "Si4737"),
  })) {
    it(`reads the same with ${how}`, () => assert.deepEqual(load(contents), load(CLEAN)));
  }

  it("takes a part as it is marked", () => {
    const parts = ["SI4735-D60-GU", "Si4732-A10", "4713"].map(
      (part) => resolveConfig({ part }).part,
    );
    assert.deepEqual(parts, ["si4735-d60", "si4732", "si4713"]);
  });

  it("keeps a county's leading zeros", () => {
    assert.deepEqual(load('{"counties": [006037, "06037", 39173]}').counties, ["006037", "039173"]);
  });

  it("reads frequencies as people write them", () => {
    for (const [kHz, ...forms] of [
      [101100, 101.1, 101100, "101,1 MHz", "101.1M", "101.1 FM", " 101,100 kHz", "101100000 Hz"],
      [1010, 1010, "1010k", "1,010 kHz", "1010 AM", "1.01 MHz"],
      [162550, 162.55, "162,550", "162.550 MHz", "162,550 kHz"],
      [162, 162, "162 kHz"],
      [9500, 9.5, "9.500 kHz"],
    ]) {
      for (const form of forms) assert.equal(readFrequency(form), kHz, String(form));
    }
    for (const form of ["", "fast", -5, 0, "1e3", "101.1 kHz", "7074.5 kHz", true, [101.1]]) {
      assert.throws(() => readFrequency(form), /not a frequency/, String(form));
    }
  });

  it("lets flags override the file, and blames a bad flag on itself", () => {
    assert.equal(load('{"Region": "jp"}', { region: "EU" }).region, "eu");
    assert.throws(() => load("{}", { bus: "i3c" }), { message: /^bus: "i3c" .* mean "i2c"/ });
  });

  it("finds a patch beside the file", () => {
    const file = scratchFile("radio.json", '{"patch": "ssb.csg"}');
    writeFileSync(join(dirname(file), "ssb.csg"), "0x15,0,0,0,0,0,1,2\n".repeat(3));
    assert.equal(loadConfig(file).patchBytes, 24);
  });

  for (const [contents, message] of [
    ['{"frequncy": 1}', /"frequncy" is not a key. Did you mean "frequency"/],
    ['{"pins": {"rest": "B4"}}', /"pins.rest" is not a key. Did you mean "pins.reset"/],
    ['{"ps": "X"}', /Did you mean "transmit.ps"/],
    ['{"__proto__": {}}', /"__proto__" is not a key/],
    ['{"board": "pixel"}', /board: "pixel" is not known. Did you mean "pixl"/],
    ['{"volume": 64}', /volume: 64 must be <= 63/],
    ['{"volume": "\\u001b[2J"}', /volume: "\?\[2J" must be integer/],
    ['{"volume": 1,\n"Volume": 2}', /line 2: "Volume" is given twice/],
    ['{"counties": ["Wood"]}', /"Wood" could be "Wood County, OH"/],
    ['{"weather": {"channel": 162.41}}', /162.41 is not a weather channel/],
    ['{"clock": 40000}', /gap between 34406 and 62260 Hz/],
    ['{"address": 16}', /16 is not an address/],
    ['{\n"knob": false\n"display": false}', /line 3: comma expected/],
    ["{\n“knob”: false}", /line 2: .* straight double quotes/],
    ['{"part": "si4753"}', /part: "si4753" is not supported. Did you mean "si47/],
    ['{"part": "si4735-d40"}', /Did you mean "si4735-[cd][456]0"/],
    ['{"part": "si4703"}', /another protocol/],
    ['{"part": "si4743", "clock": "crystal"}', /cannot use a crystal/],
    ['{"part": "si4731", "frequency": 9500}', /cannot tune 9500 kHz, only 520 to 1710/],
    ['{"part": "si4713", "frequency": 88.3}', /Did you mean "transmit.frequency"/],
    ['{"transmit": {"frequency": 88.33}}', /in steps of 50/],
    ["", /is empty/],
    ["[]", /top level: a list must be object/],
    [Buffer.from('{"transmit": {"ps": "Caf\xe9"}}', "latin1"), /line 1: .* Save the file as UTF-8/],
    ["[".repeat(60000), /nested too deeply/],
    [" ".repeat(70000), /limit of 65,536 bytes/],
    [JSON.stringify({ counties: Array(32).fill("039173") }), /more than 31 items/],
  ]) {
    it(`refuses with ${message}`, () => assert.throws(() => load(contents), message));
  }

  it("parses any JSON as JSON.parse does", () => {
    const leaf = fc.oneof(fc.string(), fc.double({ noNaN: true }), fc.boolean());
    const value = fc.dictionary(fc.stringMatching(/^[a-z0-9]{0,5}$/), fc.array(leaf));
    fc.assert(
      fc.property(value, (object) => {
        const text = JSON.stringify(object);
        assert.deepEqual(parseJson(text, "x"), JSON.parse(text));
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  it("gives a configuration or a refusal for any damage, and for any value of any key", () => {
    const survives = (read) => {
      try {
        return Number.isInteger(read().volume);
      } catch (error) {
        return isRefusal(error);
      }
    };
    fc.assert(
      fc.property(fc.nat(CLEAN.length), fc.nat(9), fc.string({ maxLength: 3 }), (at, cut, added) =>
        survives(() =>
          resolveConfig(parseJson(CLEAN.slice(0, at) + added + CLEAN.slice(at + cut), "x")),
        ),
      ),
      { seed: 4, numRuns: 500 },
    );
    const paths = Object.entries(schema.properties).flatMap(([key, { properties = {} }]) => [
      [key],
      ...Object.keys(properties).map((inner) => [key, inner]),
    ]);
    fc.assert(
      fc.property(fc.constantFrom(...paths), fc.jsonValue({ maxDepth: 1 }), (path, value) =>
        survives(() => resolveConfig(path.reduceRight((inner, key) => ({ [key]: inner }), value))),
      ),
      { seed: 5, numRuns: 1000 },
    );
  });

  it("has every key in the manual", () => {
    const page = readFileSync(packagePath("docs/configuration.md"), "utf8");
    const keys = Object.entries(schema.properties).flatMap(([key, { properties }]) =>
      properties
        ? Object.keys(properties).map((inner) => (key === "pins" ? inner : `${key}.${inner}`))
        : key,
    );
    assert.deepEqual(
      keys.filter((key) => !page.includes(`\`${key}\``)),
      ["$schema"],
    );
  });

  it("has a valid schema, which names every board and pin and passes every example", () => {
    const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
    assert.deepEqual(
      schema.properties.board.examples,
      BOARDS.map(({ name }) => name),
    );
    assert.deepEqual(Object.keys(schema.properties.pins.properties), [...PIN_ROLES]);
    for (const name of readdirSync(packagePath("examples")).filter((each) =>
      /(?<!\.scene)\.json$/.test(each),
    )) {
      const file = packagePath(`examples/${name}`);
      const written = JSON.parse(readFileSync(file, "utf8"));
      assert.ok(validate(written), name);
      assert.equal(loadConfig(file).part, written.part);
    }
  });
});

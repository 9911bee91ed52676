/** A step of the build: compiles radio.schema.json into code that needs no schema compiler. */
import { writeFileSync } from "node:fs";
import standalone from "ajv/dist/standalone/index.js";
import { loadAjv, RADIO_SCHEMA, RADIO_VALIDATOR_FILE } from "./validator.js";

const ajv = loadAjv();
writeFileSync(RADIO_VALIDATOR_FILE, standalone.default(ajv, ajv.compile(RADIO_SCHEMA)));

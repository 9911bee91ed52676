import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";
import boardShape from "./lint/board-shape.js";

const HOST = ["sim", "cli", "bundler", "boards"];
const ABOVE_DRIVER = ["firmware", ...HOST];

const COMPONENTS = ["fm", "am", "ssb", "wb", "tx"];
const ABOVE_CHIP = ["receiver", ...COMPONENTS, "rds", "same", "debug", ...ABOVE_DRIVER];
const besides = (...allowed) =>
  ["bus", "chip", ...ABOVE_CHIP].filter((name) => !allowed.includes(name));

/** For each folder, the folders that it may not import from. A later entry replaces an earlier one. */
const forbiddenImports = {
  src: ABOVE_DRIVER,
  "src/bus": besides("bus"),
  "src/chip": ABOVE_CHIP,
  "src/receiver": besides("chip", "receiver"),
  "src/fm": besides("chip", "receiver", "rds"),
  "src/am": besides("chip", "receiver"),
  "src/ssb": besides("chip", "receiver", "am"),
  "src/wb": besides("chip", "receiver", "same"),
  "src/tx": besides("chip", "rds"),
  "src/rds": besides(),
  "src/same": besides(),
  firmware: HOST,
  "firmware/radio": ["bands", "features", "panel", "wiring", ...HOST],
  "firmware/wiring": ["bands", "features", "panel", ...HOST],
  "firmware/panel": ["bands", "features", ...HOST],
  "firmware/bands": ["features", ...HOST],
  sim: ["src", "firmware", "cli", "bundler", "build"],
  boards: ["src", "firmware", "sim", "cli", "bundler"],
  bundler: ["src", "firmware", "sim", "cli"],
  cli: ["src", "firmware"],
};

const ONLY_EMBEDDING = {
  regex: "/src/(?!embedding\\.js$)",
  message: "The firmware may use only what src/embedding.ts offers.",
};

const importDirections = Object.entries(forbiddenImports).map(([folder, others]) => ({
  files: [`${folder}/**/*.ts`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(src/)?(${others.join("|")})/`,
            message: `${folder}/ may not import from ${others.join(", ")}.`,
          },
          ...(folder.startsWith("firmware") ? [ONLY_EMBEDDING] : []),
        ],
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ["build", "dist"] },
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["{src,firmware}/**/*.ts"],
    plugins: { board: boardShape },
    rules: {
      "board/no-import-circles": "error",
      "board/small-folders": "error",
      "board/few-switches": "error",
      // On the board, require() reaches Espruino's built-in modules, and enums group constants.
      "@typescript-eslint/no-require-imports": ["error", { allow: ["^Storage$"] }],
      "@typescript-eslint/no-duplicate-enum-values": "off",
    },
  },
  {
    files: ["firmware/**/*.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["_core", "_tuner"].map((property) => ({
          property,
          message: "Offer it in src/embedding.ts.",
        })),
      ],
    },
  },
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.mocha } },
  ...importDirections,
);

import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const HOST = ["sim", "cli", "bundler", "boards"];
const ABOVE_DRIVER = ["firmware", ...HOST];

/** For each folder, the folders that it may not import from. A later entry replaces an earlier one. */
const forbiddenImports = {
  src: ABOVE_DRIVER,
  "src/bus": ["chip", "modes", "rds", "same", "debug", ...ABOVE_DRIVER],
  "src/chip": ["modes", "rds", "same", "debug", ...ABOVE_DRIVER],
  "src/modes": ["bus", "debug", ...ABOVE_DRIVER],
  "src/rds": ["bus", "chip", "modes", "same", "debug", ...ABOVE_DRIVER],
  "src/same": ["bus", "chip", "modes", "rds", "debug", ...ABOVE_DRIVER],
  firmware: HOST,
  sim: ["src", "firmware", "cli", "bundler", "build"],
  boards: ["src", "firmware", "sim", "cli", "bundler"],
  bundler: ["src", "firmware", "sim", "cli"],
  cli: ["src", "firmware"],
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
    rules: {
      // On the board, require() reaches Espruino's built-in modules, and enums group constants.
      "@typescript-eslint/no-require-imports": ["error", { allow: ["^Storage$"] }],
      "@typescript-eslint/no-duplicate-enum-values": "off",
    },
  },
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.mocha } },
  ...importDirections,
);

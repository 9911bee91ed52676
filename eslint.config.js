import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** For each folder, the folders that it may not import from. */
const forbiddenImports = {
  "src/bus": ["chip", "modes", "rds", "same", "firmware"],
  "src/chip": ["modes", "rds", "same", "firmware"],
  "src/modes": ["bus", "firmware"],
  "src/rds": ["bus", "chip", "modes", "same", "firmware"],
  "src/same": ["bus", "chip", "modes", "rds", "firmware"],
  firmware: ["sim", "cli", "bundler", "boards"],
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

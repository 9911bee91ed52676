// `make build`: every driver module, and the three usual radios for every board.
// The sources are compiled first; bundler/bundle.ts has the options that each bundle shares.
import { BOARDS } from "./build/host/boards/index.js";
import { rollupOptions } from "./build/host/bundler/bundle.js";
import { writeDeclarations } from "./build/host/bundler/declarations.js";
import { checkFirmwareSize, firmwareRequest } from "./build/host/bundler/firmware.js";
import { moduleRequest, MODULES } from "./build/host/bundler/modules.js";
import { loadConfig } from "./build/host/cli/config/index.js";

function target(request, file, plugin) {
  const options = rollupOptions(request);
  return { ...options, plugins: [...options.plugins, plugin], output: { ...options.output, file } };
}

const declarations = { name: "declarations", writeBundle: () => writeDeclarations("dist/modules") };

const modules = Object.keys(MODULES).map((name) =>
  target(moduleRequest(name), `dist/modules/${name}.js`, name === "Si47xx" && declarations),
);

const firmware = Object.values(BOARDS).flatMap((board) =>
  ["si4735", "si4707", "si4713"].map((part) => {
    const config = loadConfig(undefined, { board: board.name, part });
    return target(firmwareRequest(config), `dist/firmware/${board.name}-${part}.js`, {
      name: "budget",
      generateBundle: (_options, files) => checkFirmwareSize(config, Object.values(files)[0].code),
    });
  }),
);

export default [...modules, ...firmware];

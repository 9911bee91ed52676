import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { packagePath } from "../../build/host/bundler/paths.js";
import { codeSpans, PAGES, prose } from "./manual.js";

/** As GitHub makes them from the headings. */
function anchors(page) {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** Each link and picture within the project, with its path from the root. */
function links(page) {
  return [...prose(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(
    ([, path, anchor]) => ({
      path: path ? join(dirname(page), path) : page,
      anchor,
    }),
  );
}

describe("the manual's links", () => {
  for (const page of Object.keys(PAGES)) {
    it(`lead somewhere from ${page}`, () => {
      const broken = links(page).filter(
        ({ path, anchor }) =>
          !existsSync(packagePath(path)) || (anchor && !anchors(path).includes(anchor)),
      );
      assert.deepEqual(broken, []);
    });

    it(`name files that exist, in ${page}`, () => {
      const source = /^(bench|boards|bundler|cli|examples|firmware|sim|src|test)\/[\w./-]*$/;
      const paths = codeSpans(page).filter((span) => source.test(span));
      assert.deepEqual(
        paths.filter((path) => !existsSync(packagePath(path))),
        [],
      );
    });
  }

  it("reach every page and picture", () => {
    const reached = Object.keys(PAGES).flatMap((page) =>
      links(page).flatMap(({ path }) => (path === page ? [] : path)),
    );
    const files = readdirSync(packagePath("docs"), { recursive: true })
      .filter((name) => name.includes("."))
      .map((name) => `docs/${name}`);
    assert.deepEqual(
      files.filter((path) => !reached.includes(path)),
      [],
    );
  });
});

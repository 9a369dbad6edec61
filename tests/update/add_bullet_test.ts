import assert from "node:assert/strict";
import { DEFAULT_CATEGORIES as categories } from "../../src/model.ts";
import { withBullet } from "../../src/update/add_bullet.ts";
import { keptLayoutOf } from "../../src/update/layout.ts";
import { schemeNamed } from "../../src/version/schemes/schemes.ts";

/** What `«»` encloses is what a fix, "New", adds to the rest. */
const CASES = {
  "after a nested list":
    "## Unreleased\n\n### Bug Fixes\n\n* A\n  - a\n«* New\n»\n### Other\n\n* B\n",
  "in a spaced list": "## Unreleased\n\n### Fixed\n\n- A\n\n- B\n«\n- New\n»",
  "below a template's comment":
    "## Unreleased\n\n### Fixed\n\n<!-- Here -->\n«\n- New\n»\n## 1.0.0\n",
  "in the order of categories":
    "## Unreleased\n### Added\n- A\n\n«### Fixed\n- New\n\n»### Security\n- B\n",
  "under the project's own title":
    "«## Unreleased\n\n### 🐛 Fixes\n\n-   New\n\n»## 1.0.0\n\n### 🐛 Fixes\n\n-   A\n",
  "under an underlined heading":
    "«Unreleased\n**********\n\nFixed:\n\n- New\n\n»1.0.0\n*****\n\nFeatures:\n\n- A\n",
  "last, where the oldest is first":
    "## 0.9.0\n\n- A\n\n## 1.0.0\n\n- B«\n\n## Unreleased\n\n### Fixed\n\n- New\n»",
};

for (const [name, marked] of Object.entries(CASES)) {
  Deno.test(`a new bullet goes ${name}`, () => {
    const clues = { releases: [{ version: "1.0.0" }], scheme: schemeNamed("semver"), categories };
    const layout = keptLayoutOf(marked.replace(/«[^»]*»/, ""), clues);
    assert.equal(
      withBullet(layout, { text: "New", under: "fixed" }, { categories, newline: "\n" }),
      marked.replace(/[«»]/g, ""),
    );
  });
}

import assert from "node:assert/strict";
import { Listing } from "../../src/system/listing.ts";
import { ROOT } from "../../tools/run.ts";
import { needs } from "../support/judges.ts";
import { blocksOf, textOf } from "../support/pages.ts";
import { TestRepo } from "../support/repo.ts";

const files = new Listing(ROOT);
const OWN = Object.fromEntries(
  ["action.yml", ...files.find(".github/workflows/*")].map((path) => [path, textOf(path)]),
);
const RECIPES = Object.fromEntries(
  ["README.md", ...files.find("docs/*/*.md")].flatMap((page) =>
    blocksOf(textOf(page), "yaml").filter((block) => /^jobs:/m.test(block))
      .map((block, index) => [`.github/workflows/${page.replaceAll("/", "-")}-${index}.yml`, block])
  ),
);

/** Has `command` judge a repository that holds `contents`. Gives its complaints, or "". */
async function complaints(command: string[], contents: Record<string, string>) {
  await using repo = await TestRepo.create();
  for (const [path, text] of Object.entries(contents)) repo.write(path, text);
  const { code, stdout, stderr } = await repo.tryRun(command);
  return code ? `status ${code}: ${stdout}${stderr}` : "";
}

Deno.test(
  "actionlint passes the workflows and the recipes, with their use of the action",
  needs("actionlint", "shellcheck"),
  async () => {
    // It knows the inputs and outputs of an action that lies in the same repository.
    const withAction = (input: string) =>
      Object.fromEntries(
        Object.entries({ ...OWN, ...RECIPES }).map(([path, text]) => [
          path,
          text.replaceAll("OWNER/annotag@REF", "./").replace("  save-plan: $", `  ${input}: $`),
        ]),
      );
    assert.equal(await complaints(["actionlint"], withAction("save-plan")), "");
    assert.match(await complaints(["actionlint"], withAction("slip")), /"slip" is not defined/);
  },
);

Deno.test("zizmor passes the workflows, the action and the recipes", needs("zizmor"), async () => {
  const zizmor = ["zizmor", "--offline", "--strict-collection", "."];
  assert.equal(await complaints(zizmor, OWN), "");
  // A hash in a manual goes stale, so the recipes name tags and tell the reader to pin them.
  const policy = `rules: { unpinned-uses: { config: { policies: { "*": ref-pin } } } }`;
  assert.equal(await complaints(zizmor, { ...RECIPES, "zizmor.yml": policy }), "");
  assert.match(await complaints(zizmor, RECIPES), /unpinned-uses/);
  const misspelt = OWN["action.yml"].replace("shell:", "shel:");
  assert.match(await complaints(zizmor, { ...OWN, "action.yml": misspelt }), /action\.yml/);
});

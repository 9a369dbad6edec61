import type { Commit, Message } from "../message/commit.ts";
import { unwrap } from "../message/unwrap.ts";

/** The type that a commit would have had, had its author given it one. */
export interface Evidence {
  type: "docs" | "test" | "ci" | "chore";
  /** What shows it, for the user. */
  reason: string;
}

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"));
}

const CI = anyOf(
  /^(?:\.github|\.gitlab|\.gitea|\.forgejo|\.circleci|\.buildkite|\.woodpecker|\.?ci)\//,
  /^\.?(?:travis|appveyor|gitlab-ci|cirrus|drone|woodpecker|azure-pipelines)[\w.-]*\.ya?ml$/,
  /^Jenkinsfile$/,
);
const TESTS = anyOf(
  /^(?:test|testsuite|t|e2e|bench|benchmarks?|fuzz|fuzzing)\/|^spec\/.*\.rb$/,
  /(?:^|\/)(?:tests|__tests__|testdata|benches|src\/test)\//,
  // Deeper down, `test` may be what the product offers for testing, as `django/test` is.
  /^(?:packages|apps)\/[^/]+\/test\//,
  /^(?:src\/)?[\w.]*Tests(?:\.\w+)*\//,
  /(?:^|\/)conftest\.py$|_test\.go$|[._](?:test|spec)\.[cm]?[jt]sx?$/,
);
const TOOLS = anyOf(
  /^\.(?:git(?:ignore|attributes|-blame)|editorconfig|mailmap|pre-commit|husky|vscode|idea|devcontainer)/,
  /^\.(?:\w*lint|prettier|rubocop|flake8|golangci|clang-|rustfmt|codespell|coverage|readthedocs|annotag)/,
  /^\.?(?:codecov\.ya?ml|renovate\.json5?|tox\.ini|noxfile\.py|CODEOWNERS)$/,
  /(?:^|\/)(?:eslint|prettier|jest|vitest|commitlint)\.config\.\w+$/,
  /^(?:gradlew(?:\.bat)?$|mvnw(?:\.cmd)?$|gradle\/wrapper\/|\.mvn\/|internal\/tools\/)/,
  /^(?:(?:dev|test|lint|doc)s?[_-]requirements|requirements[/_-](?:dev|test|lint|doc)s?)\.\w+$/,
  // These lock files do not reach those who install the package. Cargo.lock and go.sum may.
  /(?:^|\/)(?:(?:uv|poetry|pdm|yarn|Gemfile|flake)\.lock|package-lock\.json|pnpm-lock\.yaml)$/,
);
const RECORDS =
  /(?:^|\/)(?:change(?:s|log)|history|news|releasing|contribut(?:ing|ors)|authors|code.of.conduct)\.(?:md|rst|txt|adoc)$|^(?:changes|changelog|news|authors)$/i;
// Markdown among the sources may be a template that ships.
const DOCUMENTS =
  /^(?:docs?|documentation|examples?)\/|^mkdocs\.yml$|^[^/]+\.(?:md|rst|adoc)$|(?:^|\/)readme(?:\.(?:md|rst|adoc|txt))?$/i;

const RELEASE = new RegExp(
  String.raw`^\[(?:maven-release-plugin|gradle release plugin)\]|^version packages\b|` +
    String.raw`^(?:(?:bump|prepare|release|version|changelog|for|to):? ){0,4}v?\d+\.\d+[\w.+-]*` +
    String.raw`(?: (?:→|->|to) v?\d\S*| release)?(?: \(#\d+\))?$`,
  "i",
);
const UPDATED = /^(?:bump|update|upgrade)[sd]? (?:dependency |module )?(\S+) (?:from|to) v?\d/i;
const TOOL_NAME =
  /maven-.*plugin|maven-plugin|^maven-|^org\.apache\.maven|junit|[xn]unit|pytest|\.test\.|mockito|eslint|prettier|rubocop|^(?:mypy|ruff|sphinx|mkdocs)/i;

const UPDATER = /dependabot|renovate|greenkeeper|depfu|scala.steward/i;

/** Whether a bot updates a dependency, and gives no security reason for it. */
export function isRoutineUpdate(commit: Commit): boolean {
  const title = unwrap(commit).subject;
  // A merge's subject names the bot's branch.
  return UPDATER.test(commit.parents.length > 1 ? commit.subject : commit.author.name) &&
    /\b(?:bump|update|upgrade)/i.test(title) && !/security|vulnerab/i.test(title);
}

function typeOfFile(path: string): Evidence["type"] | undefined {
  if (CI.test(path)) return "ci";
  if (TESTS.test(path)) return "test";
  if (TOOLS.test(path) || RECORDS.test(path)) return "chore";
  return DOCUMENTS.test(path) ? "docs" : undefined;
}

/** A manifest names tools beside what the product needs, so only the message can tell them apart. */
function updatesTool({ subject, body }: Message): boolean {
  const kinds = body.includes("dependency-type") ? body.match(/^ +dependency-type: .*/gm) : null;
  return kinds?.every((kind) => kind.includes("direct:development")) ||
    TOOL_NAME.test(UPDATED.exec(subject)?.[1] ?? "");
}

/** What shows that a commit leaves the product as it is. Any file that is not known may be part of it. */
export function evidenceOf(message: Message, files?: readonly string[]): Evidence | undefined {
  if (RELEASE.test(message.subject)) return { type: "chore", reason: "it prepares a release" };
  if (updatesTool(message)) return { type: "chore", reason: "it updates a development tool" };
  if (!files) return undefined;
  const types = new Set(files.map(typeOfFile));
  const type = (["docs", "test", "ci", "chore"] as const).find((each) => types.has(each));
  if (!type || types.has(undefined)) return undefined;
  const changed = type === "docs" ? "documents" : "tests, CI, tools or the project's records";
  return { type, reason: `it changes only ${changed}` };
}

import assert from "node:assert/strict";
import { commitUrl, compareUrl, referenceUrl } from "../../src/render/forge/forge.ts";
import { forgeAt } from "../../src/render/forge/address.ts";

Deno.test("an address gives the project's page, and an alias never stands as a host", () => {
  const server = "https://bitbucket.example.org";
  for (
    const [address, page] of [
      ["git@github.com-work:a/b.git", "https://github.com/a/b"],
      ["github.com_2:a/b", "https://github.com/a/b"],
      ["git@work.github.com:a/b", "https://github.com/a/b"],
      ["ssh://git@ssh.github.com:443/a/b", "https://github.com/a/b"],
      ["http://www.github.com/a/b/", "https://github.com/a/b"],
      ["git+https://github.com/a/b.git", "https://github.com/a/b"],
      ["git@gitlab.com.personal:a/b", "https://gitlab.com/a/b"],
      ["git@gitlab.example.org-work:a/b", "https://gitlab.example.org/a/b"],
      ["git@gitlab.company.com:a/b", "https://gitlab.company.com/a/b"],
      ["git@gitea.lan:a/b", "https://gitea.lan/a/b"],
      ["http://gitea:3000/a/b", "http://gitea:3000/a/b"],
      ["github-work:a/b"],
      ["git@github.work:a/b"],
      ["git@work.github:a/b"],
      ["ssh://gitlab/a/b"],
      ["git@bitbucket.example.org:key/b.git", `${server}/projects/KEY/repos/b`],
      ["ssh://git@bitbucket.example.org:7999/~me/b.git", `${server}/users/me/repos/b`],
      [`${server}/sub/scm/key/b.git`, `${server}/sub/projects/KEY/repos/b`],
      [`${server}/projects/KEY/repos/b/browse`, `${server}/projects/KEY/repos/b`],
      ["ssh://git@example.org:7999/key/b.git", "https://example.org/projects/KEY/repos/b"],
      ["https://example.org/scm/key/b.git", "https://example.org/projects/KEY/repos/b"],
      ["https://example.org/pub/scm/git/git.git"],
      ["git@ssh.dev.azure.com:v3/o/My%20P/b", "https://dev.azure.com/o/My%20P/_git/b"],
      ["https://o@dev.azure.com/o/p/_git/b", "https://dev.azure.com/o/p/_git/b"],
      ["o@vs-ssh.visualstudio.com:v3/o/p/b", "https://o.visualstudio.com/p/_git/b"],
      ["ssh://example.org:22/tfs/c/p/_git/b", "https://example.org/tfs/c/p/_git/b"],
      ["git@git.sr.ht:~me/b", "https://git.sr.ht/~me/b"],
      ["https://example.org/gitlab/a/b.git", "https://example.org/gitlab/a/b"],
    ]
  ) {
    const forge = forgeAt(address);
    assert.equal(forge?.url, page, address);
    // An archive keeps the page, and reads it again.
    if (forge) assert.deepEqual(forgeAt(forge.url, forge.type), forge);
  }
});

Deno.test("Bitbucket Server, Azure DevOps and SourceHut have routes of their own", () => {
  const links = (address: string) => {
    const forge = forgeAt(address)!;
    return [
      commitUrl(forge, "c"),
      compareUrl(forge, undefined, "p/v1"),
      compareUrl(forge, "a", "b"),
      compareUrl(forge, "a", "HEAD"),
      ...["#1", "!2", "@u", "o/r#4"].map((reference) => referenceUrl(forge, reference)),
    ].map((url) => url?.replace(forge.url, "") ?? "-");
  };
  assert.deepEqual(links("https://bitbucket.example.org/sub/scm/key/b.git"), [
    "/commits/c",
    "/browse?at=refs%2Ftags%2Fp%2Fv1",
    "/compare/commits?sourceBranch=refs%2Ftags%2Fb&targetBranch=refs%2Ftags%2Fa",
    "/commits",
    "/pull-requests/1",
    "/pull-requests/2",
    "https://bitbucket.example.org/sub/users/u",
    "-",
  ]);
  assert.deepEqual(links("https://dev.azure.com/o/p/_git/b"), [
    "/commit/c",
    "?version=GTp/v1",
    "/branchCompare?baseVersion=GTa&targetVersion=GTb",
    "/commits",
    "https://dev.azure.com/o/p/_workitems/edit/1",
    "/pullrequest/2",
    "-",
    "-",
  ]);
  assert.equal(
    links("https://git.sr.ht/~me/b").join(" "),
    "/commit/c /refs/p/v1 /log/b /log - - - -",
  );
});

Deno.test("a forge under a sub-path keeps it in links to users and other projects", () => {
  for (
    const [type, url, front] of [
      ["gitea", "https://example.org/any/where/a/b", "https://example.org/any/where"],
      ["gitlab", "https://example.org/gitlab/a/sub/b", "https://example.org/gitlab"],
      ["gitlab", "https://example.org/git/a/b", "https://example.org/git"],
      ["gitlab", "https://example.org/gitlab/b", "https://example.org"],
      ["gitlab", "https://gitlab.com/gitlab/sub/b", "https://gitlab.com"],
    ] as const
  ) {
    assert.equal(referenceUrl({ type, url }, "@u"), `${front}/u`);
    assert.ok(referenceUrl({ type, url }, "o/r#4")!.startsWith(`${front}/o/r/`));
  }
});

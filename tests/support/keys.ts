import type { TestRepo } from "./repo.ts";

/** Makes an SSH key, and gives the git flags that sign with it and its allowed-signers line. */
export async function sshKey(repo: TestRepo, name: string, options = "") {
  const path = `${repo.home}/${name}`;
  await repo.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-C", "", "-f", path]);
  return {
    path,
    config: ["-c", "gpg.format=ssh", "-c", `user.signingKey=${path}`],
    allowed: `team@example.org ${options} ${Deno.readTextFileSync(`${path}.pub`)}`,
  };
}

/** A signer's keyring apart from the server's, which is in the home folder. */
export function keyring(repo: TestRepo) {
  const env = { GNUPGHOME: `${repo.home}/signer` };
  Deno.mkdirSync(env.GNUPGHOME, { mode: 0o700 });
  return {
    env,
    /** Makes a key, and gives the git flags that sign with it. An expired one signs as of 2020. */
    async key(name: string, { known = true, expired = false } = {}) {
      const gpg = expired ? "gpg --faked-system-time 20200101T000000!" : "gpg";
      repo.write(`../${name}-gpg`, `#!/bin/sh\nexec ${gpg} "$@"\n`, 0o755);
      const program = `${repo.home}/${name}-gpg`;
      await repo.run([
        program,
        "--batch",
        "--passphrase",
        "",
        "--quick-gen-key",
        name,
        "ed25519",
        "sign",
        expired ? "1d" : "never",
      ], { env });
      const input = await repo.run(["gpg", "--armor", "--export", `=${name}`], { env });
      if (known) await repo.run(["gpg", "--batch", "--no-autostart", "--import"], { input });
      return { config: ["-c", `gpg.program=${program}`, "-c", `user.signingKey==${name}`] };
    },
    async [Symbol.asyncDispose]() {
      await repo.run(["gpgconf", "--kill", "all"], { env });
    },
  };
}

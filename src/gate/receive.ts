import { loadConfig } from "../config/config.ts";
import { AnnotagError, messageOf } from "../errors.ts";
import type { Git } from "../git/git.ts";
import { listTags, TAGS } from "../git/refs.ts";
import { findRepository } from "../git/repository.ts";
import { mayBeGated } from "./gated_tags.ts";
import { judgeUpdates } from "./judge.ts";
import { findPolicyFile, SERVER_BRANCHES } from "./policy.ts";
import type { RefUpdate } from "./proposal.ts";
import { describeRefusal } from "./report.ts";

/** What a hook answers. */
export interface HookResult {
  accepted: boolean;
  /** For the pusher. */
  lines: string[];
}

/** Judges a push on the server. If the gate itself fails, only the refs that it guards are refused. */
export async function judgePush(
  git: Git,
  updates: readonly RefUpdate[],
  configFile?: string,
): Promise<HookResult> {
  const tagNames = updates.filter(({ ref }) => ref.startsWith(TAGS)).map(({ ref }) =>
    ref.slice(TAGS.length)
  );
  if (tagNames.length === 0) return { accepted: true, lines: [] };
  try {
    const [config, tags] = await Promise.all([
      findRepository(git)
        .then((repository) =>
          findPolicyFile(git, repository, { configFile, branches: SERVER_BRANCHES })
        )
        .then(loadConfig),
      listTags(git),
    ]);
    const refusals = (await judgeUpdates({ git, config, tags }, updates)).filter(({ findings }) =>
      findings.length
    );
    return {
      accepted: refusals.length === 0,
      lines: refusals.flatMap((verdict) => describeRefusal(verdict, { pushing: true })),
    };
  } catch (error) {
    const guarded = tagNames.filter(mayBeGated);
    if (guarded.length === 0) return { accepted: true, lines: [] };
    const names = guarded.length > 1 ? `${guarded[0]} and ${guarded.length - 1} more` : guarded[0];
    return {
      accepted: false,
      lines: [
        `annotag: ${names} refused, because the gate cannot run: ${messageOf(error)}`,
        ...error instanceof AnnotagError ? error.details : [],
        "Branches can still be pushed. Once this is mended, push the tag again.",
      ],
    };
  }
}

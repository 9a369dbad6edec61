import { TestRepo } from "./repo.ts";

/** A published v1.0.0 behind the gate, and a feature since. */
export async function published() {
  const repo = await TestRepo.create();
  const server = await repo.addServer("pre-receive");
  await repo.release("v1.0.0");
  await repo.pushAccepted("main", "v1.0.0");
  await repo.commit("feat: a");
  return Object.assign(repo, { server });
}

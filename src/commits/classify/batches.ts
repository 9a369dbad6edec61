import type { CommitOptions } from "./options.ts";

const BATCH_SIZE = 500;

/** What `read` makes of each message, within the limits on users' patterns if there are any. */
export function mapWithinLimits<Message, Result>(
  messages: readonly Message[],
  { limits }: CommitOptions,
  read: (message: Message) => Result,
): Result[] {
  if (!limits) return messages.map((message) => read(message));
  const results: Result[] = [];
  for (let start = 0; start < messages.length; start += BATCH_SIZE) {
    const batch = messages.slice(start, start + BATCH_SIZE);
    const load = { name: "a pattern under commits", items: batch.length, isMixed: true };
    results.push(...limits.limiter.run(load, (watch) => {
      limits.watched.watch = watch;
      return batch.map((message) => read(message));
    }));
  }
  return results;
}

import type { Signal } from "./back_end.ts";
import { runtime } from "./runtime.ts";

/** The signals that ask a process to stop. Windows has no SIGTERM to listen for. */
const STOP_SIGNALS: readonly Signal[] = runtime.isWindows
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];

/**
 * Runs `work` to its end whatever signal asks the process to stop, and then dies of that signal.
 * `work` must be short and wait for no person. A terminal's Ctrl-C still reaches the programs it starts.
 */
export async function withSignalsHeld<T>(work: () => T | Promise<T>): Promise<T> {
  const release = holdSignals();
  try {
    return await work();
  } finally {
    await release();
  }
}

/** Holds off the signals until the result is called. The process then dies of one that came. */
export function holdSignals(): () => Promise<void> {
  let arrived: Signal | undefined;
  const stopListening = onStopSignal((signal) => arrived ??= signal);
  return async () => {
    await letSignalsArrive();
    stopListening();
    if (!arrived) return;
    // Within another hold, that one hears it and dies in its turn.
    dieOf(arrived);
    await letSignalsArrive();
  };
}

/** Tells `listener` of each signal that asks the process to stop, until the result is called. */
export function onStopSignal(listener: (signal: Signal) => void): () => void {
  const stops = STOP_SIGNALS.map((signal) => runtime.onSignal(signal, () => listener(signal)));
  return () => stops.forEach((stop) => stop());
}

/** Sends `signal` to this process again, which ends it unless something still listens. */
export function dieOf(signal: Signal): void {
  runtime.signalSelf(runtime.isWindows ? "SIGTERM" : signal);
}

/** Windows has no harmless signal to send, but the runtime looks for signals between two timers. */
async function letSignalsArrive(): Promise<void> {
  await (runtime.isWindows ? nextTurn() : echoOfOwnSignal());
  await nextTurn();
}

function nextTurn(): Promise<void> {
  return new Promise((next) => setTimeout(next));
}

/** Signals come by way of another thread, in order, so a harmless one sent now arrives last. */
async function echoOfOwnSignal(): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  const heard = (): void => resolve();
  const timer = setTimeout(heard, 200);
  const stopListening = runtime.onSignal("SIGURG", heard);
  runtime.signalSelf("SIGURG");
  await promise;
  clearTimeout(timer);
  stopListening();
}

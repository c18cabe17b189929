import { isSignedOut, report, withdraw } from "./notices.js";

const RETRY_MS = 2000;

/** A step rests this many times as long as it took, so a busy server or browser is asked less. */
const REST_PER_WORK = 2;
const LONGEST_REST_MS = 3000;

/**
 * Repeats a step while the page is in view, and tells of its failures.
 * @param {(signal: AbortSignal) => Promise<number | null>} step gives the least milliseconds until
 *     the next, or null for none. It must show nothing once the signal is aborted.
 * @returns {() => void} ends the polling
 */
export function poll(step) {
  const control = new AbortController();
  repeat(step, control.signal);
  return () => {
    control.abort();
    withdraw(control.signal);
  };
}

/**
 * @param {(signal: AbortSignal) => Promise<number | null>} step
 * @param {AbortSignal} signal
 */
async function repeat(step, signal) {
  while (!signal.aborted) {
    const began = performance.now();
    /** @type {number | null} */
    let pause;
    try {
      pause = await step(signal);
      withdraw(signal);
    } catch (failure) {
      if (!signal.aborted) {
        report(signal, "The page is not up to date", failure);
      }
      // Each further request would open the browser's sign-in dialog again.
      pause = isSignedOut(failure) ? null : RETRY_MS;
    }
    if (pause === null) {
      return;
    }
    const rest = Math.min(LONGEST_REST_MS, (performance.now() - began) * REST_PER_WORK);
    await new Promise((wake) => setTimeout(wake, Math.max(pause, rest)));
    if (document.hidden) {
      await new Promise((wake) =>
        document.addEventListener("visibilitychange", wake, { once: true }),
      );
    }
  }
}

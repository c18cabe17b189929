// What the two clients share: the form, and a problem to solve.

/** @param {string} id */
export const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @returns {Record<string, string>} */
export function signIn() {
  const token = element("token").value;
  return token ? { authorization: `Bearer ${token}` } : {};
}

/** @param {unknown} status */
export function show(status) {
  element("status").value = status instanceof Error ? `Failed: ${status.message}` : `${status}`;
}

/** @param {{cost?: number} | undefined} plan is missing from a heartbeat */
export function showPlan(plan) {
  if (plan) {
    element("cost").value = `Cost ${(plan.cost ?? 0).toFixed(1)}.`;
  }
}

export const problem = {
  depot: { x: 50, y: 50 },
  capacity: [20],
  stops: Array.from({ length: 300 }, (_, i) => ({
    id: `stop ${i}`,
    location: { x: (i * 37) % 101, y: (i * i) % 103 },
    demand: [1],
  })),
};

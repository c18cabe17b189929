// The server keeps no file, since any replica may answer. So the browser keeps the files of its
// last solves, and sends them again for a download or a change.

/** @import { UnitNames, Upload } from "./types.js" */

const STORE = "uploads";
const MOST_KEPT = 10;
const KEPT_MS = 2 * 24 * 3600 * 1000;

/** @typedef {{upload: Upload, units: UnitNames, formats: string[], revision?: number}} Kept */

/** @type {Map<string, Kept>} this visit's, for a browser whose storage is full or switched off */
const recent = new Map();

/**
 * @param {string} id of the solve
 * @param {Kept} kept
 */
export async function keepUpload(id, kept) {
  recent.set(id, kept);
  await inStore((store) => store.put({ ...kept, id, time: Date.now() }));
}

/**
 * @param {string} id of the solve
 * @param {number} revision
 * @returns {Promise<Kept | undefined>} nothing if someone else has revised the solve since
 */
export async function recallUpload(id, revision) {
  /** @type {(Kept | undefined)[]} */
  const known = [recent.get(id), await inStore((store) => store.get(id))];
  return known.find((kept) => kept && (kept.revision ?? 0) === revision);
}

/** Orders hold customers' addresses, which should not stay in a browser for long. */
export async function forgetOldUploads() {
  const all = (await inStore((store) => store.getAll())) ?? [];
  all.sort((a, b) => b.time - a.time);
  for (const [age, { id, time }] of all.entries()) {
    if (age >= MOST_KEPT || time < Date.now() - KEPT_MS) {
      await inStore((store) => store.delete(id));
    }
  }
}

/**
 * @template T
 * @param {(store: IDBObjectStore) => IDBRequest<T>} ask
 * @returns {Promise<T | undefined>} nothing if the browser refuses
 */
async function inStore(ask) {
  try {
    const opening = indexedDB.open("routestream");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: "id" });
    const database = await answerTo(opening);
    const asked = ask(database.transaction(STORE, "readwrite").objectStore(STORE));
    database.close();
    return await answerTo(asked);
  } catch {
    return undefined;
  }
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function answerTo(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

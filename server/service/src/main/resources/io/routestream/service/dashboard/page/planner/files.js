// Files that are dropped on the page or picked. An element's data-file says which field it takes.

/** @import { FileField, Setup } from "../types.js" */
import { Refusal } from "../api.js";
import { number } from "../format.js";
import { report, withdraw } from "../notices.js";

const MEBIBYTE = 2 ** 20;

/**
 * @param {Setup} setup
 * @param {(field: FileField, file: File) => void} onFile
 */
export function acceptFiles({ mostUploadBytes }, onFile) {
  /** @type {(target: EventTarget | null, files: File[]) => Promise<void>} */
  const take = async (target, files) => {
    withdraw(acceptFiles);
    const field = /** @type {FileField} */ (zoneOf(target)?.dataset.file ?? "file");
    try {
      onFile(field, await copyOf(files, mostUploadBytes));
    } catch (failure) {
      report(acceptFiles, "The file was not read", failure);
    }
  };
  addEventListener("hashchange", () => withdraw(acceptFiles));
  addEventListener("change", async ({ target }) => {
    if (target instanceof HTMLInputElement && target.files?.length) {
      await take(target, [...target.files]);
      // So that the same file, once it has been edited, can be picked again.
      target.value = "";
    }
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      markZone(zoneOf(event.target) ?? document.body);
    }
  });
  addEventListener("dragleave", () => markZone(null));
  addEventListener("drop", (event) => {
    markZone(null);
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      take(event.target, [...event.dataTransfer.files]);
    }
  });
}

/**
 * A browser refuses to send a file that has changed on disk, so the page works on a copy.
 * @param {File[]} files
 * @param {number} mostBytes
 */
async function copyOf([file, ...others], mostBytes) {
  if (others.length > 0) {
    throw new Refusal(0, "drop the orders alone, and then a fleet or a matrix on its own field");
  }
  if (file.size > mostBytes) {
    const [size, most] = [file.size, mostBytes].map((bytes) => number(bytes / MEBIBYTE));
    throw new Refusal(0, `${file.name} has ${size} MiB, and this server takes ${most} MiB`);
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Refusal(0, `the browser cannot open ${file.name}`);
  });
  return new File([bytes], file.name);
}

/** @param {EventTarget | null} target */
function zoneOf(target) {
  const zone = target instanceof Element ? target.closest("[data-file]") : null;
  return zone instanceof HTMLElement ? zone : null;
}

/** @param {HTMLElement | null} zone */
function markZone(zone) {
  document.querySelector(".dropping")?.classList.remove("dropping");
  zone?.classList.add("dropping");
}

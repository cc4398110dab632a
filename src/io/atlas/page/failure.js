// What to say when something could not be shown.

import { button } from "./dom.js";
import { AtlasReplaced, FileMissing } from "./files.js";
import { Unreadable } from "./notation.js";

/** The cause, and a button for the remedy. @param {unknown} error @param {() => void} retry */
export function explainFailure(error, retry) {
  if (error instanceof Unreadable) return [error.message];
  if (error instanceof AtlasReplaced) {
    return ["Another atlas has been written into this folder since the page was opened. ", button("Reload", () => location.reload())];
  }
  const cause = error instanceof FileMissing
    ? `The file ${error.message} is missing or damaged. The folder data must be whole, and lie beside this page. `
    : `This could not be shown: ${error}. `;
  return [cause, button("Try again", retry)];
}

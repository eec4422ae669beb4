// The results, the changes and the report, kept in step with the draft.

import { ask } from "./draft.js";
import { showFailure, showRemarks } from "./remarks.js";

const PAUSE = 80; // milliseconds after a key
const [results, changes, preview] = document.querySelectorAll("[role=tabpanel]");
const panel = document.querySelector(".panel");
const changed = document.querySelector("#changed");
let timer, isRunning, hasResults;
let wanted = 0, previewed = -1; // editions of the draft

export function recalculate() {
  wanted += 1;
  panel.setAttribute("aria-busy", true);
  schedule();
}

function schedule() {
  clearTimeout(timer);
  timer = setTimeout(run, PAUSE);
}

// One request at a time. An answer for an older draft is never shown.
async function run() {
  if (isRunning) return;
  isRunning = true;
  const edition = wanted;
  try {
    const answer = await ask("results");
    if (edition === wanted) show(answer);
    if (edition === wanted && answer.results && !preview.hidden && previewed !== edition) {
      showReport((await ask("preview")).report);
      previewed = edition;
    }
  } catch (error) {
    showFailure(error.message);
    panel.classList.add("outdated");
  }
  isRunning = false;
  if (edition === wanted) panel.setAttribute("aria-busy", false);
  else schedule();
}

function show(answer) {
  showRemarks(answer.remarks);
  panel.classList.toggle("outdated", !answer.results);
  changed.textContent = answer.changed ?? "";
  changed.hidden = !answer.changed;
  if (!answer.results) {
    if (!hasResults) results.replaceChildren();
    return;
  }
  const wasOpen = results.querySelector("details")?.open;
  results.innerHTML = answer.results;
  results.querySelector("details").open = wasOpen;
  changes.innerHTML = answer.changes;
  hasResults = true;
}

// It stays where it was scrolled to. Its links would otherwise lead to this page's address.
function showReport(html) {
  const frame = preview.firstElementChild;
  const scrolled = frame.contentWindow.scrollY;
  frame.onload = () => {
    frame.contentWindow.scrollTo(0, scrolled);
    frame.contentDocument.addEventListener("click", (event) => {
      const link = event.target.closest("a");
      if (!link) return;
      event.preventDefault();
      frame.contentWindow.scrollBy(0, frame.contentDocument.getElementById(link.hash.slice(1)).getBoundingClientRect().top);
    });
  };
  frame.srcdoc = html;
}

for (const tab of document.querySelectorAll("[role=tab]")) {
  tab.onclick = () => {
    for (const other of tab.parentElement.children) {
      other.setAttribute("aria-selected", other === tab);
      document.getElementById(other.getAttribute("aria-controls")).hidden = other !== tab;
    }
    if (!preview.hidden && previewed !== wanted) recalculate();
  };
}

new ResizeObserver(() => preview.style.setProperty("--scale", preview.clientWidth / 840 || 1)).observe(preview);

// Saving the draft, and downloading its reports.

import { ask, draft, post } from "./draft.js";
import { recalculate } from "./panel.js";
import { hideToast, toast } from "./toast.js";

const states = JSON.parse(document.querySelector("#states").textContent);
const conflict = document.querySelector("#conflict");
const buttons = document.querySelectorAll("#save, [data-download]");
let saved = JSON.stringify(draft.data);
let isLeaving = false;

const isUnsaved = () => JSON.stringify(draft.data) !== saved;

export function showSaved() {
  const label = document.querySelector("#saved");
  label.textContent = isUnsaved() ? "Не сохранено" : "Сохранено";
  label.classList.toggle("unsaved", isUnsaved());
}

function showState(state) {
  const badge = document.querySelector("#state");
  badge.dataset.state = state;
  badge.textContent = states[state];
}

async function save(asCopy = false) {
  const sent = JSON.stringify(draft.data);
  const answer = await ask("save", { base: draft.base, version: draft.version, as_copy: asCopy });
  if (asCopy) return leave(answer.url);
  draft.version = answer.version;
  saved = sent;
  showState(answer.state);
  showSaved();
}

async function download(kind) {
  if (isUnsaved()) await save();
  const response = await post(`report.${kind}`, { version: draft.version });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = document.querySelector("#name").textContent.replace(/[^.]*$/, kind);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  const state = response.headers.get("X-State");
  showState(state);
  if (kind === "pdf" && state === "signed-stale") {
    toast("Новый отчет только скачан: в папке outputs остался прежний, подписанный.");
  } else if (kind === "pdf" && !["built", "signed"].includes(state)) {
    toast("Отчет только скачан: записать его в папку outputs не удалось.");
  }
  recalculate();
}

function leave(url) {
  isLeaving = true;
  location.assign(url);
}

async function attempt(action) {
  if (buttons[0].disabled) return;
  for (const button of buttons) button.disabled = true;
  document.body.classList.add("busy");
  hideToast();
  try {
    await action();
  } catch (error) {
    if (error.status === 409) {
      conflict.querySelector("[role=alert]").textContent = error.message;
      conflict.returnValue = "";
      conflict.showModal();
    } else toast(error.message, { failed: true });
  }
  for (const button of buttons) button.disabled = false;
  document.body.classList.remove("busy");
}

for (const button of buttons) {
  button.onclick = () => attempt(() => (button.dataset.download ? download(button.dataset.download) : save()));
}
conflict.onclose = () => {
  if (conflict.returnValue === "copy") attempt(() => save(true));
  if (conflict.returnValue === "reload") leave(location.pathname);
};
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.code !== "KeyS") return;
  event.preventDefault();
  attempt(() => save());
});
addEventListener("beforeunload", (event) => {
  if (isUnsaved() && !isLeaving) event.preventDefault();
});

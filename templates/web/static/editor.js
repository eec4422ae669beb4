// The form: typing goes into the draft, and the server redraws the form when its shape changes.

import { ask, draft, setValue } from "./draft.js";
import { recalculate } from "./panel.js";
import { reveal } from "./remarks.js";
import { showSaved } from "./saving.js";
import { hideToast, toast } from "./toast.js";

const form = document.querySelector("#form");
const pasting = document.querySelector("#paste");
const upload = document.querySelector("#upload");
const UNDONE = {
  remove: "Строка удалена.", drop: "Значение удалено.", replace: "Строки заменены.", append: "Строки добавлены.",
  fill: "Ячейки вставлены.",
};

function changed() {
  showSaved();
  recalculate();
}

function valueOf(input) {
  if (input.type === "checkbox") return input.checked ? "true" : input.dataset.off;
  if (input.dataset.kind !== "series") return input.value;
  return input.value.split(";").map((part) => part.trim()).filter(Boolean);
}

// Nothing can be typed meanwhile, or the answer would overwrite it.
async function reshape(edit, data = draft.data) {
  const before = draft.data;
  const focused = document.activeElement.id;
  const opened = [...form.querySelectorAll("details[id]")].map((fold) => [fold.id, fold.open]);
  let answer;
  form.inert = true;
  try {
    answer = await ask("form", { data, edit });
    draft.data = answer.data;
    form.innerHTML = answer.form;
  } finally {
    form.inert = false;
  }
  for (const [id, isOpen] of opened) document.getElementById(id)?.toggleAttribute("open", isOpen);
  (nextFocus(edit) ?? document.getElementById(focused))?.focus();
  hideToast();
  const done = [UNDONE[edit?.do], answer.note].filter(Boolean).join(" ");
  if (done) toast(done, { undo: () => reshape(null, before).catch(complain) });
  changed();
}

function nextFocus(edit) {
  const list = edit && document.getElementById(`s-${edit.path}`);
  if (!list?.dataset.list) return null;
  reveal(list);
  const rows = [...list.querySelectorAll("[data-row][data-place]")].filter((row) => row.closest("[data-list]") === list);
  if (edit.do === "column") return document.getElementById(`f-${edit.path}.0.${edit.word}`);
  if (edit.do === "add" || edit.do === "copy") return rows.at(edit.do === "add" ? -1 : edit.row + 1).querySelector("input");
  const moved = rows[edit.row + { up: -1, down: 1 }[edit.do]];
  return moved?.querySelector(`:scope > * > .row-buttons, :scope > .row-buttons`).querySelector(`[data-do=${edit.do}]`);
}

function complain(error) {
  toast(error.message, { failed: true });
}

function editOf(control) {
  const place = control.closest("[data-at]").dataset;
  return { do: control.dataset.do, path: place.at, row: Number(place.row ?? 0), word: control.value };
}

form.addEventListener("input", ({ target }) => {
  if (target.dataset.do) {
    reshape(editOf(target)).catch((error) => {
      for (const option of target.options) option.selected = option.defaultSelected;
      complain(error);
    });
    return;
  }
  setValue(target.dataset.path, valueOf(target));
  hideToast(); // undoing would now lose what was typed
  changed();
});

form.addEventListener("click", ({ target }) => {
  if (target.matches("button[data-do]")) reshape(editOf(target)).catch(complain);
  if (target.matches("[data-paste]")) offerPasting(target.closest("[data-list]").dataset);
  if (target.matches("[data-upload]")) chooseFile(target.dataset.upload);
});

addEventListener("click", ({ target }) => {
  for (const menu of form.querySelectorAll(".menu[open]")) menu.open = menu.contains(target);
});
form.addEventListener("toggle", ({ target }) => {
  if (target.matches(".menu[open]")) target.lastElementChild.scrollIntoView({ block: "nearest" });
}, true);

// Several cells pasted into a table spread from that cell, as they do in Excel.
form.addEventListener("paste", (event) => {
  const input = event.target;
  const text = event.clipboardData.getData("text/plain");
  if (!/[\t\n]/.test(text.replace(/[\r\n]+$/, ""))) return;
  const cell = input.closest("td");
  if (input.dataset.kind === "series") {
    event.preventDefault();
    input.setRangeText(text.trim().split(/\s*[\t\n]\s*/).join("; "), input.selectionStart, input.selectionEnd, "end");
    input.dispatchEvent(new Event("input", { bubbles: true }));
  } else if (cell) {
    event.preventDefault();
    const list = cell.closest("[data-list]").dataset;
    const columns = JSON.parse(list.names).slice(cell.cellIndex - 1);
    reshape({ do: "fill", path: list.list, row: Number(cell.parentElement.dataset.row), text, columns }).catch(complain);
  }
});

function offerPasting(list) {
  const titles = JSON.parse(list.titles);
  const [text, remark] = pasting.querySelectorAll("textarea, .remark");
  pasting.querySelector("#paste-columns").textContent = titles.length
    ? `Без заголовков столбцы идут так: ${titles.join("; ")}.`
    : "Для этого списка заголовки обязательны.";
  text.value = remark.textContent = "";
  pasting.onsubmit = async (event) => {
    if (!event.submitter.value) return;
    event.preventDefault();
    if (form.inert) return;
    try {
      await reshape({ do: event.submitter.value, path: list.list, text: text.value, columns: JSON.parse(list.names) });
      pasting.close();
    } catch (error) {
      remark.textContent = error.message;
    }
  };
  pasting.showModal();
}

function chooseFile(path) {
  upload.value = "";
  upload.onchange = async () => {
    const body = new FormData();
    body.append("file", upload.files[0]);
    form.inert = true; // or the row could move before its file arrives
    try {
      setValue(path, (await ask("file", body)).name);
      await reshape(null);
      reveal(document.getElementById(`f-${path}`));
    } catch (error) {
      complain(error);
    }
    form.inert = false;
  };
  upload.click();
}

changed();

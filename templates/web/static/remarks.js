// Errors and warnings: beside their fields, and listed above the results.

const form = document.querySelector("#form");
const list = document.querySelector("#remarks");
const BARE_NUMBER = /^[-−+]?[\d\s]*[.,]?\d+(?:[eE][-+]?\d+)?$/;
let shown = new Set();

function make(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function showRemarks(remarks) {
  for (const old of form.querySelectorAll(".remark, .units")) old.remove();
  for (const input of form.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
  const hasErrors = remarks.some((remark) => !remark.is_warning);
  list.replaceChildren(...(hasErrors ? [make("p", "Результаты появятся, когда будут исправлены ошибки")] : []));
  const places = new Map([...form.querySelectorAll("[data-place]")].map((place) => [place.dataset.place, place]));
  remarks.forEach((remark, index) => {
    let path = remark.path;
    while (path && !places.has(path)) path = path.slice(0, Math.max(path.lastIndexOf("."), 0));
    const place = places.get(path);
    const input = place.matches(".field, td") ? place.querySelector(".entry > *") : null;
    const note = make("p", remark.text, remark.is_warning ? "remark warning" : "remark");
    note.id = `remark-${index}`;
    place.querySelector(".below").append(note);
    input?.setAttribute("aria-invalid", !remark.is_warning);
    input?.setAttribute("aria-describedby", note.id);
    if (input?.dataset.units && !place.querySelector(".units")) offerUnits(input, note);
    if (!shown.has(remark.path)) reveal(place);
    list.append(link(remark, place, input));
  });
  shown = new Set(remarks.map((remark) => remark.path));
}

export function showFailure(message) {
  list.replaceChildren(make("p", message));
}

export function reveal(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

function link(remark, place, input) {
  const button = make("button", remark.text, remark.is_warning ? "warning" : "");
  button.prepend(make("b", remark.place));
  button.onclick = () => {
    reveal(place);
    (input ?? place.querySelector(".below")).scrollIntoView({ block: "center" });
    input?.focus();
  };
  return button;
}

// A unit is never assumed, but one click gives it to a bare number, and to the others in its column.
function offerUnits(input, note) {
  const isBare = (text) => BARE_NUMBER.test(text.trim());
  if (!input.value.split(";").some(isBare)) return;
  const cell = input.closest("td");
  const column = cell
    ? [...cell.closest("tbody").rows].map((row) => row.cells[cell.cellIndex].querySelector("input"))
    : [input];
  const offers = make("div", "", "units");
  for (const unit of JSON.parse(input.dataset.units)) {
    const button = offers.appendChild(make("button", unit));
    button.onclick = () => {
      for (const one of column.filter((one) => one.value.split(";").some(isBare))) {
        const withUnit = (text) => (isBare(text) ? text.trimEnd() + (unit === "°" ? "" : " ") + unit : text);
        one.value = one.value.split(";").map(withUnit).join(";");
        one.dispatchEvent(new Event("input", { bubbles: true }));
      }
      input.focus();
    };
  }
  note.after(offers);
}

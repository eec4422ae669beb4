// One message at a time, at the foot of the window.

const box = document.querySelector("#toast");
const [text, button] = box.children;
let timer;

export function toast(message, { failed = false, undo = null } = {}) {
  text.textContent = message;
  box.classList.toggle("failed", failed);
  button.hidden = !undo;
  button.onclick = undo;
  box.hidden = false;
  clearTimeout(timer);
  timer = setTimeout(hideToast, 15000);
}

export function hideToast() {
  box.hidden = true;
}

// The dossier's data as typed so far, and the requests that carry it.

export const draft = JSON.parse(document.querySelector("#draft").textContent);

class Refused extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

export function setValue(path, value) {
  const names = path.split(".");
  const last = names.pop();
  names.reduce((group, name) => (group[name] ||= {}), draft.data)[last] = value;
}

export async function post(action, body) {
  const sent = body instanceof FormData
    ? { body }
    : { body: JSON.stringify({ data: draft.data, ...body }), headers: { "Content-Type": "application/json" } };
  let response;
  try {
    response = await fetch(`${location.pathname}/${action}`, { method: "POST", ...sent });
  } catch {
    throw new Refused("Программа не отвечает. Запустите raschet serve снова и повторите; данные остались в форме.");
  }
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ message: `Программа ответила ошибкой ${response.status}.` }));
  throw new Refused(answer.message, response.status);
}

export async function ask(action, body) {
  return (await post(action, body)).json();
}

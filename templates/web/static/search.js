// Narrows the list of dossiers as a query is typed.

document.querySelector("#search")?.addEventListener("input", (event) => {
  const words = event.target.value.toLowerCase().split(/\s+/);
  const rows = [...document.querySelectorAll(".listing tbody tr")];
  for (const row of rows) row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
  const none = rows.every((row) => row.hidden);
  document.querySelector(".listing").hidden = none;
  document.querySelector("#none-found").hidden = !none;
});

"use strict";

const [files, fields, errorBox, working] = ["files", "fields", "error", "working"].map((id) => document.getElementById(id));
let changes = {};
let written = {};
let version = -1;
let isBusy = false;
let isOutdated = false;

const query = () => new URLSearchParams({ file: files.value, givens: JSON.stringify(changes) });

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function showError(error) {
  errorBox.hidden = !error;
  if (!error) return;
  const source = element("pre", "");
  for (const [number, text] of error.lines ?? []) {
    source.append(element(number === error.line ? "mark" : "div", `${String(number).padStart(4)}  ${text}`));
  }
  errorBox.replaceChildren(element("b", error.place ?? ""), element("div", error.cause), source, element("div", error.remedy ?? ""));
}

function showFields(given) {
  // The inputs are rebuilt only when the file's givens change, so that typing keeps its place.
  if (JSON.stringify(given) === JSON.stringify(written)) return;
  for (const name of Object.keys(changes)) if (given[name] !== written[name]) delete changes[name];
  isOutdated ||= Object.keys(written).length > 0;
  written = given;
  fields.replaceChildren(...Object.entries(given).map(([name, text]) => {
    const input = Object.assign(document.createElement("input"), { name, value: changes[name] ?? text, spellcheck: false });
    input.classList.toggle("changed", name in changes);
    const label = element("label", name);
    label.append(input);
    return label;
  }));
}

function show(view) {
  version = view.version;
  if (view.files.join("\n") !== [...files.options].map((option) => option.value).join("\n")) {
    const chosen = files.value;
    files.replaceChildren(...view.files.map((name) => new Option(name, name, false, name === chosen)));
    files.hidden = !view.files.length;
  }
  if (view.fields) showFields(view.fields);
  showError(view.error);
  working.classList.toggle("stale", Boolean(view.error));
  if (view.error) return;
  // The old height is held until the new pictures are decoded, so that the page cannot jump.
  working.style.minHeight = `${working.offsetHeight}px`;
  working.innerHTML = view.html;
  document.title = view.title;
  Promise.allSettled([...working.querySelectorAll("img")].map((image) => image.decode())).then(() => (working.style.minHeight = ""));
}

// One request at a time; whatever is typed meanwhile goes in the next.
async function refresh() {
  isOutdated = true;
  if (isBusy) return;
  isBusy = true;
  try {
    while (isOutdated) {
      isOutdated = false;
      show(await (await fetch(`/view?${query()}`)).json());
    }
  } catch {
    showError({ cause: "The preview does not answer.", remedy: "Look at the terminal in which reportgen serve runs." });
  } finally {
    isBusy = false;
  }
}

async function followSaves() {
  for (;;) {
    try {
      const latest = (await (await fetch(`/saves?after=${version}`)).json()).version;
      if (latest !== version) {
        version = latest;
        await refresh();
      }
    } catch {
      version = -1;
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
}

function reset() {
  changes = {};
  for (const input of fields.querySelectorAll("input")) {
    input.value = written[input.name];
    input.classList.remove("changed");
  }
  refresh();
}

async function download(format) {
  const response = await fetch(`/download?format=${format}&${query()}`);
  if (!response.ok) return showError({ cause: await response.text() });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

fields.addEventListener("input", ({ target }) => {
  if (target.value === written[target.name]) delete changes[target.name];
  else changes[target.name] = target.value;
  target.classList.toggle("changed", target.name in changes);
  refresh();
});
files.addEventListener("change", () => {
  reset();
  window.scrollTo(0, 0);
});
document.getElementById("reset").addEventListener("click", reset);
for (const button of document.querySelectorAll("[data-format]")) {
  button.addEventListener("click", () => download(button.dataset.format));
}
refresh().then(followSaves);

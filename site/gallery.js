// Puts each sample beside its source, and runs those that are in view under the chosen convention.
import { lacking } from "./program.js";

const form = document.getElementById("convention");
const switches = [...form.querySelectorAll("select")];
const inView = new Set();

function convention() {
  return switches.map((each) => each.value).join("");
}

function run(article) {
  const frame = document.createElement("iframe");
  frame.title = article.querySelector("h2").textContent;
  frame.src = `sample.html?${new URLSearchParams({ name: article.id, convention: convention() })}`;
  article.querySelector(".stage").replaceChildren(frame);
}

async function showSource(article, button) {
  for (const each of article.querySelectorAll("nav button")) {
    each.setAttribute("aria-pressed", each === button);
  }
  const path = `sources/${article.id}/${button.textContent}.txt`;
  const response = await fetch(path).catch(() => null);
  const text = response?.ok ? await response.text() : `${path} could not be loaded.`;
  // Another file may have been chosen meanwhile.
  if (button.getAttribute("aria-pressed") === "true") {
    article.querySelector("pre code").textContent = text;
  }
}

function exhibit(article) {
  article.append(document.getElementById("exhibit").content.cloneNode(true));
  for (const file of article.dataset.files.split(" ")) {
    const button = document.createElement("button");
    button.textContent = file;
    button.addEventListener("click", () => showSource(article, button));
    article.querySelector("nav").append(button);
  }
  showSource(article, article.querySelector("nav button"));
}

// Those out of view stop: a page may have only a few WebGL contexts, and a phone little power.
const watcher = new IntersectionObserver((changes) => {
  for (const { target, isIntersecting } of changes) {
    const article = target.closest("article");
    if (isIntersecting) {
      inView.add(article);
      run(article);
    } else {
      inView.delete(article);
      target.replaceChildren();
    }
  }
});

const asked = new URLSearchParams(location.search).get("convention") ?? "";
for (const option of form.querySelectorAll("option")) {
  if (option.value && asked.includes(option.value)) {
    option.selected = true;
  }
}
form.querySelector("output").value = convention();
form.addEventListener("change", () => {
  form.querySelector("output").value = convention();
  history.replaceState(null, "", `?convention=${convention()}${location.hash}`);
  inView.forEach(run);
});

const problem = lacking({ jspi: false });
const message = document.getElementById("message");
message.textContent = problem;
message.hidden = !problem;
for (const article of document.querySelectorAll("article")) {
  exhibit(article);
  if (problem) {
    article.querySelector(".stage").remove();
  } else {
    watcher.observe(article.querySelector(".stage"));
  }
}

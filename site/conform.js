// Runs the conformance suite. In the address, convention, clip-path and scene narrow it, and each may repeat.
import { lacking, start } from "./program.js";

const element = (id) => document.getElementById(id);
const progress = document.querySelector("progress");

function onProblem(text) {
  element("message").textContent = text;
  element("message").hidden = false;
  element("status").hidden = progress.hidden = true;
}

function onProgress(done, total) {
  progress.max = total;
  progress.value = done;
  element("status").textContent = `${done} of ${total} have run.`;
}

function onReport(text, html, json) {
  const report = text.trimEnd();
  element("status").textContent = report.slice(report.lastIndexOf("\n") + 1);
  element("report").textContent = report;
  element("html").href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
  element("json").href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
  element("report").hidden = element("files").hidden = false;
}

const problem = lacking({ jspi: true });
if (problem) {
  onProblem(problem);
} else {
  const options = [...new URLSearchParams(location.search)].filter(([option]) =>
    ["convention", "clip-path", "scene"].includes(option),
  );
  start("conformance-suite", { arguments: options.flat(), onProblem, onProgress, onReport }, onProblem);
}

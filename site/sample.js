// Runs one sample over the whole page: sample.html?name=cube, with &convention=NAME and &time=SECONDS if wanted.
import { lacking, start } from "./program.js";

const query = new URLSearchParams(location.search);
const name = query.get("name") ?? "";
const canvas = document.getElementById("canvas");
const message = document.getElementById("message");

function say(output) {
  // The visitor knows a dropped file by its name, and not by where Emscripten keeps it.
  const line = output.replaceAll("/.glfw_dropped_files/", "");
  message.textContent += message.textContent ? `\n${line}` : line;
  message.hidden = false;
}

function takeFiles() {
  canvas.addEventListener("drop", () => {
    message.textContent = "";
    message.hidden = true;
  });
  // A phone has nothing to drop, so a chosen file takes the same way in.
  const open = document.getElementById("open");
  open.hidden = false;
  open.addEventListener("change", ({ target }) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(target.files[0]);
    canvas.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    target.value = "";
  });
}

// GLFW would keep the wheel, a swipe and the Tab key from the page around a sample that has no use for them.
function leaveToPage(...events) {
  for (const event of events) {
    window.addEventListener(event, (each) => each.stopImmediatePropagation(), { capture: true, passive: true });
  }
}

const problem = /^[a-z-]+$/.test(name)
  ? lacking({ jspi: name !== "callback-loop" })
  : "The address names no sample: it should end like sample.html?name=cube.";
if (problem) {
  say(problem);
} else {
  document.title = `Clipwise: ${name}`;
  leaveToPage("keydown");
  if (name === "viewer") {
    takeFiles();
  } else {
    leaveToPage("wheel", "mousewheel", "touchstart", "touchmove", "touchend");
  }
  const options = ["convention", "time"].filter((option) => query.has(option));
  start(`${name}-gles`, { canvas, arguments: options.map((option) => `--${option}=${query.get(option)}`) }, say);
}

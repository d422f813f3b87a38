// Starts a program that Emscripten has built, if the browser has what it needs.

function hasWebGl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  // A page may have only a few contexts.
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/** A sentence on what this browser lacks, or an empty string. */
export function lacking({ jspi }) {
  if (!hasWebGl2()) {
    return "This browser does not offer WebGL 2, which Clipwise needs.";
  }
  if (jspi && !globalThis.WebAssembly?.Suspending) {
    return "This browser lacks WebAssembly's JavaScript Promise Integration (JSPI), which this program needs.";
  }
  return "";
}

/** Loads programs/NAME.js. `settings` is Emscripten's Module, and `onProblem` gets a sentence if anything goes wrong. */
export function start(name, settings, onProblem) {
  window.Module = {
    printErr: onProblem,
    onAbort: (cause) => onProblem(`The program stopped: ${cause}`),
    ...settings,
  };
  // A trap of the program's reaches neither of those.
  window.addEventListener("error", ({ message }) => onProblem(`The program stopped: ${message}`));
  window.addEventListener("unhandledrejection", ({ reason }) => onProblem(`The program stopped: ${reason}`));
  const script = document.createElement("script");
  script.src = `programs/${name}.js`;
  script.onerror = () => onProblem(`${script.src} could not be loaded.`);
  document.body.append(script);
}

"""Headless Chromium, with a folder served to it on localhost."""

import functools
import http.server
import os
import shutil
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path
from typing import Any, Callable

from selenium.webdriver.chrome.options import Options
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.chrome.webdriver import WebDriver
from selenium.webdriver.support.wait import WebDriverWait

BUILD = Path(os.environ["WEB_BUILD"])
HOST_PROGRAMS = Path(os.environ["HOST_PROGRAMS"])
SOURCE = Path(__file__).resolve().parents[2]
SCREENSHOTS = BUILD / "screenshots"

FLAGS = ["--headless", "--enable-unsafe-swiftshader", "--disable-quic", "--no-first-run", "--hide-scrollbars",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--force-color-profile=srgb"]

# Counts the frames that reach a canvas, notes when the first did, and keeps each WebGL context within reach.
WATCH = """
window.frames_shown = 0;
window.contexts = [];
const drawImage = CanvasRenderingContext2D.prototype.drawImage;
CanvasRenderingContext2D.prototype.drawImage = function (...given) {
  drawImage.apply(this, given);
  window.first_frame ??= performance.now();
  ++window.frames_shown;
};
const getContext = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
  const context = getContext.call(this, kind, ...rest);
  if (kind === "webgl2") window.contexts.push(context);
  return context;
};
"""
WITHOUT_WEBGL = """
const original = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
  return kind === "webgl2" ? null : original.call(this, kind, ...rest);
};
"""
WITHOUT_JSPI = "delete WebAssembly.Suspending; delete WebAssembly.promising;"


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass


class BrowserTest(unittest.TestCase):
    """Each test has a browser of its own, and fails on an error or a complaint of WebGL's in its console."""

    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        # The whole build, so that the site is not at the root of its host.
        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=BUILD))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.origin = f"http://127.0.0.1:{server.server_port}/"

        options: Any = Options
        options = options()
        for flag in [*FLAGS, f"--user-data-dir={self.scratch}/profile", *["--no-sandbox"] * (os.geteuid() == 0)]:
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.browser: Any = WebDriver(service=Service(shutil.which("chromedriver") or "chromedriver"), options=options)
        self.addCleanup(self.browser.quit)
        self.before_each_page(WATCH)

    def tearDown(self) -> None:
        self.assertEqual(self.console_errors(), [])
        requests = self.js("return performance.getEntriesByType('resource').map(each => each.name)")
        self.assertEqual([url for url in requests if not url.startswith(self.origin)], [])

    def console_errors(self) -> list[str]:
        """Those since the last call."""
        return [entry["message"] for entry in self.browser.get_log("browser")
                if entry["level"] == "SEVERE" or "INVALID_" in entry["message"]]

    def before_each_page(self, script: str) -> None:
        self.browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": "{" + script + "}"})

    def set_screen(self, width: int, height: int, ratio: float = 1) -> None:
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": ratio, "mobile": False})

    def open(self, path: str) -> None:
        self.browser.get(self.origin + path)

    def open_program(self, script: Path, canvas: str = '<canvas id="canvas"></canvas>') -> None:
        """Runs a program in a bare page, where `lines` gathers its output."""
        page = script.with_suffix(".html")
        page.write_text(f"""<!doctype html><link rel="icon" href="data:,"><body style="margin: 0">{canvas}
            <script>var lines = [], Module = {{print: (line) => lines.push(line)}};</script>
            <script src="{script.name}"></script>""")
        self.open(str(page.relative_to(BUILD)))

    def js(self, script: str, *arguments: Any) -> Any:
        return self.browser.execute_script(script, *arguments)

    def until(self, condition: str | Callable[[], Any], seconds: float = 120) -> Any:
        """Waits for a JavaScript expression, or a function, to give something true. A console error ends the wait."""
        def check(_: Any) -> Any:
            self.assertEqual(self.console_errors(), [])
            return self.js(f"return {condition}") if isinstance(condition, str) else condition()
        return WebDriverWait(self.browser, seconds, 0.1).until(check, f"waiting for {condition}")

    def wait_for_frames(self, count: int) -> None:
        self.until(f"window.frames_shown >= {self.js('return window.frames_shown') + count}")

    def text(self, selector: str) -> str:
        """What is visible of an element."""
        return str(self.browser.find_element("css selector", selector).text)

    def pixel(self, x: int, y: int) -> list[int]:
        return list(self.js("return [...Module.canvas.getContext('2d').getImageData(...arguments, 1, 1).data]", x, y))

    def screenshot(self, name: str) -> Path:
        SCREENSHOTS.mkdir(exist_ok=True)
        self.browser.save_screenshot(str(SCREENSHOTS / f"{name}.png"))
        return SCREENSHOTS / f"{name}.png"

    def run_checked(self, *command: str | Path) -> str:
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.assertEqual(done.returncode, 0, done.stdout)
        return done.stdout

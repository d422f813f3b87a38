"""Each sample of the site gives the picture that it gives on the desktop."""

import gzip
import subprocess
from pathlib import Path

from browser import BUILD, HOST_PROGRAMS, SOURCE, WITHOUT_JSPI, BrowserTest

NIGHT = [25, 30, 44, 255]
# For each sample a convention, and a pixel with the colour that its source gives it.
SAMPLES = {
    "triangle": ("rh-no-yup", (2, 2), NIGHT),
    "callback-loop": ("lh-zo-ydown", (2, 2), NIGHT),
    "cube": ("lh-zo-yup-rev", (2, 2), NIGHT),
    "projections": ("rh-zo-ydown-rev", (2, 2), NIGHT),
    "render-to-texture": ("lh-no-ydown", (2, 2), NIGHT),
    "shadows": ("rh-zo-yup-rev", (2, 2), NIGHT),
    "reversed-z": ("lh-zo-yup", (2, 2), [162, 197, 237, 255]),
    "porting": ("rh-zo-yup", (2, 2), NIGHT),
    "viewer": ("lh-no-yup-rev", (637, 2), [32, 37, 48, 255]),
}
# Where the comparison starts. The left half of reversed-z shows depths that tie, which each rasteriser settles in its
# own way, and the top of the viewer's panel lists the backends of its build.
CORNERS = {"reversed-z": ["320", "0"], "viewer": ["0", "56"]}

DROP = """
const files = new DataTransfer();
files.items.add(new File([new Uint8Array(arguments[1])], arguments[0]));
canvas.dispatchEvent(new DragEvent("drop", {dataTransfer: files, cancelable: true}));
"""


class SamplesTest(BrowserTest):
    def start(self, name: str, convention: str = "webgpu") -> None:
        self.set_screen(640, 360)
        self.open(f"site/sample.html?name={name}&convention={convention}&time=1")
        self.wait_for_frames(3)

    def compare(self, screenshot: Path, name: str, convention: str = "webgpu", *arguments: str | Path) -> int:
        native = screenshot.with_suffix(".native.png")
        self.run_checked(HOST_PROGRAMS / f"{name}-gles", "--size=640x360", "--time=1", f"--convention={convention}",
                         "-o", native, *arguments)
        print(screenshot.stem, end=": ", flush=True)
        return subprocess.run([HOST_PROGRAMS / "compare-pictures", native, screenshot,
                               *CORNERS.get(name, ["0", "0"])]).returncode

    def canvas_shot(self, name: str) -> Path:
        self.js("document.getElementById('open').hidden = true")
        return self.screenshot(name)

    def test_pictures_match_the_native_ones(self) -> None:
        for name, (convention, place, color) in SAMPLES.items():
            with self.subTest(name):
                self.start(name, convention)
                for seen, right in zip(self.pixel(*place), color):
                    self.assertAlmostEqual(seen, right, delta=1)
                self.assertEqual(self.compare(self.canvas_shot(name), name, convention), 0)
                self.assertEqual(self.text("#message"), "")

    def test_the_comparison_tells_samples_apart(self) -> None:
        self.start("triangle")
        self.assertEqual(self.compare(self.canvas_shot("not-the-cube"), "cube"), 1)

    def test_the_cube_is_at_most_a_megabyte(self) -> None:
        self.start("cube")
        urls = self.js("return [location.href, ...performance.getEntriesByType('resource').map(each => each.name)]")
        files = [BUILD / url.removeprefix(self.origin).split("?")[0] for url in urls]
        self.assertIn("cube-gles.wasm", [file.name for file in files])
        self.assertLessEqual(sum(len(gzip.compress(file.read_bytes())) for file in files), 1_000_000)

    def test_the_callback_loop_needs_no_jspi_and_outlives_its_context(self) -> None:
        self.before_each_page(WITHOUT_JSPI)
        self.start("callback-loop")
        self.js("contexts.at(-1).getExtension('WEBGL_lose_context').loseContext(); canvas.width += 0")
        self.wait_for_frames(2)
        self.assertEqual(self.compare(self.canvas_shot("after-a-loss"), "callback-loop"), 0)

    def test_the_viewer_takes_a_dropped_file_and_explains_a_bad_one(self) -> None:
        self.start("viewer")
        self.js(DROP, "<b>cut.glb", list(b"glTF\x02\0\0\0\xff\0\0\0"))
        self.assertRegex(self.until(lambda: self.text("#message")), r"^<b>cut\.glb: .+")
        self.screenshot("viewer-bad-file")
        model = SOURCE / "assets/shrine.glb"
        self.browser.find_element("css selector", "#open input").send_keys(str(model))
        self.until(lambda: self.compare(self.canvas_shot("viewer-dropped"), "viewer", "webgpu", model) == 0, 60)
        self.assertEqual(self.text("#message"), "")

    def test_a_bad_address_gets_a_message(self) -> None:
        self.open("site/sample.html?name=../conformance-suite")
        self.assertIn("names no sample", self.text("#message"))
        self.open("site/sample.html?name=triangle&convention=sideways")
        self.until(lambda: "sideways" in self.text("#message"))

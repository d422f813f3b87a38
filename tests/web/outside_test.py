"""An outside project finds the installed library, and its program runs in a browser without JSPI."""

import os
import shutil

from browser import BUILD, HOST_PROGRAMS, SOURCE, WITHOUT_JSPI, BrowserTest
from selenium.webdriver.common.keys import Keys

FOLDER = BUILD / "outside"


class OutsideTest(BrowserTest):
    def build(self) -> None:
        cmake = os.environ["CMAKE"]
        shutil.rmtree(FOLDER, ignore_errors=True)
        self.run_checked(cmake, "--install", BUILD, "--prefix", FOLDER / "prefix")
        self.run_checked(cmake, "-S", SOURCE / "tests/web/outside", "-B", FOLDER, "-G", "Ninja",
                         f"-DCMAKE_TOOLCHAIN_FILE={os.environ['TOOLCHAIN']}", "-DCMAKE_CXX_FLAGS=-O1",
                         f"-DCMAKE_FIND_ROOT_PATH={FOLDER}/prefix", f"-DCMAKE_PROGRAM_PATH={HOST_PROGRAMS}")
        self.run_checked(cmake, "--build", FOLDER)

    def expect(self, line: str) -> None:
        self.until(lambda: line in self.js("return lines"))

    def click(self, x: int, y: int) -> None:
        for kind in ("mouseMoved", "mousePressed", "mouseReleased"):
            self.browser.execute_cdp_cmd("Input.dispatchMouseEvent", {"type": kind, "x": x, "y": y, "button": "left"})

    def press(self, key: str) -> None:
        self.browser.find_element("css selector", "body").send_keys(key)

    def check_waits(self) -> None:
        self.expect("query 1")
        said = "\n".join(self.js("return lines"))
        self.assertRegex(said, r"next_frame: .*-sJSPI.*App::run")
        self.assertRegex(said, r"second frame: .*belongs in main")
        self.assertRegex(said, r"read: .*only between frames.*read_async")

    def check_sizes(self) -> None:
        self.expect("size 240x160 scale 2")
        self.assertEqual(self.js("return [canvas.clientWidth, canvas.clientHeight]"), [120, 80])
        self.js("canvas.style.cssText = 'width: 50%; height: 30px'")
        self.expect("size 400x60 scale 2")
        self.set_screen(600, 300, 1.5)
        self.expect("size 450x45 scale 1.5")
        self.wait_for_frames(2)
        self.assertEqual(self.pixel(449, 44), [0, 255, 0, 255])

    def check_pause(self) -> None:
        self.js("canvas.hidden = true")
        shown = self.js("return frames_shown")
        self.browser.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")
        self.assertEqual(self.js("return frames_shown"), shown)
        self.js("canvas.hidden = false")
        self.wait_for_frames(2)

    def test_it_builds_follows_its_canvas_and_takes_input(self) -> None:
        self.build()
        self.before_each_page(WITHOUT_JSPI)
        self.set_screen(400, 300, 2)
        self.open_program(FOLDER / "outside.js")
        self.check_waits()
        self.check_sizes()
        self.check_pause()
        self.click(100, 20)
        self.expect("click 150 30")
        self.press("a")
        self.expect("key 65")
        self.press(Keys.ESCAPE)
        self.until("contexts[0].isContextLost()")

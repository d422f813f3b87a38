"""Runs webgl_test.cpp."""

from browser import BUILD, BrowserTest


class LibraryTest(BrowserTest):
    def test_every_case_passes(self) -> None:
        self.open_program(BUILD / "bin/test-webgl.js")
        self.until("lines.some(line => /All tests passed|assertions:/.test(line))")
        output = "\n".join(self.js("return lines"))
        self.assertIn("All tests passed", output, output)

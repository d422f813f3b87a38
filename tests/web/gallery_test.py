"""index.html."""

from browser import BUILD, SOURCE, WITHOUT_JSPI, WITHOUT_WEBGL, BrowserTest

RUNNING = "document.querySelector('#{} iframe')?.contentWindow.frames_shown > 1"


class GalleryTest(BrowserTest):
    def test_projections_leads_and_follows_the_switch(self) -> None:
        self.set_screen(1280, 720)
        self.open("site/index.html")
        self.assertEqual(self.js("return document.querySelector('article').id"), "projections")
        self.until(RUNNING.format("projections"))
        self.screenshot("gallery")
        self.browser.find_element("xpath", "//select[@aria-label='Clip y']/option[.='y down']").click()
        self.assertEqual(self.text("#convention output"), "rh-zo-ydown")
        self.until(RUNNING.format("projections"))
        self.assertEqual(self.js("return frames[0].Module.arguments.at(-1)"), "--convention=rh-zo-ydown")
        self.browser.refresh()
        self.assertEqual(self.text("#convention output"), "rh-zo-ydown")

    def test_every_sample_runs_beside_its_source_at_a_phones_width(self) -> None:
        self.set_screen(360, 640)
        self.open("site/index.html")
        self.until(RUNNING.format("projections"))
        self.screenshot("gallery-phone")
        names = self.js("return [...document.querySelectorAll('article')].map(each => each.id)")
        self.assertCountEqual([f"{name}-gles.js" for name in names],
                              [file.name for file in BUILD.glob("site/programs/*-gles.js")])
        for name in names:
            self.js(f"document.querySelector('#{name}').scrollIntoView()")
            self.until(RUNNING.format(name))
            for file in self.js(f"return [...document.querySelectorAll('#{name} nav button')]"):
                self.js("arguments[0].click()", file)
                source = (SOURCE / "samples" / name / file.get_attribute("textContent")).read_text()
                self.until(lambda: self.js(f"return document.querySelector('#{name} pre').textContent") == source)
            self.screenshot(f"gallery-phone-{name}")
            self.assertLessEqual(self.js("return document.documentElement.scrollWidth"), 360)
        self.assertIsNone(self.js("return document.querySelector('#projections iframe')"))

    def test_a_browser_without_webgl_2_is_told_so(self) -> None:
        self.before_each_page(WITHOUT_WEBGL)
        for page in ("index.html", "conform.html", "sample.html?name=cube"):
            self.open(f"site/{page}")
            self.assertEqual(self.text("#message"), "This browser does not offer WebGL 2, which Clipwise needs.")

    def test_a_browser_without_jspi_is_told_so(self) -> None:
        self.before_each_page(WITHOUT_JSPI)
        for page in ("conform.html", "sample.html?name=cube"):
            self.open(f"site/{page}")
            self.assertIn("JSPI", self.text("#message"))

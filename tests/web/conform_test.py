"""conform.html."""

import json
import os
import re
from typing import Any

from browser import BrowserTest

FOUR = ["rh-zo-ydown", "rh-no-yup", "lh-zo-yup-rev", "lh-no-ydown-rev"]
# What Chromium's software driver refuses. It must pass every other scene.
UNSUPPORTED = """
    border_wrap compressed_edges compute_buffers compute_images cube_arrays depth_resolve dual_source_blend
    flat_lines float16 float64 format_views fragment_hazards fragment_storage fragment_subgroups gather_level
    gather_offsets hazards indirect_count indirect_draws indirect_first_instance int16 int64 integer_border
    inverted_viewport large_tables repeated_frames sample_shading subgroup_arithmetic subgroup_clustered
    subgroup_extended_types subgroup_quad subgroup_shuffle subgroups texel_buffers timers vertex_storage
    vertex_subgroups wireframe
""".split()


class ConformTest(BrowserTest):
    def run_suite(self, query: str) -> Any:
        self.open(f"site/conform.html?{query}")
        self.until("!document.querySelector('#files').hidden || !document.querySelector('#message').hidden", 1700)
        self.assertEqual(self.text("#message"), "")
        return json.loads(self.browser.execute_async_script(
            "fetch(document.querySelector('#json').href).then(each => each.text()).then(arguments[0])"))

    def test_every_scene_passes_or_is_refused_by_name(self) -> None:
        conventions = FOUR if os.environ.get("CLIPWISE_TEST_CONVENTIONS") == "4" else []
        results = self.run_suite("&".join(f"convention={name}" for name in conventions))
        report = self.text("#report")
        print(report)
        devices = 2 * (len(conventions) or 16)
        passed = len({each["scene"] for each in results["results"]}) - len(UNSUPPORTED)
        self.assertEqual(report.splitlines()[-1],
                         f"{passed * devices} passed, {len(UNSUPPORTED) * devices} unsupported, 0 failed")
        self.assertEqual(re.findall(r"^unsupported: (\w+)", report, re.MULTILINE), UNSUPPORTED)
        self.assertEqual(self.js("return document.querySelector('progress').position"), 1)

    def test_the_address_narrows_it(self) -> None:
        self.set_screen(360, 640)
        self.run_suite("convention=direct3d&scene=lit_cubes&scene=hazards")
        self.assertEqual(self.text("#status"), "2 passed, 2 unsupported, 0 failed")
        self.assertIn("lh-zo-yup", self.text("#report"))
        self.assertLessEqual(self.js("return document.documentElement.scrollWidth"), 360)
        self.screenshot("conform-phone")

    def test_a_bad_convention_gets_its_message_as_text(self) -> None:
        self.open("site/conform.html?convention=<b>sideways")
        self.assertIn("<b>sideways", self.until(lambda: self.text("#message")))

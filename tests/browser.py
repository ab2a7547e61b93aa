"""Chromium on a site's own files, with every error and outside request on record."""

import os
import shutil
from contextlib import contextmanager
from urllib.parse import urlencode

import pytest
from playwright.sync_api import sync_playwright


@contextmanager
def chromium():
    names = (os.environ.get("ABACOS_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("ABACOS_REQUIRE_BROWSER") else pytest.skip
        give_up("no Chromium on PATH; install it, or name one in ABACOS_BROWSER")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path) as found:
        yield found


class Visitor:
    def __init__(self, browser, width=1366, height=800):
        self.page = browser.new_page(viewport={"width": width, "height": height})
        self.errors, self.requests = [], []
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("console", lambda said: said.type == "error" and self.errors.append(said.text))
        self.page.on("request", lambda request: self.requests.append(request.url))

    def visit(self, index, **state):
        self.page.goto("about:blank")
        self.page.goto(f"{index.resolve().as_uri()}#{urlencode(state)}")
        self.page.wait_for_selector("#As[data-status]:not([data-status=''])", state="attached")

    def open(self, index, **state):
        self.visit(index, **state)
        return self.omega()

    def omega(self):
        """Once the page has settled; None where it gives none."""
        output = self.page.wait_for_selector("#omega[data-status]:not([data-status=''])")
        value = output.get_attribute("data-value")
        return float(value) if value else None

    def type(self, **fields):
        for name, text in fields.items():
            self.page.fill(f"input[name={name}]", str(text))
        return self.omega()

    def text(self, selector):
        return self.page.inner_text(selector)

    def steels(self, states):
        """For each state, the plain As and the texts that stand beside it."""
        script = """async (hashes) => {
            const found = [];
            for (const hash of hashes) {
                state = Object.fromEntries(new URLSearchParams(hash));
                await update();
                const [governs, unchecked] = ["governs", "unchecked"].map(byId);
                found.push({
                    value: byId("As").dataset.value,
                    governs: governs.textContent,
                    unchecked: byId("lacking").textContent + unchecked.textContent,
                });
            }
            return found;
        }"""
        return self.page.evaluate(script, [urlencode(state) for state in states])

    def answers(self, states):
        """The value, status and milliseconds of each state, as if it had been typed."""
        script = """async (hashes) => {
            const found = [];
            for (const hash of hashes) {
                const start = performance.now();
                state = Object.fromEntries(new URLSearchParams(hash));
                await update();
                document.getElementById("chart").getBBox();
                const { value, status } = document.getElementById("omega").dataset;
                found.push([value, status, performance.now() - start]);
            }
            return found;
        }"""
        found = self.page.evaluate(script, [urlencode(state) for state in states])
        return [(float(value or "nan"), status, time) for value, status, time in found]

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import ask

pytestmark = pytest.mark.browser


@pytest.fixture
def page(served):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "install Chromium to test the page"
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        faults = []
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith(served[0]) or faults.append(sent.url))
        page.goto(served[0])
        yield page
        assert faults == []


def test_the_page_opens_on_an_answer_and_follows_its_inputs(page, demo):
    expect(page.locator("#linear")).to_have_text(f"{ask(demo, case='intact').linear_mnm:.0f}")
    expect(page.locator("#warnings")).to_contain_text("made up")
    page.get_by_label("Damage case").select_option("large")
    page.get_by_label("Wave height").fill("5,5")
    expect(page.locator("#answer")).to_be_hidden()
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator("#linear")).to_have_text(f"{ask(demo, hs_m=5.5).linear_mnm:.0f}")


def test_a_refusal_replaces_the_answer_and_marks_its_field(page):
    expect(page.locator("#answer")).to_be_visible()
    page.get_by_label("Speed").fill("22")
    page.keyboard.press("Enter")
    expect(page.locator("#status")).to_have_text(
        "Speed (kn): 22 is outside the table; allowed: 0 to 15 kn"
    )
    expect(page.get_by_label("Speed")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#answer")).to_be_hidden()


def test_signing_in_and_out(page, served, hogsag):
    """Last, since the service needs tokens from here on."""
    token = hogsag(f"token create ana --tables {served[1]}")[1].strip()
    page.reload()
    for typed, status in (("wrong", "This token is wrong, or has been revoked."), (token, "")):
        page.get_by_label("Access token").fill(typed)
        page.get_by_role("button", name="Sign in").click()
        expect(page.locator("#status")).to_have_text(status)
    expect(page.locator("#answer")).to_be_visible()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_label("Access token")).to_be_visible()
    expect(page.locator("#answer")).to_be_hidden()

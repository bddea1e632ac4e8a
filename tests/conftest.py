import pytest

from programs import program

pytest_plugins = ["pytester"]


@pytest.fixture(scope="session")
def browser():
    """Headless Chromium, from the PATH."""
    path = program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A new tab, 800 pixels wide."""
    tab = browser.new_page(viewport={"width": 800, "height": 600})
    yield tab
    tab.close()

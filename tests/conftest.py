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


@pytest.fixture(scope="session")
def _tab(browser):
    """Opening a tab takes longer than most tests do."""
    return browser.new_page()


@pytest.fixture
def page(_tab):
    """An empty tab, 800 pixels wide."""
    _tab.unroute_all()
    _tab.goto("about:blank")
    _tab.set_viewport_size({"width": 800, "height": 600})
    _tab.mouse.move(0, 0)
    return _tab

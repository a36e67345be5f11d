"""Make the pictures in docs/images: python run.py screenshots"""

from playwright.sync_api import sync_playwright

from tests.browser import driver

PICTURES = {"f4": "f4", "figure1": ""}


def main():
    with driver.Server() as server, sync_playwright() as playwright:
        page = driver.launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 850})
        for name, route in PICTURES.items():
            driver.visit(page, server.link(route))
            page.screenshot(path=driver.ROOT / "docs" / "images" / f"{name}.png")


if __name__ == "__main__":
    main()

"""Make the pictures in docs/images: python run.py screenshots"""

import io

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser import driver

IMAGES = driver.ROOT / "docs" / "images"
PICTURES = {"f4": "f4", "figure1": "", "arg": "arg", "history": "history", "fit": "fit"}
STEPS, FRAMES_A_STEP, MOST_BYTES = 16, 4, 2_000_000


def animation(server, page):
    """The strip as the arrow key moves it. The page's clock is held, so that no frame is missed."""
    driver.visit(page, server.link("f4", position="0.84 Mb", skip="on"))
    page.wait_for_timeout(2000)  # for the trees ahead
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now() / 1000 + 1"))
    area, frames = driver.picture(page).bounding_box(), []
    for _ in range(STEPS):
        page.keyboard.press("ArrowRight")
        for milliseconds in (*[70] * (FRAMES_A_STEP - 1), 120):
            page.clock.run_for(milliseconds)
            frames.append(Image.open(io.BytesIO(page.screenshot(clip=area))).convert("RGB"))
    palette = frames[len(frames) // 2].quantize(96, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations = [*[80] * (FRAMES_A_STEP - 1), 800] * STEPS
    path = IMAGES / "strip.gif"
    first.save(path, save_all=True, append_images=rest, duration=durations, loop=0)
    assert path.stat().st_size < MOST_BYTES


def main():
    with driver.Server() as server, sync_playwright() as playwright:
        page = driver.launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 850})
        for name, route in PICTURES.items():
            driver.visit(page, server.link(route))
            page.screenshot(path=IMAGES / f"{name}.png")
        animation(server, page)


if __name__ == "__main__":
    main()

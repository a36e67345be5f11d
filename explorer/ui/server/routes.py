"""What the server answers besides Streamlit's own routes."""

import asyncio
import contextlib
import time
from collections.abc import AsyncIterator
from importlib import resources

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, Response
from starlette.routing import Route

from explorer.errors import ExplorerError
from explorer.ui.server import browser_files, endpoints, launch

_FOR_GOOD = {"Cache-Control": "max-age=31536000, immutable"}
_PAUSE, _LONGEST_WAIT = 0.02, 1.0  # seconds
_AHEAD = asyncio.Lock()  # so that a page which starts shares Python with one such request at most


async def _plotly(_: Request) -> Response:
    script = resources.files("plotly") / "package_data" / "plotly.min.js"
    return FileResponse(str(script), headers=_FOR_GOOD)


async def _parts(_: Request) -> Response:
    return Response(
        browser_files.bundle("parts.js"), headers=_FOR_GOOD, media_type="text/javascript"
    )


@contextlib.asynccontextmanager
async def _between_pages() -> AsyncIterator[None]:
    deadline = time.monotonic() + _LONGEST_WAIT
    async with _AHEAD:
        while endpoints.is_any_page_running() and time.monotonic() < deadline:
            await asyncio.sleep(_PAUSE)
        yield


async def _frames(request: Request) -> Response:
    def respond() -> Response:
        found = endpoints.answer(request.path_params["token"], request.query_params)
        return Response(
            browser_files.as_json(found), 200, {"Cache-Control": "no-store"}, "application/json"
        )

    if "spare" in request.query_params and not endpoints.has_time_to_spare():
        return Response(status_code=204)
    is_ahead = not {"idle", "spare"}.isdisjoint(request.query_params)
    try:
        async with _between_pages() if is_ahead else contextlib.nullcontext():
            return await run_in_threadpool(respond)
    except endpoints.Ended:
        return PlainTextResponse("That picture is no longer on a page.", 404)
    except ExplorerError as error:
        return PlainTextResponse(str(error), 422)


def routes() -> list[Route]:
    return [
        Route(launch.plotly_route(), _plotly),
        Route(browser_files.script_route(), _parts),
        Route(endpoints.ROUTE, _frames),
    ]

"""What the server answers besides Streamlit's own routes."""

import asyncio
from importlib import resources

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, Response
from starlette.routing import Route

from explorer.errors import ExplorerError
from explorer.ui import launch, offers, scripts

_FOR_GOOD = {"Cache-Control": "max-age=31536000, immutable"}
_PAUSE, _MOST_PAUSES = 0.02, 50  # seconds


async def _plotly(_: Request) -> Response:
    script = resources.files("plotly") / "package_data" / "plotly.min.js"
    return FileResponse(str(script), headers=_FOR_GOOD)


async def _parts(_: Request) -> Response:
    return Response(scripts.bundle("parts.js"), headers=_FOR_GOOD, media_type="text/javascript")


async def _frames(request: Request) -> Response:
    def respond() -> Response:
        found = offers.answer(request.path_params["token"], request.query_params)
        return Response(
            scripts.as_json(found), 200, {"Cache-Control": "no-store"}, "application/json"
        )

    if "spare" in request.query_params and not offers.has_time_to_spare():
        return Response(status_code=204)
    for _ in range(_MOST_PAUSES * ("idle" in request.query_params)):
        if not offers.is_any_page_running():
            break
        await asyncio.sleep(_PAUSE)
    try:
        return await run_in_threadpool(respond)
    except offers.Ended:
        return PlainTextResponse("That picture is no longer on a page.", 404)
    except ExplorerError as error:
        return PlainTextResponse(str(error), 422)


def routes() -> list[Route]:
    return [
        Route(launch.plotly_route(), _plotly),
        Route(scripts.script_route(), _parts),
        Route(offers.ROUTE, _frames),
    ]

"""What the server answers besides Streamlit's own routes."""

from importlib import resources

from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, Response
from starlette.routing import Route

from explorer.ui.server import browser_files, endpoints

_FOR_GOOD = {"Cache-Control": "max-age=31536000, immutable"}


async def _script(request: Request) -> Response:
    name = request.path_params["name"]
    if name == "plotly.min.js":
        path = str(resources.files("plotly") / "package_data" / name)
        return FileResponse(path, headers=_FOR_GOOD, media_type="text/javascript")
    if source := browser_files.modules().get(name):
        return Response(source, headers=_FOR_GOOD, media_type="text/javascript")
    return PlainTextResponse("There is no such script.", 404)


def routes(prefix: str) -> list[Route]:
    """`prefix` is the path under which Streamlit serves the pages, such as "" or "course/arg"."""
    base = f"/{prefix}".rstrip("/")
    return [
        Route(f"{base}/{browser_files.scripts_folder()}/{{name}}", _script),
        Route(f"{base}/{endpoints.ROUTE}", endpoints.respond),
    ]

"""The preview's routes."""

from __future__ import annotations

import asyncio
import json
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path
from urllib.parse import quote

from markupsafe import Markup
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send
from watchfiles import awatch

from reportgen.cli.preview.project import Project
from reportgen.errors import ReportgenError
from reportgen.render.webfonts import embedded_fonts

_HERE = Path(__file__).parent
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'unsafe-inline'; "
    "img-src data:; font-src data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_DOWNLOADS = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "yaml": "application/yaml",
}
_LONGEST_WAIT = 25.0


class LoopbackOnly:
    """Another site's page can reach loopback through the author's browser, by a form or by rebinding its name."""

    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        self._hosts = {f"{name}:{port}" for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if scope["type"] == "http":
            headers = Headers(scope=scope)
            host = headers.get("host", "").lower()
            is_foreign = headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and scope["path"] != "/"
            if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}" or is_foreign:
                app = PlainTextResponse("The preview answers only its own page.", 403)
        await app(scope, receive, send)


def _question(request: Request) -> tuple[str, dict[str, str]] | None:
    try:
        changes = json.loads(request.query_params.get("givens", "{}"))
        json.dumps(changes, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        return None
    is_sound = isinstance(changes, dict) and all(isinstance(value, str) for value in changes.values())
    return (request.query_params.get("file", ""), changes) if is_sound else None


def make_app(project: Project, port: int, is_stopping: Callable[[], bool]) -> Starlette:
    saves = 0

    @asynccontextmanager
    async def watching(_: Starlette) -> AsyncIterator[None]:
        stop = asyncio.Event()

        async def watch() -> None:
            nonlocal saves
            folders = [folder for folder in (project.folder, project.templates.custom) if folder]
            async for _ in awatch(*folders, stop_event=stop, step=20, debounce=200, ignore_permission_denied=True):
                saves += 1

        task = asyncio.create_task(watch())
        yield
        stop.set()
        await task

    def page(_: Request) -> Response:
        styles = "".join(project.templates.render(name) for name in ("style.css", "screen.css"))
        styles += (
            project.templates.render("extra.css")
            if project.templates.custom and (project.templates.custom / "extra.css").exists()
            else ""
        )
        shell = Markup((_HERE / "page.html").read_text(encoding="utf-8"))
        return HTMLResponse(shell.replace("/* styles */", Markup(embedded_fonts("") + styles)), headers=_HEADERS)

    def script(_: Request) -> Response:
        return Response((_HERE / "page.js").read_bytes(), media_type="text/javascript", headers=_HEADERS)

    async def view(request: Request) -> Response:
        if (question := _question(request)) is None:
            return PlainTextResponse("givens must map names to text.", 400)
        version = saves
        return JSONResponse(await run_in_threadpool(project.view, *question) | {"version": version}, headers=_HEADERS)

    async def next_save(request: Request) -> Response:
        deadline = time.monotonic() + _LONGEST_WAIT
        while request.query_params.get("after") == str(saves) and time.monotonic() < deadline and not is_stopping():
            await asyncio.sleep(0.02)
        return JSONResponse({"version": saves}, headers=_HEADERS)

    def download(request: Request) -> Response:
        kind, question = request.query_params.get("format", ""), _question(request)
        if question is None or kind not in _DOWNLOADS:
            return PlainTextResponse("format must be pdf, docx or yaml, and givens must map names to text.", 400)
        try:
            name, content = project.download(*question, kind)
        except ReportgenError as error:
            return PlainTextResponse(str(error), 422, _HEADERS)
        return Response(
            content,
            media_type=_DOWNLOADS[kind],
            headers=_HEADERS | {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"},
        )

    routes = [
        Route(path, endpoint)
        for path, endpoint in (
            ("/", page),
            ("/page.js", script),
            ("/view", view),
            ("/saves", next_save),
            ("/download", download),
        )
    ]
    return Starlette(routes=routes, middleware=[Middleware(LoopbackOnly, port=port)], lifespan=watching)

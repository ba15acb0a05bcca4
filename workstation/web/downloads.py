"""Files for a browser to save."""

from collections.abc import AsyncIterator, Iterator

from asgiref.sync import sync_to_async
from django.http import HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.utils.cache import add_never_cache_headers
from django.utils.http import content_disposition_header

_KINDS = {
    "xml": "application/xml",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def download(name: str, content: bytes) -> HttpResponse:
    response = HttpResponse(content)
    _name(response, name)
    return response


def streamed(name: str, pieces: Iterator[bytes]) -> StreamingHttpResponse:
    """Under ASGI, Django would read a plain iterator to its end before sending anything."""

    async def each() -> AsyncIterator[bytes]:
        while (piece := await sync_to_async(lambda: next(pieces, None))()) is not None:
            yield piece

    response = StreamingHttpResponse(each())
    _name(response, name)
    return response


def _name(response: HttpResponseBase, name: str) -> None:
    response["Content-Type"] = _KINDS[name.rpartition(".")[2]]
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    add_never_cache_headers(response)

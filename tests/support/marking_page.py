"""The marking page of a build in a browser, served under a path prefix as the lecturer's page does."""

from contextlib import contextmanager
from threading import Thread

from werkzeug.exceptions import NotFound
from werkzeug.middleware.dispatcher import DispatcherMiddleware
from werkzeug.serving import WSGIRequestHandler, make_server

from generator.record.saved_build import open_build
from generator.web import marking
from generator.web.app import bare_app

TOKEN = {"Authorization": "Bearer token"}


class _Quiet(WSGIRequestHandler):
    def log_request(self, *_):
        pass


def marking_app(folder):
    app = bare_app("127.0.0.1")
    app.register_blueprint(marking.blueprint(open_build(folder), "token", "127.0.0.1"))
    return app


@contextmanager
def serving(folder):
    """Gives the address, with its token."""
    app = DispatcherMiddleware(NotFound(), {"/builds/one": marking_app(folder)})
    server = make_server("127.0.0.1", 0, app, threaded=True, request_handler=_Quiet)
    Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}/builds/one/marking#token=token"
    finally:
        server.shutdown()


class Marker:
    """A person at the keyboard, who waits for each screen. `keys` counts what they press."""

    def __init__(self, page, address, width=1366):
        self.page, self.keys = page, 0
        page.set_viewport_size({"width": width, "height": 768})
        page.goto(address)
        self.wait()

    def wait(self):
        self.page.wait_for_selector("#view[aria-busy=false]", state="attached")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.keys += 1
            self.wait()

    def type(self, text):
        """With the Enter that ends it."""
        self.page.keyboard.type(text)
        self.keys += len(text)
        self.press("Enter")

    def open(self, place):
        self.page.evaluate(
            """hash => new Promise(resolve => {
                addEventListener("hashchange", resolve, {once: true});
                if (location.hash === hash) dispatchEvent(new Event("hashchange"));
                location.hash = hash;
            }).then(() => null)""",
            place,
        )
        self.wait()

    def click(self, role, name):
        self.page.get_by_role(role, name=name).first.click()
        self.wait()

"""A real JupyterHub on loopback. Its users all share the account that runs the tests."""

import getpass
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

import psutil
import pytest
import requests
import websocket
from platformdirs import user_cache_path

from tests.course.support import environment

PROXY = "configurable-http-proxy@4.6.3"  # the last that runs on Debian 12's Node
PATIENCE = 300  # seconds


def require(found, reason):
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return found


def proxy_program():
    npm = require(shutil.which("node") and shutil.which("npm"), "no Node and npm on PATH")
    folder = user_cache_path("pipeflow") / PROXY
    program = folder / "node_modules/.bin/configurable-http-proxy"
    if not program.exists():
        command = [npm, "install", "--ignore-scripts", "--no-audit", "--prefix", folder, PROXY]
        done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
        require(done.returncode == 0, f"npm could not fetch {PROXY}: {done.stderr}")
    return program


def free_addresses(count):
    with ExitStack() as stack:
        held = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [f"http://127.0.0.1:{each.getsockname()[1]}" for each in held]


def wait_until(ready, what):
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        with suppress(requests.ConnectionError):
            if ready():
                return
        time.sleep(0.5)
    raise AssertionError(f"{what} did not start")


def client():
    session = requests.Session()
    session.trust_env = False  # a web proxy must not be asked for loopback
    return session


@contextmanager
def running_hub(folder, users):
    """Give a function that logs a user in. Each has a home in the folder, under their login."""
    found = [p for lib in ("lib/*", "lib64") for p in Path("/usr").glob(f"{lib}/libnss_wrapper.so")]
    wrapper = str(require(found, "no libnss-wrapper, to give each user a login")[0])
    public, api, proxy_api = free_addresses(3)
    password = secrets.token_hex()
    (folder / "group").write_text(f"{getpass.getuser()}:x:{os.getgid()}:\n")
    for user in users:
        (home := folder / user).mkdir(exist_ok=True)
        # nbgrader takes a student's id from the system's list of users.
        (home / ".passwd").write_text(f"{user}:x:{os.getuid()}:{os.getgid()}::{home}:/bin/sh\n")
    settings = folder / "jupyterhub_config.py"
    settings.touch(mode=0o600)
    settings.write_text(f"""
c.JupyterHub.bind_url = {public!r}
c.JupyterHub.hub_bind_url = {api!r}
c.ConfigurableHTTPProxy.api_url = {proxy_api!r}
c.ConfigurableHTTPProxy.command = [{str(proxy_program())!r}]
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = {password!r}
c.Authenticator.allow_all = False
c.Authenticator.allowed_users = {set(users)!r}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {f"{folder}/{{username}}"!r}
c.Spawner.ip = "127.0.0.1"
c.Spawner.args = ["--allow-root", "--LabApp.extension_manager=readonly"]
c.Spawner.start_timeout = c.Spawner.http_timeout = {PATIENCE}
c.Spawner.env_keep = ["PATH", "LANG", "OMP_NUM_THREADS"]
c.Spawner.environment = {{
    "LD_PRELOAD": {wrapper!r},
    "NSS_WRAPPER_GROUP": {str(folder / "group")!r},
    "NSS_WRAPPER_PASSWD": lambda spawner: spawner.home_dir + "/.passwd",
}}
""")
    with (folder / "hub.log").open("w") as log:
        hub = psutil.Popen(
            [sys.executable, "-m", "jupyterhub", "-f", settings],
            cwd=folder,
            env=environment(folder / "hub"),
            stdout=log,
            stderr=log,
        )

    def is_up():
        assert hub.poll() is None, "the hub has stopped"
        return client().get(f"{public}/hub/health", timeout=PATIENCE).ok

    try:
        wait_until(is_up, "The hub")
        yield lambda user: HubUser(public, user, password)
        for process in hub.children(recursive=True) + [hub]:
            with suppress(psutil.NoSuchProcess):
                listening = [c for c in process.net_connections() if c.status == "LISTEN"]
                assert {c.laddr.ip for c in listening} <= {"127.0.0.1"}, process.cmdline()
    finally:
        stop(hub)
        print((folder / "hub.log").read_text()[-6000:])


def stop(hub):
    family = [hub, *hub.children(recursive=True)] if hub.poll() is None else []
    for process in family[:1]:
        process.terminate()  # it stops its proxy and its users' servers
        psutil.wait_procs([process], timeout=30)
    for process in family:
        with suppress(psutil.NoSuchProcess):
            process.kill()


class HubUser:
    """Logs in by the hub's form, and works in a kernel of their own server, through the proxy."""

    def __init__(self, hub, name, password):
        self.web, self.base = client(), f"{hub}/user/{name}"
        self.web.get(f"{hub}/hub/login", timeout=PATIENCE)
        form = {"username": name, "password": password, "_xsrf": self.web.cookies["_xsrf"]}
        self.web.post(f"{hub}/hub/login", form, timeout=PATIENCE).raise_for_status()

        def has_server():
            page = self.web.get(f"{self.base}/lab", timeout=PATIENCE)
            return page.ok and page.url.startswith(f"{self.base}/lab")

        wait_until(has_server, f"{name}'s server")
        self.web.headers["X-XSRFToken"] = self.web.cookies.get("_xsrf", path=f"/user/{name}/")
        kernel = self.api("POST", "kernels", {})["id"]
        self.channels = f"{self.base}/api/kernels/{kernel}/channels"

    def connect(self):
        """Anew for each cell, since the server drops a connection that is left unread."""
        address = self.channels
        cookies = self.web.prepare_request(requests.Request("GET", address)).headers["Cookie"]
        return websocket.create_connection(
            address.replace("http", "ws", 1), PATIENCE, cookie=cookies, http_no_proxy=["127.0.0.1"]
        )

    def api(self, method, path, body=None):
        reply = self.web.request(method, f"{self.base}/api/{path}", json=body, timeout=PATIENCE)
        reply.raise_for_status()
        return reply.json()

    def run(self, code):
        """Run a cell, and give what it printed."""
        header = {"msg_id": secrets.token_hex(), "msg_type": "execute_request", "version": "5.3"}
        request = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
        with closing(self.connect()) as channel:
            channel.send(json.dumps(request | {"content": {"code": code, "silent": False}}))
            printed = ""
            while True:
                message = json.loads(channel.recv())
                if message["parent_header"].get("msg_id") == header["msg_id"]:
                    content = message["content"]
                    assert "traceback" not in content, (
                        printed,
                        content["ename"],
                        content["evalue"],
                    )
                    printed += content.get("text", "")
                    if content.get("execution_state") == "idle":
                        return printed

    def shell(self, command, folder="~"):
        return self.run(f"!cd {folder} && {command}\nassert _exit_code == 0")

"""Run jobs on a Dask cluster. Each worker keeps its own warm process, and never sees the key."""

import atexit
import threading
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.sandbox.runner.driver import run_job
from pipeflow_grading.sandbox.runner.job import Job, JobResult, SandboxOptions
from pipeflow_grading.sandbox.runner.pool import Pool

_CONNECT = 10
_NO_WORKERS = 60
_pools: dict[SandboxOptions, Pool] = {}
_users = Counter[SandboxOptions]()
_lock = threading.Lock()


class DaskRunner:
    """Dask runs a lost worker's papers again on another."""

    def __init__(self, address: str, jobs: int | None) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            raise PipeflowError(
                "--scheduler needs Dask. Install it with: pip install 'pipeflow-nb[cluster]'"
            ) from error
        try:
            self.client = Client(address, timeout=_CONNECT, set_as_default=False)
        except (OSError, ValueError) as error:
            raise PipeflowError(f"No Dask scheduler answers at {address}.") from error
        self.executor = self.client.get_executor(pure=False)
        self.jobs, self.width = jobs, 1
        self.worker_seen, self.checked = time.monotonic(), 0.0
        self.check()

    def warm(self, modules: Sequence[str]) -> None:
        """Workers warm up when their first paper comes."""

    def submit(self, job: Job) -> Future[JobResult]:
        files = {n: c.read_bytes() if isinstance(c, Path) else c for n, c in job.files.items()}
        return self.executor.submit(_RemoteJob(replace(job, files=dict(files))))

    def check(self) -> None:
        """Follow the cluster's size, and give up on one that has no worker left."""
        if (now := time.monotonic()) < self.checked + 2:
            return
        self.checked, threads = now, 0
        with suppress(OSError):
            threads = sum(self.client.nthreads().values()) if self.client.status == "running" else 0
        self.width = self.jobs or max(threads, 1)
        if threads:
            self.worker_seen = now
        elif now > self.worker_seen + _NO_WORKERS:
            raise PipeflowError(
                f"The cluster has had no worker for {_NO_WORKERS} s. The marks so far are stored. "
                "Start one with `dask worker ADDRESS`, and grade again."
            )

    def close(self) -> None:
        self.client.close()


class _RemoteJob:
    """A job that Dask passes on whole, without searching it for futures."""

    def __init__(self, job: Job) -> None:
        self.job = job

    def __call__(self) -> JobResult:
        options = self.job.setup
        with _lock:
            for idle in [each for each in _pools if each != options and not _users[each]]:
                _pools.pop(idle).close()
            if options not in _pools:
                _pools[options] = Pool()
                atexit.register(_pools[options].close)
            _users[options] += 1
        try:
            return run_job(_pools[options], self.job)
        finally:
            with _lock:
                _users[options] -= 1

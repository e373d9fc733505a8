"""Run jobs on this machine, a few at a time."""

import os
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor

from pipeflow_grading.sandbox.runner.driver import run_job
from pipeflow_grading.sandbox.runner.job import Job, JobResult
from pipeflow_grading.sandbox.runner.pool import Pool


class LocalRunner:
    """Each thread only waits on one paper's process. ``width`` is how many run at once."""

    def __init__(self, jobs: int | None) -> None:
        allowed = getattr(os, "sched_getaffinity", None)
        self.width = jobs or (len(allowed(0)) if allowed else os.cpu_count()) or 1
        self.pool, self.threads = Pool(), ThreadPoolExecutor(self.width)

    def warm(self, modules: Sequence[str]) -> None:
        self.pool.warm(modules)

    def submit(self, job: Job) -> Future[JobResult]:
        return self.threads.submit(run_job, self.pool, job)

    def check(self) -> None:
        """A local run cannot stall: every paper has its limits."""

    def close(self) -> None:
        self.threads.shutdown(wait=False, cancel_futures=True)
        self.pool.close()
        self.threads.shutdown()

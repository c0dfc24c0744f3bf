"""The solver's processes, and the messages to and from them.

A process answers one request at a time and is kept for the next, so each thread that solves has one to itself.
It ends when its input closes, which the system does even if Python is killed.
"""

from __future__ import annotations

import atexit
import io
import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, cast

from numpy.typing import NDArray

from ._location import solver_path

Message = dict[str, Any]
Arrays = Mapping[str, NDArray[Any]]

# A small request is joined, so that the solver wakes only once. A large one is not worth the copy.
_BYTES_IN_ONE_WRITE = 1 << 16

_ERRORS: dict[str, type[BaseException]] = {
    "input": ValueError,
    "file": OSError,
    "memory": MemoryError,
    "interrupted": KeyboardInterrupt,
    "failure": RuntimeError,
}


class Worker:
    """One process of the solver."""

    def __init__(self) -> None:
        # A group of its own keeps the terminal's Ctrl-C from it. Python decides what that stops.
        apart: dict[str, Any] = {"start_new_session": True}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        # It runs in its own folder, so that the user's can be deleted.
        solver, pipe = solver_path(), subprocess.PIPE
        command = [str(solver), "--python-bridge"]
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, bufsize=0, cwd=solver.parent, **apart)
        self._requests = cast(io.FileIO, self.process.stdin)
        self._replies = io.BufferedReader(cast(io.FileIO, self.process.stdout))
        # One that was left in the middle of an answer can take no further request.
        self.is_answering = False
        self._is_reading = False
        # For each model that it holds, the version of its weights.
        self.models: dict[int, int] = {}
        self.forgotten: list[int] = []

    def ask(
        self,
        request: Message,
        arrays: Arrays,
        on_set: Callable[[Message], object] | None = None,
        stop: threading.Event | None = None,
    ) -> Message:
        """Send a request and wait for its reply.

        Ctrl-C asks the solver to stop and reply with what it has.
        It is raised if that cut nothing short, or if it comes twice.
        """
        line = _line(request, arrays)
        self.is_answering = True
        self._send(line, arrays)
        raised: BaseException | None = None
        is_stopping = False
        while True:
            message = None
            try:
                message = self._receive()
                if message and "found" not in message:
                    break
                wants_stop = bool(message and on_set and not is_stopping and on_set(message))
            except KeyboardInterrupt as error:
                if raised or self._is_reading:
                    raise
                raised, wants_stop = error, True
            except Exception as error:
                if message is None:
                    raise
                raised, wants_stop = error, True
            if not is_stopping and (wants_stop or (stop and stop.is_set())):
                is_stopping = True
                self._send(_line({"call": "stop"}, {}), {})
        self.is_answering = False
        if raised and not (isinstance(raised, KeyboardInterrupt) and message.get("stop_reason") == "interrupted"):
            raise raised
        if "error" in message:
            raise _ERRORS[message["error"]](message["message"])
        return message

    def release(self) -> None:
        """Close its pipes, which ends it unless another process has them too."""
        self._requests.close()
        self._replies.raw.close()

    def end(self) -> None:
        self.release()
        try:
            self.process.wait(timeout=1)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def _send(self, line: bytes, arrays: Arrays) -> None:
        parts = [memoryview(line), *(array.reshape(-1).view("u1").data for array in arrays.values())]
        if sum(map(len, parts)) < _BYTES_IN_ONE_WRITE:
            parts = [memoryview(b"".join(parts))]
        try:
            for part in parts:
                while part:
                    part = part[self._requests.write(part) :]
        except BrokenPipeError:
            raise self._death() from None

    def _receive(self) -> Message | None:
        """Give the next message, or None for a sign of life."""
        # The wait takes nothing from the pipe, so an interrupt during it loses nothing.
        self._is_reading = False
        self._replies.peek(1)
        self._is_reading = True
        line = self._replies.readline()
        if not line.endswith(b"\n"):
            raise self._death()
        # Whatever comes before a message was printed by a back end.
        begin = line.find(b'{"')
        message = None if begin < 0 else cast(Message, json.loads(line[begin:]))
        self._is_reading = message is not None and "found" not in message
        return message

    def _death(self) -> RuntimeError:
        self.end()
        return RuntimeError(f"The solver's process ended with the code {self.process.returncode}. It may lack memory.")


def _line(request: Message, arrays: Arrays) -> bytes:
    listed = [(name, array.dtype.name, array.size) for name, array in arrays.items()]
    text = json.dumps({**request, "arrays": listed}, allow_nan=False, ensure_ascii=False)
    return text.encode(errors="replace") + b"\n"


class _Pool:
    """The workers of this process."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._all: list[Worker] = []
        self._idle: list[Worker] = []
        self._inherited: list[Worker] = []

    @contextmanager
    def worker(self, model: int | None = None) -> Iterator[Worker]:
        """Lend an idle worker, best one that holds a model."""
        worker = self._take(model)
        try:
            yield worker
        finally:
            if worker.is_answering:
                self._end(worker)
            else:
                self._idle.append(worker)

    def forget(self, model: int) -> None:
        """Have the workers drop a model with their next request. The collector calls this, so it takes no lock."""
        for worker in tuple(self._all):
            if worker.models.pop(model, None) is not None:
                worker.forgotten.append(model)

    def end_idle(self) -> None:
        """At exit, a busy worker ends with the pipes. Ending it here would raise in its daemon thread."""
        with self._lock:
            while self._idle:
                self._end(self._idle.pop())

    def before_fork(self) -> None:
        """Wait for a worker that is starting. A child that inherited its unlisted pipes would keep it from starting."""
        self._lock.acquire()

    def after_fork(self) -> None:
        self._lock.release()

    def leave_to_parent(self) -> None:
        """In a forked child, let go of the parent's workers. It starts its own."""
        for worker in self._all:
            worker.release()
        # They stay referenced, since collecting them would warn of processes that still run.
        self._inherited += self._all
        self._lock, self._all, self._idle = threading.RLock(), [], []

    def _take(self, model: int | None) -> Worker:
        with self._lock:
            while self._idle:
                worker = next((idle for idle in self._idle if model in idle.models), self._idle[-1])
                # It stays listed during the system call, where Ctrl-C would otherwise lose it.
                is_alive = worker.process.poll() is None
                self._idle.remove(worker)
                if is_alive:
                    return worker
                self._end(worker)
            worker = Worker()
            self._all.append(worker)
            return worker

    def _end(self, worker: Worker) -> None:
        with suppress(ValueError):
            self._all.remove(worker)
        worker.end()


pool = _Pool()
atexit.register(pool.end_idle)
if sys.platform != "win32":
    os.register_at_fork(before=pool.before_fork, after_in_parent=pool.after_fork, after_in_child=pool.leave_to_parent)

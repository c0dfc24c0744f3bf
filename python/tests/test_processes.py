"""Threads, other processes, Ctrl-C and the end of Python."""

import copy
import gc
import itertools
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import pytest

import hybridgis as hg
from graphs import NAMED, draw, hard, values
from hybridgis._bridge import Worker, pool
from hybridgis._location import solver_path

on_posix = pytest.mark.skipif(os.name != "posix", reason="It sends signals.")


def start(code):
    """Run some code in a Python of its own."""
    script = f"""
import signal, sys, hybridgis as hg
from hybridgis._bridge import pool
sys.path.insert(0, {str(Path(__file__).parent)!r})
from graphs import hard
signal.signal(signal.SIGINT, signal.default_int_handler)
def tell(found=None):
    sys.stdout.write(" ".join(str(worker.process.pid) for worker in pool._all) + "\\n")
    sys.stdout.flush()
{code}
"""
    return subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True, start_new_session=True)


def has_ended(pid):
    """One that nobody has waited for yet has ended too."""
    for _ in range(2000):
        try:
            os.kill(pid, 0)
            if ") Z " in Path(f"/proc/{pid}/stat").read_text():
                return True
        except ProcessLookupError:
            return True
        except FileNotFoundError:
            pass
        time.sleep(0.01)
    return False


def best_of(seed):
    return hg.solve(draw(seed), **NAMED).value


def test_threads_solve_side_by_side():
    model = hg.Model(draw(0), **NAMED)
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(best_of, range(20))) == [values(draw(seed))[0] for seed in range(20)]
        assert set(threads.map(lambda _: model.solve().value, range(20))) == {values(draw(0))[0]}


def test_a_long_solve_holds_up_no_other_thread():
    began, answered = threading.Event(), threading.Event()

    def wait_for_other(found):
        began.set()
        return answered.wait()

    with ThreadPoolExecutor(1) as threads:
        long = threads.submit(hg.solve, hard(), time_limit=None, callback=wait_for_other)
        began.wait()
        assert hg.solve(nx.path_graph(3)).value == 2
        answered.set()
    assert long.result().status == "feasible"


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_other_processes_solve_too(method):
    model = hg.Model(nx.path_graph(5))
    with multiprocessing.get_context(method).Pool(2) as processes:
        assert processes.map(best_of, range(6)) == [values(draw(seed))[0] for seed in range(6)]
        assert processes.apply(hg.solve, [model]).value == 3
    assert model.solve().value == 3


@on_posix
@pytest.mark.parametrize("call", ["[hg.solve(hard(), **options)]", "hg.solve_many([hard()] * 3, threads=2, **options)"])
def test_ctrl_c_keeps_the_best_set(call):
    python = start(f"""
options = dict(time_limit=None, callback=tell)
first = {call}[0]
print(first.stop_reason, hg.evaluate(hard(), first.nodes).value == first.value > 0)
""")
    python.stdout.readline()
    os.killpg(python.pid, signal.SIGINT)
    assert python.communicate()[0].splitlines()[-1] == "interrupted True"


@on_posix
def test_ctrl_c_ends_a_loop_of_short_solves():
    python = start("""
import networkx as nx
graph = nx.petersen_graph()
hg.solve(graph)
try:
    tell()
    while hg.solve(graph).status == "optimal":
        pass
except KeyboardInterrupt:
    pass
print(hg.solve(graph).value)
""")
    python.stdout.readline()
    os.killpg(python.pid, signal.SIGINT)
    assert python.communicate()[0] == "4\n"


@on_posix
@pytest.mark.parametrize("is_killed", [False, True])
def test_nothing_outlives_python(is_killed):
    python = start(f"hg.solve(hard(), callback=tell, time_limit={None if is_killed else 0.1})")
    solvers = [int(pid) for pid in python.stdout.readline().split()]
    if is_killed:
        python.kill()
    python.communicate()
    assert solvers and all(map(has_ended, solvers))


@on_posix
def test_a_daemon_thread_ends_quietly():
    python = start("""
import threading
began = threading.Event()
threading.excepthook = lambda failure: print(failure.exc_value, flush=True)
options = dict(time_limit=None, callback=lambda found: began.set())
threading.Thread(target=hg.solve, args=[hard()], kwargs=options, daemon=True).start()
began.wait()
tell()
""")
    (solver,) = python.communicate()[0].splitlines()
    assert has_ended(int(solver))


@on_posix
def test_a_solver_that_dies_is_an_error_and_is_replaced():
    model = hg.Model(hard())

    def kill(found):
        for worker in pool._all:
            worker.process.kill()
            worker.process.wait()

    with pytest.raises(RuntimeError, match="process ended"):
        model.solve(time_limit=None, callback=kill)
    assert model.solve(time_limit=0).status == "feasible"


def test_a_pickled_model_takes_new_weights_in_a_process_that_counts_anew(monkeypatch):
    def count_anew():
        monkeypatch.setattr("hybridgis._problem._keys", itertools.count(10**9))

    count_anew()
    model = hg.Model(nx.path_graph(3))
    model.set_weights([1, 5, 1])
    pickled = pickle.dumps(model)
    del model
    count_anew()
    model = pickle.loads(pickled)
    assert model.solve().value == 5
    model.set_weights([4, 5, 4])
    assert model.solve().value == 8


def test_ctrl_c_while_a_solver_is_taken_does_not_lose_it(monkeypatch):
    def interrupt(process):
        raise KeyboardInterrupt

    hg.solve(nx.path_graph(3))
    idle = set(pool._idle)
    monkeypatch.setattr(subprocess.Popen, "poll", interrupt)
    with pytest.raises(KeyboardInterrupt):
        hg.solve(nx.path_graph(3))
    assert set(pool._idle) == idle


def test_a_copy_has_weights_of_its_own():
    model = hg.Model(nx.path_graph(3))
    other = copy.copy(model)
    other.set_weights([1, 5, 1])
    assert (other.solve().value, model.solve().value) == (5, 2)


@on_posix
def test_a_fork_waits_for_a_solver_that_is_starting():
    python = start("""
import os, threading, time, networkx as nx
pipe, is_starting = os.pipe, threading.Event()
def slow_pipe():
    ends = pipe()
    is_starting.set()
    time.sleep(0.05)
    return ends
os.pipe = slow_pipe
thread = threading.Thread(target=hg.solve, args=[nx.path_graph(3)])
thread.start()
is_starting.wait()
if os.fork() == 0:
    print(len(pool._inherited), flush=True)
    os._exit(0)
os.wait()
""")
    assert python.communicate()[0] == "1\n"


@on_posix
def test_what_a_back_end_prints_is_no_reply(tmp_path, monkeypatch):
    noisy = tmp_path / "hgis"
    noisy.write_text(f'#!/bin/sh\nprintf "a line\\nand a half"\nexec "{solver_path()}" "$@"\n')
    noisy.chmod(0o755)
    monkeypatch.setenv("HYBRIDGIS_SOLVER", str(noisy))
    worker = Worker()
    assert worker.ask({"call": "fields", "require": ["cost <= 1"]}, {})["fields"] == ["cost"]
    worker.end()


def test_the_solver_drops_a_model_that_python_has_dropped():
    model = hg.Model(nx.path_graph(3))
    key = model._problem.key
    holder = next(worker for worker in pool._all if key in worker.models)
    del model
    gc.collect()
    assert key not in holder.models
    with pytest.raises(RuntimeError, match="KeyNotFound"):
        holder.ask({"call": "build", "model": key, "forget": holder.forgotten}, {})

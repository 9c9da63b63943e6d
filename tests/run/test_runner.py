"""The runner, driven by a scripted algorithm so that nothing depends on a real search."""

import itertools
import threading
from types import SimpleNamespace

import pytest

from engine import Candidate, Fitness, Generation, Plan, Run, Settings, solve
from engine.algorithms.contract import Step
from engine.algorithms.registry import ALGORITHMS
from engine.run.history import GenerationHistory
from tests.support.planted import course, small_school

SCHOOL = small_school(course("Maths", "A", "1a"))


def generation(cost, *, broken=0, size=1):
    return Generation.of(*[Candidate(Fitness(0, broken, cost), lambda: Plan.empty(SCHOOL))] * size)


@pytest.fixture
def script(monkeypatch):
    """Makes `auto` the given function of a task."""
    return lambda algorithm: monkeypatch.setitem(
        ALGORITHMS, "auto", SimpleNamespace(load=lambda: algorithm, step="batch")
    )


@pytest.fixture
def clock(monkeypatch):
    now = SimpleNamespace(seconds=0)
    monkeypatch.setattr("engine.run.runner.time", SimpleNamespace(perf_counter=lambda: now.seconds))
    return now


def test_the_time_budget_counts_neither_preparing_nor_pauses(script, clock):
    shares = []

    def steps(task):
        while True:
            shares.append(task.used())
            clock.seconds += 1
            yield Step()

    def prepare(task):
        clock.seconds += 100
        return steps(task)

    script(prepare)
    run = Run(SCHOOL, Settings(time=4))
    run.step().wait()
    clock.seconds += 100
    progress = run.resume().wait()
    assert (progress.ending, progress.seconds, shares) == ("time", 4, [0, 0.25, 0.5, 0.75])


def test_a_single_step_runs_to_the_end_of_a_long_generation(script):
    script(lambda task: itertools.cycle([Step(0, work=1), Step(0, work=1), Step(1, generation(5), work=1)]))
    run = Run(SCHOOL)
    progress = run.step().wait()
    run.stop()
    assert (progress.status, progress.steps, progress.work) == ("paused", 1, 3)


def test_a_stall_is_counted_from_the_last_improvement(script):
    script(lambda task: (Step(1, generation(cost)) for cost in [9, 8, 8, 7, 7, 9, 7, 6]))
    progress = Run(SCHOOL, Settings(stall=3)).start().wait()
    assert (progress.ending, progress.steps, progress.best.fitness.cost) == ("stalled", 7, 7)


def test_first_valid(script):
    script(lambda task: (Step(1, generation(5, broken=broken)) for broken in [2, 1, 0, 0]))
    assert solve(SCHOOL, Settings(first_valid=True)).steps == 3


def test_a_run_ends_at_the_lower_bound():
    assert Run(SCHOOL).start().wait().ending == "optimal"


def test_a_callback_can_pause_and_hears_every_status(script):
    def prepare(task):
        task.on_compile()
        return itertools.repeat(Step())

    def hear(progress):
        heard.append(progress.status)
        if progress.steps == 2 and progress.status == "running":
            run.pause()

    script(prepare)
    heard, run = [], Run(SCHOOL, on_progress=hear)
    assert run.start().wait().steps == 2
    run.stop().wait()
    assert list(dict.fromkeys(heard)) == ["preparing", "compiling", "running", "paused", "finished"]


def test_a_failure_keeps_the_best_plan_and_is_raised_by_solve(script):
    def steps(task):
        yield Step(1, generation(5))
        raise MemoryError

    script(steps)
    progress = Run(SCHOOL).start().wait()
    assert (progress.status, type(progress.error), progress.best.fitness.cost) == ("failed", MemoryError, 5)
    with pytest.raises(MemoryError):
        solve(SCHOOL)


@pytest.mark.parametrize(("lessons", "size", "kept"), [(500, 1, 400), (300, 1000, 40), (5000, 1000, 8)])
def test_the_history_is_capped_and_keeps_the_first_and_the_latest(lessons, size, kept):
    history, candidates = GenerationHistory(lessons), generation(1, size=size).candidates
    for number in range(1000):
        history.add(Generation(candidates, 1, 1, 1, number=number))
    numbers = [entry.number for entry in history.generations]
    assert len(numbers) == kept
    assert numbers[0] == 0
    assert numbers[-kept // 2 :] == list(range(1000 - kept // 2, 1000))


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
@pytest.mark.parametrize("error", [KeyError, SystemExit])
@pytest.mark.parametrize("statuses", [("running",), ("finished",), ("preparing", "failed")])
def test_a_callback_that_raises_fails_the_run(script, error, statuses):
    def hear(progress):
        if progress.status in statuses:
            raise error(progress.status)

    script(lambda task: iter([Step()]))
    progress = Run(SCHOOL, on_progress=hear).start().wait(30)
    assert (progress.status, type(progress.error), progress.error.args) == ("failed", error, statuses[:1])


def test_a_callback_that_waits_is_told_so_and_does_not_hang(script):
    script(lambda task: itertools.repeat(Step()))
    run = Run(SCHOOL, on_progress=lambda progress: run.pause().wait())
    assert "cannot wait" in str(run.start().wait(30).error)


def test_a_pause_has_not_begun_until_the_listener_has_heard_of_it(script):
    def hear(progress):
        if progress.status == "paused":
            pausing.set()
            threading.Event().wait(0.05)
            heard.append(progress.steps)

    script(lambda task: itertools.repeat(Step()))
    heard, pausing, run = [], threading.Event(), Run(SCHOOL, on_progress=hear)
    run.step()
    assert pausing.wait(30)
    run.wait(30)
    assert heard == [1]
    run.stop()

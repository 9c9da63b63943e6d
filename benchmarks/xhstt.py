"""The solver on XHSTT instances, beside the best known costs, with every figure checked by an independent judge.

python -m benchmarks.xhstt FOLDER JUDGE [--only BR FI-WP] [--seconds 60] [--workers 2] [--seed 1] [--keep DIR]
python -m benchmarks.xhstt FOLDER JUDGE --reading

FOLDER holds the instances, and records.tsv with the columns `instance` and `best_known` ("0/5"). JUDGE is a Python
script that takes an instance's file and a file of solutions, and prints "infeasibility/objective" for each solution.
Both are other people's, and so are not in this repository. The exit status is 1 if a figure differs from the judge's.
"""

import argparse
import csv
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.tables import heading, row
from engine import Settings, load_school, score, solve
from engine.formats.xhstt.evaluation import evaluate
from engine.formats.xhstt.instance import SolutionCost
from engine.formats.xhstt.plans import plan_of, solution_of
from engine.formats.xhstt.reading import original_of, read_solutions
from engine.formats.xhstt.writing import write_xhstt
from engine.formats.xml import read_xml
from engine.printout.job import Job


def name_of(file: Path) -> str:
    return file.name.partition(".xml")[0]


def as_cost(text: str) -> SolutionCost:
    return SolutionCost(*map(int, text.split("/")))


def judged(judge: Path, *files: Path) -> list[SolutionCost]:
    lines = subprocess.run([sys.executable, judge, *files], capture_output=True, text=True, check=True).stdout
    return [as_cost(line) for line in lines.split()]


def records(folder: Path) -> dict[str, SolutionCost]:
    if not (file := folder / "records.tsv").exists():
        return {}
    entries = csv.DictReader(file.read_text(encoding="utf-8").splitlines(), delimiter="\t")
    return {entry["instance"]: as_cost(entry["best_known"]) for entry in entries}


def check_reading(files: list[Path], judge: Path) -> bool:
    """A solution of infeasibility 0 must become a plan that costs its objective, and is written back at that cost.

    "Same cost" goes by the figures of the JSON. "Same score" counts the valid plans whose rules alone give that cost.
    """
    heading("Instance", "Seconds", "Lessons", "Rules", "Feasible solutions", "Same cost", "Same score", "Not honoured")
    whole, agrees = 0, True
    for file in files:
        began = time.process_time()
        school = load_school(file)
        seconds = time.process_time() - began
        translation = original_of(school, file).translation
        solutions = read_solutions(read_xml(file).text, translation.instance, str(file), [])
        theirs = judged(judge, file)
        agrees &= [evaluate(translation.instance, solution) for solution in solutions] == theirs
        plans = [(plan_of(translation, x)[0], cost) for x, cost in zip(solutions, theirs, strict=True) if not cost[0]]
        same = sum(solution_of(translation, plan)[1] == cost for plan, cost in plans)
        scored = [x.cost == cost.objective for plan, cost in plans if (x := score(school, plan)).valid]
        whole += not school.unsupported
        agrees &= (same == len(plans) and all(scored)) or bool(school.unsupported)
        sizes = len(school.lessons), len(school.rules), len(plans), same, sum(scored)
        row(name_of(file), f"{seconds:.1f}", *sizes, "; ".join(school.unsupported))
    print(f"\nRead whole: {whole} of {len(files)}.")
    return agrees


def check_solving(files: list[Path], options: argparse.Namespace, kept: Path) -> bool:
    heading("Instance", "Best known", "Ours", "Judge", "Unplaced", "Broken", "Seconds", "")
    best_known, matched, agrees = records(options.folder), 0, True
    settings = Settings(
        algorithm=options.algorithm,
        time=None if options.steps else options.seconds,
        steps=options.steps,
        workers=options.workers,
        seed=options.seed,
    )
    for file in files:
        school, record = load_school(file), best_known.get(name_of(file))
        if school.unsupported:
            row(name_of(file), record or "", *[""] * 5, "not read whole")
            continue
        result, archive = solve(school, settings), original_of(school, file)
        ours = SolutionCost(solution_of(archive.translation, result.plan)[1].infeasibility, round(result.score.cost))
        written = kept / f"{name_of(file)}.{ours.infeasibility}-{ours.objective}.xml"
        written.write_bytes(write_xhstt(Job(school, result.plan, source=file))[0])
        [theirs] = judged(options.judge, file, written)
        agrees &= ours == theirs
        matched += bool(record and theirs <= record)
        verdict = "" if not record or theirs > record else "matched" if theirs == record else "better"
        figures = ours, theirs, result.score.unplaced, result.score.broken, f"{result.seconds:.0f}"
        row(name_of(file), record or "", *figures, verdict if ours == theirs else "DIFFERS FROM THE JUDGE")
    print(f"\nBest known cost matched: {matched} of {len(files)}.")
    return agrees


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("judge", type=Path)
    parser.add_argument("--only", nargs="+", default=[""], metavar="NAME", help="instances whose names begin so")
    parser.add_argument("--reading", action="store_true", help="check reading and the files' solutions; solve nothing")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--steps", type=int, help="a budget in place of the seconds")
    parser.add_argument("--workers", type=int)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the solution files here")
    options = parser.parse_args()
    files = [x for x in sorted(options.folder.glob("*.xml*")) if x.name.startswith(tuple(options.only))]
    if not files:
        parser.error(f"{options.folder} has no such instance.")
    with tempfile.TemporaryDirectory() as scratch:
        kept = options.keep or Path(scratch)
        kept.mkdir(parents=True, exist_ok=True)
        agrees = check_reading(files, options.judge) if options.reading else check_solving(files, options, kept)
    print("Every figure is the judge's." if agrees else "Some figures differ from the judge's.")
    sys.exit(not agrees)


if __name__ == "__main__":
    main()

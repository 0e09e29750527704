"""Builds each release from git history, and holds the working tree to it."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path

from clients import check_admin, check_fleet
from interface import check_api, check_names
from programs import Failure, Launcher, interrupted, require
from rolling import check_rolling_upgrade
from upgrade import check_upgrade

ROOT = Path(__file__).resolve().parents[2]
REAL_MAP = ROOT.parent / "shared/scenarios/ingolstadt7/ingolstadt7.net.xml.gz"
# The upgrades mostly wait. More beside them would starve their servers on two cores.
CHECKS_AT_ONCE = 3

Check = Callable[[Launcher, Launcher], None]

# The longest come first.
CHECKS: dict[str, Check] = {
    "upgrade-grid": partial(check_upgrade, map_flag="--grid=5x5"),
    "upgrade-real-map": partial(check_upgrade, map_flag=f"--net={REAL_MAP}"),
    "upgrade-group": check_rolling_upgrade,
    "fleet-grid": partial(check_fleet, map_flag="--grid=5x5"),
    "fleet-real-map": partial(check_fleet, map_flag=f"--net={REAL_MAP}"),
    "api": check_api,
    "names": check_names,
    "admin": check_admin,
}


def releases() -> dict[str, str]:
    lines = (ROOT / ".ci/releases").read_text().splitlines()
    commits = dict(line.split() for line in lines if line and not line.startswith("#"))
    require(commits, ".ci/releases lists no release")
    for name, commit in commits.items():
        found = subprocess.run(["git", "cat-file", "-e", commit], cwd=ROOT, capture_output=True)
        require(
            found.returncode == 0,
            f"this clone lacks release {name}, which is commit {commit}."
            " If it is shallow, run `git fetch --unshallow`.",
        )
    return commits


def build(name: str, tree: Path, folder: Path) -> None:
    """The launcher builds its tree. Doing that now keeps it out of the checks' waits."""
    with closing(Launcher(name, tree, folder / f"build-{name}")) as launcher:
        launcher.start_program("build", str(tree / "bin/interlace"), "--version").finish()


def unpack(commit: str, tree: Path) -> None:
    tree.mkdir(parents=True)
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=archive, cwd=tree, check=True)


def run_check(release: str, folder: Path, name: str) -> str:
    """Returns `passed`, `failed` or `skipped`."""
    title = f"release {release}, {name}"
    if name.endswith("real-map") and not REAL_MAP.parents[1].is_dir():
        print(f"{title}: skipped, as there is no ../shared/scenarios beside the repository")
        return "skipped"
    start_s = time.monotonic()
    old = Launcher("old", folder / "tree", folder / name / "old")
    new = Launcher("new", ROOT, folder / name / "new")
    try:
        with closing(old), closing(new):
            require(not interrupted.is_set(), "interrupted")
            CHECKS[name](old, new)
    except Failure as failure:
        print(f"{title}: FAILED: {failure}", flush=True)
        return "failed"
    print(f"{title}: passed in {time.monotonic() - start_s:.0f} s", flush=True)
    return "passed"


def check_releases(names: list[str], work: Path) -> list[str]:
    commits = releases()
    build("new", ROOT, work)
    results: list[str] = []
    for release, commit in commits.items():
        folder = work / f"release-{release}"
        unpack(commit, folder / "tree")
        build("old", folder / "tree", folder)
        with ThreadPoolExecutor(CHECKS_AT_ONCE) as pool:
            results += pool.map(partial(run_check, release, folder), names)
    return results


def main(names: list[str]) -> int:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: interrupted.set())
    # These runs are too short to gain from the optimising compiler.
    os.environ["JAVA_OPTS"] = f"-XX:TieredStopAtLevel=1 {os.environ.get('JAVA_OPTS', '')}"
    try:
        require(set(names) <= set(CHECKS), f"the checks are {', '.join(CHECKS)}")
        with tempfile.TemporaryDirectory() as work:
            # What a killed program leaves behind then goes with the rest.
            os.environ["TMPDIR"] = work
            results = check_releases(names, Path(work))
    except Failure as failure:
        print(f"check-compatibility: {failure}", file=sys.stderr)
        return 2
    counts = (f"{results.count(result)} {result}" for result in ("passed", "failed", "skipped"))
    print(f"check-compatibility: {', '.join(counts)}")
    return 1 if "failed" in results else 0


if __name__ == "__main__":
    sys.exit(main(list(dict.fromkeys(sys.argv[1:] or CHECKS))))

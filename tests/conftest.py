import os
import textwrap
from collections import namedtuple

import pytest
from hypothesis import HealthCheck, settings

import reportgen
from reportgen.cli.main import main

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile(
    "long", max_examples=3000, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))

Run = namedtuple("Run", "status out err")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    os.environ["REPORTGEN_CACHE"] = str(tmp_path_factory.mktemp("cache"))
    os.environ["REPORTGEN_DEBUG"] = "1"


@pytest.fixture
def write(tmp_path):
    def write(text, name="problem.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else textwrap.dedent(text).lstrip("\n").encode())
        return path

    return write


@pytest.fixture
def solve(write):
    return lambda text, **givens: reportgen.solve(write(text), givens)


@pytest.fixture
def values(solve):
    return lambda text, **givens: {name: answer.value for name, answer in solve(text, **givens).answers.items()}


@pytest.fixture
def refusal(solve):
    """The message with which a problem is refused. Every one must name its file and a remedy."""

    def refusal(text, **givens):
        with pytest.raises(reportgen.ReportgenError) as caught:
            solve(text, **givens).to_html()
        assert caught.value.position is not None and caught.value.remedy
        return str(caught.value)

    return refusal


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def cli(*arguments):
        try:
            status = main([str(each) for each in arguments])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return cli

"""`reportgen variants`."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from reportgen.classroom.assignment import issue
from reportgen.classroom.roster import numbered, read_roster
from reportgen.cli.build import read_settings, tell, workers_for
from reportgen.publish.formats import PAGE_FORMATS, QUIZ_FORMATS


def run(arguments: Namespace) -> int:
    settings = read_settings(arguments, (*PAGE_FORMATS, "csv", *QUIZ_FORMATS))
    rosters = [Path(arguments.roster)] if arguments.roster else []
    students, notices = read_roster(rosters[0]) if rosters else (numbered(arguments.n), [])
    notices += [
        f"{arguments.roster}: two students are called {each.name}. Each has a variant; "
        "an ID column would tell them apart."
        for each in students
        if each.namesakes
    ]
    with workers_for(arguments) as workers:
        report = issue([Path(each) for each in arguments.paths], students, arguments.seed, settings, workers, rosters)
    report.messages |= dict.fromkeys(notices)
    return tell(report)

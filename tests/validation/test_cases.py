import json

from frpdesk.validation import SUBJECTS
from frpdesk_ui import cli


def test_every_validation_case_passes(capsys):
    status, report = cli.main(["validate", "--json"]), json.loads(capsys.readouterr().out)
    cases, doubts = report["cases"], {one["quantity"]: one["formula"] for one in report["unconfirmed"]}
    assert all(doubts.values()) and doubts["Tank, t_t"] == "13 × S × √h_t"
    assert [case for case in cases if not case["passed"]] == [] and status == 0
    for subject in SUBJECTS:
        names = [case["name"] for case in cases if case["subject"] == subject]
        assert len(set(names)) == len(names) > 5

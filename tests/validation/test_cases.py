import pytest

from frpdesk.validation import SUBJECTS, cases_about


@pytest.mark.parametrize("subject", SUBJECTS)
def test_every_validation_case_passes(subject):
    cases = cases_about(subject)
    assert len({case.name for case in cases}) == len(cases) > 5
    assert [case[:4] for case in cases if not case.passed] == []

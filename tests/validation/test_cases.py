from importlib import import_module

import pytest


@pytest.mark.parametrize("subject", ["hull", "commerce", "sea", "bay"])
def test_every_validation_case_passes(subject):
    cases = list(import_module(f"frpdesk.validation.{subject}").cases())
    assert len({case.name for case in cases}) == len(cases) > 5
    assert [case[:4] for case in cases if not case.passed] == []

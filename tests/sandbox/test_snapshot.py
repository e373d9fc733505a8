"""However an attribute is replaced, the change is seen and undone, counted or not."""

import types

import pytest

from pipeflow_grading.sandbox.worker import snapshot

SOURCE = """
limit, calls = 0.5, 0
def verdict(): return "own"
def rebind():
    global verdict
    verdict = print
class Judge:
    def verdict(self): return "own"
"""
PATCHES = {
    "assigned": "module.verdict = print",
    "in-a-hot-loop": "for n in range(200): module.verdict = module.verdict if n < 199 else print",
    "through-vars": "vars(module)['verdict'] = print",
    "updated": "vars(module).update(verdict=print)",
    "global": "module.rebind()",
    "deleted": "del module.verdict",
    "swapped-for-a-new-name": "vars(module)['other'] = vars(module).pop('limit')",
    "cleared": "vars(module).clear()",
    "constant": "module.limit = 9.0",
    "method": "module.Judge.verdict = print",
    "method-deleted": "del module.Judge.verdict",
}


@pytest.fixture(params=[snapshot.COUNTED, False], ids=["as-this-python-is", "uncounted"])
def module(request, monkeypatch):
    monkeypatch.setattr(snapshot, "COUNTED", request.param)
    made = types.ModuleType("sample")
    exec(SOURCE, vars(made))
    return made


@pytest.mark.parametrize("patch", PATCHES)
def test_a_patch_is_seen_and_undone(module, patch):
    noted = snapshot.Snapshot(module)
    watched = [noted, *map(snapshot.Snapshot, noted.classes)]
    exec(PATCHES[patch], {"module": module})
    for each in watched:
        if each.may_differ():
            each.restore()
    assert (module.verdict(), module.Judge().verdict(), module.limit) == ("own", "own", 0.5)


def test_other_state_may_change(module):
    noted = snapshot.Snapshot(module)
    module.calls = 3
    noted.restore()
    assert module.calls == 3


def test_only_a_counted_dictionary_is_taken_on_trust(module):
    assert snapshot.Snapshot(module).may_differ() is not snapshot.COUNTED
    assert snapshot.Snapshot(module.Judge()).may_differ()

import pickle
import threading

from explorer.memo import Memo, cached_property


def test_a_slow_property_of_one_object_does_not_hold_up_another():
    both_inside = threading.Barrier(2, timeout=20)

    class Slow:
        @cached_property
        def place(self):
            return both_inside.wait()

    first, second = Slow(), Slow()
    thread = threading.Thread(target=lambda: first.place)
    thread.start()
    assert second.place in (0, 1)
    thread.join()
    assert {first.place, second.place} == {0, 1}


def test_a_copy_of_a_memo_is_empty_and_as_large():
    memo = Memo(2, least=1)
    memo.get("old", int)
    copy = pickle.loads(pickle.dumps(memo))
    assert "old" not in copy
    for key in "abc":
        copy.get(key, int)
    assert [key in copy for key in "abc"] == [False, True, True]

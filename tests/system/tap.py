"""Runs a script's unittest cases and reports them as TAP."""

import sys
import unittest
from typing import Iterator


def cases(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from cases(item)
        else:
            yield item


def main() -> None:
    """Runs the cases whose names hold one of the script's arguments, or all of them."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
    tests = list(cases(loader.loadTestsFromModule(sys.modules["__main__"])))
    print(f"1..{len(tests)}", flush=True)

    passed = True
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        test.run(result)
        for _, trace in result.errors + result.failures:
            print("".join(f"# {line}\n" for line in trace.splitlines()), end="")
        verdict = "ok" if result.wasSuccessful() else "not ok"
        skip = "".join(f" # SKIP {reason}" for _, reason in result.skipped)
        print(f"{verdict} {number} {test.id().removeprefix('__main__.')}{skip}", flush=True)
        passed &= result.wasSuccessful()
    sys.exit(0 if passed else 1)

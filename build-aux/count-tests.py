#!/usr/bin/env python3
"""Prints "PASSED FAILED SKIPPED" for a Meson testlog.json, counting each TAP subtest."""

import json
import re
import sys
from collections import Counter


def count(result: str, stdout: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    for line in stdout.splitlines():
        if re.match(r"(not )?ok\b.*# *(SKIP|TODO)", line, re.IGNORECASE):
            counts["skipped"] += 1
        elif re.match(r"ok\b", line):
            counts["passed"] += 1
        elif re.match(r"not ok\b", line):
            counts["failed"] += 1

    if result not in ("OK", "SKIP", "EXPECTEDFAIL"):
        # A crash, a leak or a timeout prints no "not ok".
        counts["failed"] = max(counts["failed"], 1)
    elif not counts:
        counts["skipped" if result == "SKIP" else "passed"] = 1
    return counts


def main() -> None:
    total: Counter[str] = Counter()
    with open(sys.argv[1], encoding="utf-8") as log:
        for test in map(json.loads, log):
            total += count(test["result"], test.get("stdout") or "")
    print(total["passed"], total["failed"], total["skipped"])


if __name__ == "__main__":
    main()

"""A check that passes every page is worth nothing, so this breaks a good page in each way that must be caught."""

import tempfile
import unittest
from pathlib import Path

from check import FOLDERS_THAT_SAMPLES_READ, faults_of

GOOD = """# A `page`

[Itself](page.md#a-page)

<!-- file in.txt -->
```text
status optimal
value 7
took 1.5 s
```

```sh
cat in.txt | tee out.txt   # optimal: 7
```

```text
status ...
took 9 s
```

<!-- from out.txt -->
```csv
value 7
```

<!-- exit code 3 -->
```sh
echo gap 12; exit 3
```

<!-- numbers vary -->
```text
gap 34.5
```

<!-- checked by a test -->
```sh
false
```

```python
two = 2
```

```python
if two:
    print("#", two)   # # 2
```
"""

# The text to replace, its replacement, and a part of the fault.
BREAKS = [
    ("(page.md", "(other.md", "3: there is no file"),
    ("#a-page", "#b-page", "3: page.md has no heading"),
    ("cat in.txt", "cat in.*", "no later sample reads"),
    ("cat in.txt", "false; cat in.txt", "the exit code is 1"),
    ("optimal: 7", "optimal: 8", "proves the optimum 8"),
    ("status ...\ntook 9 s", "took 9 s\nstatus ...", "18: the page shows"),
    ("csv\nvalue 7", "csv\nvalue 70", "the page shows 'value 70'"),
    ("<!-- from out.txt -->", "", "nothing checks"),
    ("exit 3", "exit 0", "the exit code is 0"),
    ("<!-- numbers vary -->", "", "the page shows 'gap 34.5'"),
    ("checked by a test", "checked by", "nothing checks"),
    ("python\ntwo", "csharp\ntwo", "nothing checks"),
    ("two = 2", "two = 3", "47: the comment says"),
    ("two = 2", "two = 0", "47: the comment says"),
    ("two = 2", "raise SystemExit", "the sample failed"),
    ("# 2\n```", "# 2", "never closed"),
]


def faults_in(text: str) -> str:
    with tempfile.TemporaryDirectory() as root:
        for folder in FOLDERS_THAT_SAMPLES_READ:
            Path(root, folder).mkdir()
        Path(root, "page.md").write_text(text, encoding="utf-8")
        return "\n".join(faults_of(Path(root), Path("page.md")))


class CheckTests(unittest.TestCase):
    def test_the_good_page_passes(self) -> None:
        self.assertEqual(faults_in(GOOD), "")

    def test_each_break_is_caught(self) -> None:
        for old, new, fault in BREAKS:
            with self.subTest(old=old, new=new):
                self.assertIn(fault, faults_in(GOOD.replace(old, new)))


if __name__ == "__main__":
    unittest.main()

import doctest
import os
from pathlib import Path

from support import Case


class ManualTest(Case):
    def test_examples(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(Path(__file__).resolve().parents[4])
        result = doctest.testfile("docs/python.md", module_relative=False,
                                  encoding="utf-8")
        self.assertEqual(result.failed, 0)
        self.assertGreater(result.attempted, 10)

"""What the tests share. They need the orbitlp command on the PATH."""

import subprocess
import tempfile
import unittest
from pathlib import Path


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, text):
        path = self.folder / name
        path.write_text(text, "utf-8")
        return path

    def script(self, text):
        """Return a shell script that stands in for the command."""
        path = self.file("stand-in", "#!/bin/sh\n" + text)
        path.chmod(0o755)
        return path

    def stopped_search(self, point):
        """Return a command that is stopped with the given best point."""
        return self.script(
            "for last; do :; done\n"
            f"printf '{point}' > \"$last\"\nexit 3\n")

    def assert_verified(self, model, answer):
        subprocess.run(
            ["orbitlp", "verify", self.file("model.lp", model),
             self.file("proof.json", answer.certificate_text)],
            check=True, capture_output=True)

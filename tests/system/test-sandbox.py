"""nph in a sandbox that is laid out as Flatpak's is."""

import os
import subprocess
from pathlib import Path

import tap
from harness import SystemTest

APP_ID = "org.nearperfect.NearPerfect"


class Sandbox(SystemTest):
    def setUp(self):
        super().setUp()
        if subprocess.run(["bwrap", "--bind", "/", "/", "true"], capture_output=True).returncode:
            self.skipTest("bwrap cannot make a sandbox here")
        self.mounts = ["--dev", "/dev", "--proc", "/proc", "--dir", "/home/user"]
        for path in "/usr", "/lib", "/lib64", "/etc":
            self.mounts += ["--ro-bind-try", path, path]
        self.mounts += ["--ro-bind", str(self.built_program("NPH")), "/app/nph"]
        (self.share("keys", "/keys") / "keys.txt").write_text("if\nelse\nfor\n")

    def share(self, name: str, mount_point: str) -> Path:
        (self.folder / name).mkdir(parents=True)
        self.mounts += ["--bind", str(self.folder / name), mount_point]
        return self.folder / name

    def nph(self, command, output, status, app=APP_ID):
        sandbox = ["bwrap", *self.mounts, "--chdir", "/home/user"]
        nph = ["/app/nph", command, "/keys/keys.txt", "-o", output]
        env = os.environ | {"FLATPAK_ID": app}
        return self.run_program(*sandbox, *nph, status=status, env=env).stderr

    def test_refuses_what_would_vanish(self):
        self.assertIn('--filesystem="$PWD"', self.nph("build", "t.h", status=1))
        self.assertIn("--filesystem='/my work'", self.nph("tune", "/my work/t.json", status=1))
        self.assertIn("--filesystem=", self.nph("compare", "/dev/shm/t.csv", status=1))

    def test_refuses_flatpaks_own_folders(self):
        self.share(f"run/.flatpak/{APP_ID}/tmp", "/tmp")
        self.share(f"home/.var/app/{APP_ID}/cache/tmp", "/var/tmp")
        for output in "/tmp/t.h", "/var/tmp/t.h":
            self.assertIn("--filesystem=", self.nph("build", output, status=1))

    def test_follows_a_link(self):
        (self.share("work", "/work-folder") / "t.h").symlink_to("/home/user/t.h")
        self.assertIn("sandbox", self.nph("build", "/work-folder/t.h", status=1))

    def test_writes_to_shared_folders(self):
        for name in "my work", f".var/app/{APP_ID}":
            shared = self.share(name, f"/home/user/{name}")
            self.nph("build", f"{name}/t.h", status=0)
            self.assertIn("t_lookup", (shared / "t.h").read_text())

    def test_leaves_the_builds_of_other_apps_alone(self):
        self.assertEqual(self.nph("build", "t.h", status=0, app="org.example.Other"), "")


if __name__ == "__main__":
    tap.main()

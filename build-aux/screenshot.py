"""Photographs the window once it has evolved genes for 1,000 words, at the default settings."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from driver import App, window_manager, with_preferences, xdotool
from harness import write_words

# A bare X server has none of a desktop's font settings.
GTK_SETTINGS = """[Settings]
gtk-font-name=Cantarell 11
gtk-decoration-layout=:close
gtk-cursor-blink=false
"""


def photograph(app: App) -> bytes:
    """The window as a PNG, once two pictures in a row are the same."""
    command = ["import", "-window", app.window, "-strip", "png:-"]
    pictures = [b""]

    def settled() -> bytes | None:
        time.sleep(0.5)
        pictures.append(subprocess.run(command, capture_output=True, check=True).stdout)
        return pictures[-1] if pictures[-1] == pictures[-2] else None

    return app.wait_for("the window to stand still", settled)


def follow_a_key(app: App, words: list[str]) -> None:
    """Follows a word whose group has three other keys or more, which the table marks."""
    app.press("ctrl+f")
    for word in filter(str.isalpha, words):
        app.fill_entry(word)
        app.wait_for_text(rf"^Found in 1 probe: \W*{word}\b")
        if int(app.wait_for_text(r"Other keys in group \d+: (\d+)")[1]) >= 3:
            return


def main(program: Path, output: Path) -> None:
    with tempfile.TemporaryDirectory() as name, window_manager():
        folder = Path(name)
        words = write_words(folder / "words.txt", 1000)
        env = with_preferences(
            folder, settings={"genes": "auto"}, pace="full", window_width=1440, window_height=900
        )
        (folder / "gtk-4.0").mkdir()
        (folder / "gtk-4.0" / "settings.ini").write_text(GTK_SETTINGS)

        xdotool("mousemove", "0", "0")
        with App(program, words, env=env) as app:
            app.wait_for_text("^Perfect at generation")
            follow_a_key(app, words.read_text().splitlines())
            output.parent.mkdir(exist_ok=True)
            output.write_bytes(photograph(app))
    print(f"Wrote {output}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))

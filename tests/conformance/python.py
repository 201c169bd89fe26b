"""What `ast.parse` says of files of the standard library, and of copies with one token deleted.

`python.py FOLDER SEED FILES COPIES` writes the copies into FOLDER, and prints lines of
`original|copy valid|invalid PATH`. It draws FILES of the valid files, or all if there are fewer.
"""

import ast
import io
import pathlib
import random
import sys
import sysconfig
import tokenize
import warnings

# Larger files are not copied: they would take most of the time, and show nothing more.
LARGEST_COPY = 20_000


def is_valid(text):
    try:
        ast.parse(text.removeprefix("\ufeff"))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    return True


def valid_files(generator, count):
    paths = sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py"))
    generator.shuffle(paths)
    files = []
    for path in paths:
        try:
            text = path.read_bytes().decode()
        except (UnicodeDecodeError, OSError):
            continue
        if is_valid(text):
            files.append((path, text))
        if len(files) == count:
            break
    return files


def without_a_token(generator, text):
    """A copy without one token that has text and is no comment, or None if there is none."""
    lines = io.StringIO(text, newline="").readlines()
    tokens = tokenize.generate_tokens(iter(lines).__next__)
    ignored = (tokenize.COMMENT, tokenize.NL)
    tokens = [token for token in tokens if token.string and token.type not in ignored]
    if not tokens:
        return None
    token = generator.choice(tokens)

    def offset(row, column):
        return sum(map(len, lines[: row - 1])) + column

    return text[: offset(*token.start)] + text[offset(*token.end) :]


def main(folder, seed, file_count, copy_count):
    assert sys.version_info[:2] == (3, 11), "this needs Python 3.11"
    warnings.simplefilter("ignore")
    generator = random.Random(seed)
    files = valid_files(generator, file_count)
    for path, _ in files:
        print("original valid", path)
    texts = [text for _, text in files if len(text) <= LARGEST_COPY]
    for number in range(copy_count):
        copy = None
        while copy is None:
            copy = without_a_token(generator, generator.choice(texts))
        path = pathlib.Path(folder, f"{number}.py")
        path.write_bytes(copy.encode())
        print("copy", "valid" if is_valid(copy) else "invalid", path)


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))

"""Write files whole or not at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path


def write_together(contents: Mapping[Path, bytes]) -> None:
    """No file is replaced until every one of them is safely on disk beside its place."""
    drafts = {path: path.with_name(f".raschet-{secrets.token_hex(8)}.tmp") for path in contents}
    try:
        with ExitStack() as cleanup:
            nameless = {}
            for path, content in contents.items():
                if path.is_dir():
                    raise IsADirectoryError(errno.EISDIR, "A folder of that name is in the way")
                path.parent.mkdir(parents=True, exist_ok=True)
                cleanup.callback(drafts[path].unlink, missing_ok=True)
                if (descriptor := _open_nameless(path.parent)) is not None:
                    cleanup.callback(os.close, descriptor)
                    nameless[path] = descriptor
                _write(drafts[path] if descriptor is None else descriptor, content)
            for path, descriptor in nameless.items():
                try:
                    os.link(f"/proc/self/fd/{descriptor}", drafts[path], src_dir_fd=descriptor)  # so as to follow it
                except OSError:
                    _write(drafts[path], contents[path])
            for path, draft in drafts.items():
                with suppress(OSError):
                    shutil.copymode(path, draft)
                draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error  # names the file, not its draft


def _open_nameless(folder: Path) -> int | None:
    """Where the system has them, such a file vanishes even if the process is killed."""
    with suppress(OSError):
        if flag := getattr(os, "O_TMPFILE", 0):
            return os.open(folder, flag | os.O_WRONLY, 0o666)
    return None


def _write(target: Path | int, content: bytes) -> None:
    with open(target, "wb", closefd=isinstance(target, Path)) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())

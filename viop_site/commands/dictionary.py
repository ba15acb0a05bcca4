"""`viop fix-dictionary`: write the data dictionaries."""

from argparse import Namespace

from workstation.gateways.fix.dictionary import as_xml


def dictionary(arguments: Namespace) -> int:
    try:
        arguments.folder.mkdir(parents=True, exist_ok=True)
        for name, content in as_xml().items():
            (arguments.folder / name).write_bytes(content)
            print(arguments.folder / name)
    except OSError as error:
        raise SystemExit(f"{error.filename}: {error.strerror}") from None
    return 0

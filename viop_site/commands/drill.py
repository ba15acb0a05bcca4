"""`viop drill`: print a worksheet and its key."""

import json
import secrets
from argparse import Namespace

from engine.training.drills.auction import worksheet
from workstation.drills.worksheet import as_data, printed
from workstation.i18n.language import language


def drill(arguments: Namespace) -> int:
    seed = secrets.randbelow(10**6) if arguments.seed is None else arguments.seed
    drills = worksheet(seed, arguments.count)
    _ = language(arguments.language)
    for line in (json.dumps(as_data(one)) for one in drills) if arguments.json else printed(_, list(drills), seed):
        print(line)
    return 0

"""Kill the real server at random moments under load, and count what is lost, doubled or taken back.

python benchmarks/crashes.py [--rounds N] [--seed S] [--json]
"""

import sys
import tempfile
from pathlib import Path

if __name__ == "__main__":  # a script's own folder comes first in the path, where engine.py would hide the package
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

from benchmarks import figures
from tools.crashes import Hall
from tools.server import Server


def main() -> None:
    parser = figures.parser(__doc__)
    parser.add_argument("--rounds", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder, "data")) as server:
        hall = Hall(server, arguments.seed)
        faults = {fault for _ in range(arguments.rounds) for fault in hall.crash()}
    found = {
        "kills": arguments.rounds,
        "orders": sum(len(one.answers) for one in hall.traders),
        "trades": len(hall.trades),
    }
    found |= {"exam_answers": sum(one.saved for one in hall.candidates), "faults": len(faults)}
    figures.show(found, as_json=arguments.json)
    sys.exit("\n".join(sorted(faults)) or None)


if __name__ == "__main__":
    main()

"""All that adapts Daphne, Twisted and autobahn. It uses their internals, so pyproject.toml bounds their versions."""

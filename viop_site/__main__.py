"""`python -m viop_site` is the `viop` command, for when the scripts folder is not on the PATH."""

from viop_site.cli import main

raise SystemExit(main())

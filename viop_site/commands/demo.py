"""`viop demo`: run the server, and open a browser on the three-minute demonstration."""

import webbrowser
from argparse import Namespace
from threading import Thread

from viop_site.commands.serve import serve


def demo(arguments: Namespace) -> int:
    def announce(here: str) -> None:
        from django.urls import reverse

        from workstation.presenting.show import starting_token

        address = here + reverse("start-demo", args=[starting_token()])
        print(f"The demonstration starts at {address}", flush=True)
        if not arguments.no_browser:  # some browsers do not return until they are closed
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    return serve(arguments, announce)

"""`viop reset-password`: whoever can read the data folder can set a trainer's password."""

import sys
from argparse import Namespace
from getpass import getpass

from viop_site.commands.site import open_site


def reset_password(arguments: Namespace) -> int:
    open_site(arguments.data)
    from django.contrib.auth.models import User
    from django.contrib.auth.password_validation import validate_password
    from django.core.exceptions import ValidationError

    from workstation.accounts.trainers import find_trainer

    names = ", ".join(User.objects.order_by("username").values_list("username", flat=True))
    known = f"Trainers: {names}" if names else "There is no trainer yet: `viop serve` prints a link that makes one."
    if arguments.username is None:
        print(known)
        return 0
    trainer = find_trainer(arguments.username)
    if trainer is None:
        raise SystemExit(f"There is no trainer called {arguments.username}. {known}")
    if sys.stdin.isatty():
        password = getpass("New password: ")
        if password != getpass("Once more: "):
            raise SystemExit("The two passwords differ. Nothing was changed.")
    else:
        password = sys.stdin.readline().rstrip("\r\n")
    try:
        validate_password(password, trainer)
    except ValidationError as error:
        raise SystemExit(f"{' '.join(error.messages)} Nothing was changed.") from None
    trainer.set_password(password)
    trainer.save()
    print(f"The password of {trainer.username} is changed.")
    return 0

"""The store of sessions, which every view, socket and template reads. It never gives a student a trainer's rights."""

from typing import Any

from django.contrib import auth
from django.contrib.sessions.backends import db

from workstation.accounts.models import Person


class SessionStore(db.SessionStore):  # Django signs a session with its class's name, so the name must stay
    def load(self) -> dict[str, Any]:
        """A trainer practises as an anonymous guest. Beside any other person, the trainer is signed out."""
        session = super().load()
        if auth.SESSION_KEY in session and "person" in session:
            person = Person.objects.filter(pk=session["person"][0]).first()
            if not (person and person.anonymous):
                del session[auth.SESSION_KEY]
        return session

"""An exam's terms, to and from the builder's form."""

from django.utils import timezone

from workstation.accounts.models import Class
from workstation.exams.form import Form, write_moment
from workstation.exams.models import Exam
from workstation.exams.topics import READY, TOPICS
from workstation.i18n.language import N_, Language

LONGEST_TITLE = 120
MOST = {"questions": 20, "tasks": 10, "minutes": 600, "attempts": 10}
LOCKED = N_(
    "Someone has started this exam, so its items, time limit and pass mark are locked: every candidate must get an"
    " equal paper. To change them, copy the exam."
)


def ready_exam(_: Language, klass: Class, name: str) -> Exam:
    """Unsaved, with the organisation that the trainer last gave."""
    last = Exam.objects.filter(klass__trainer=klass.trainer_id).exclude(organisation="").order_by("pk").last()
    ready = READY.get(name, READY["opening"])
    return Exam(
        klass=klass,
        title=_(ready.title),
        organisation=last.organisation if last else "",
        plan=ready.plan,
        minutes=ready.minutes,
        pass_mark=70,
    )


def is_locked(exam: Exam) -> bool:
    return exam.pk is not None and exam.attempts.exists()


def planned(exam: Exam) -> int:
    """How many items are generated, which leaves out the trainer's own questions."""
    return sum(count for wanted in exam.plan.values() for count in wanted.values())


def write(exam: Exam) -> dict[str, object]:
    return {
        "title": exam.title,
        "organisation": exam.organisation,
        "attempts": exam.attempts_allowed,
        "opens": write_moment(exam.opens),
        "closes": write_moment(exam.closes),
        "shuts_guests": exam.shuts_guests,
        **_paper_fields(exam),
    }


def read(form: Form, exam: Exam) -> None:
    """Put what was typed into the exam, without saving it."""
    _ = form._
    exam.title = form.text("title", _("Exam title"), LONGEST_TITLE)
    exam.organisation = form.text("organisation", _("Organisation"), LONGEST_TITLE, required=False)
    if not is_locked(exam):
        _read_paper(form, exam)
    elif any(form.typed.get(name, str(value)) != str(value) for name, value in _paper_fields(exam).items()):
        form.errors.append(_(LOCKED))
    exam.attempts_allowed = form.whole("attempts", _("Attempts allowed"), 1, MOST["attempts"])
    exam.shuts_guests = "shuts_guests" in form.typed
    _read_window(form, exam)


def _paper_fields(exam: Exam) -> dict[str, int]:
    counts = {f"{t}-{sort}": exam.plan.get(t, {}).get(sort, 0) for t in TOPICS for sort in ("questions", "tasks")}
    return {**counts, "minutes": exam.minutes, "pass_mark": exam.pass_mark}


def _read_paper(form: Form, exam: Exam) -> None:
    _, before = form._, len(form.errors)
    exam.plan = {
        name: {
            sort: form.whole(f"{name}-{sort}", f"{_(topic.title)} · {label}", 0, MOST[sort], empty="0")
            for sort, label in (("questions", _("Questions")), ("tasks", _("Practical tasks")))
        }
        for name, topic in TOPICS.items()
    }
    if len(form.errors) == before and not planned(exam) and not (exam.pk and exam.own_questions.exists()):
        form.errors.append(_("An exam needs at least one item."))
    exam.minutes = form.whole("minutes", _("Time limit in minutes"), 1, MOST["minutes"])
    exam.pass_mark = form.whole("pass_mark", _("Pass mark in percent"), 1, 100)


def _read_window(form: Form, exam: Exam) -> None:
    _, now, before = form._, timezone.now(), (exam.opens, exam.closes)
    exam.opens = form.moment("opens", _("Opens at"), exam.opens) or now
    exam.closes = form.moment("closes", _("Last start at"), exam.closes)
    if exam.closes is None or (exam.opens, exam.closes) == before:
        return
    if exam.closes <= now and exam.closes != before[1]:
        form.errors.append(_("The last start is in the past, so nobody could begin."))
    elif exam.closes <= exam.opens:
        form.errors.append(_("The last start must come after the opening."))

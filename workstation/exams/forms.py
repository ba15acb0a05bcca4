"""The forms of the exam pages. Each refusal begins with its field's label, and all of them are shown at once."""

import re
from collections.abc import Iterable
from datetime import datetime
from itertools import zip_longest
from typing import Annotated, Any, Self

import msgspec
from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from engine.training.tasks.marking import FULL_MARKS
from workstation.accounts.models import Person
from workstation.exams.answers import Answer
from workstation.exams.models import Exam, Item, OwnQuestion
from workstation.exams.topics import TOPICS
from workstation.web import forms as base
from workstation.web.forms import one_line, refusing
from workstation.web.forms import translate_lazy as _
from workstation.web.templates import page

LETTERS = "ABCDEF"
LONGEST_ANSWER = 40
_Count = Annotated[int, msgspec.Meta(ge=1, lt=2**52)]  # a browser can still add one to it
_SENT_ANSWERS = Annotated[list[tuple[_Count, str, str, _Count]], msgspec.Meta(max_length=5000)]
NO_ITEMS = _("An exam needs at least one item.")
LOCKED = _(
    "Someone has started this exam, so its edition, items, time limit and pass mark are locked: every candidate must"
    " get an equal paper. To change them, copy the exam."
)


class TextField(forms.CharField):
    """Drops unprintable characters and extra spaces. Only a text area keeps its line breaks."""

    def __init__(self, label: Any, longest: int, **options: Any) -> None:
        problems = {
            "required": _("{label}: this cannot be left empty.", label=label),
            "max_length": _("{label}: write at most {count} characters.", label=label, count=longest),
        }
        super().__init__(label=label, max_length=longest, error_messages=problems, **options)

    def to_python(self, value: Any) -> str:
        lines = (one_line(_printable(one_line(line))) for line in (value or "").splitlines())
        return ("\n" if isinstance(self.widget, forms.Textarea) else " ").join(filter(None, lines))


class WholeField(forms.IntegerField):
    def __init__(self, label: Any, least: int, most: int, **options: Any) -> None:
        problem = _("{label}: give a whole number from {least} to {most}.", label=label, least=least, most=most)
        super().__init__(label=label, min_value=least, max_value=most, error_messages=refusing(problem), **options)


class MinuteField(forms.DateTimeField):
    """An optional date and time, in Istanbul."""

    widget = forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")

    def __init__(self, label: Any) -> None:
        problem = _("{label}: give a date and time, such as 2027-01-15 09:30.", label=label)
        super().__init__(label=label, required=False, input_formats=(), error_messages=refusing(problem))

    def validate(self, value: datetime | None) -> None:
        if value and not 2000 <= value.year < 2200:
            raise ValidationError(self.error_messages["invalid"])


class IdsField(forms.Field):
    """The ids of some rows. It refuses none, because a page may name a row that has since been deleted."""

    widget = forms.MultipleHiddenInput

    def clean(self, value: list[str]) -> list[int]:
        return [int(text) for text in value if re.fullmatch("[0-9]{1,18}", text)]


class Form(base.Form):
    def __init__(self, **options: Any) -> None:
        super().__init__(auto_id=False, **options)  # a page may draw one form many times

    @classmethod
    def sent_if(cls, sent: bool, request: HttpRequest, **options: Any) -> Self:
        """For a page with several forms: it is bound only if it is the one that was sent."""
        return cls.of(request, **options) if sent else cls(**options)


class ActionForm(Form):
    """Which of a page's buttons was pressed, and for which rows. A view that cannot do it calls `refuse`."""

    do = forms.Field(required=False)
    hand_in, question, certificate, item = IdsField(), IdsField(), IdsField(), IdsField()
    results = forms.BooleanField(required=False)  # an exam may be deleted with its results

    @property
    def pressed(self) -> str | None:
        """The page's main button has no name, and counts as "save". Without a POST it is None."""
        return self["do"].data or "save" if self.is_bound else None

    def ids(self, name: str) -> list[int]:
        return list(self.accepted.get(name, ()))

    def refuse(self, problem: Any) -> None:
        self.add_error(None, problem)


class ExamForm(Form, forms.ModelForm):  # type: ignore[type-arg]
    """An exam's settings. It also has two counts for each topic, such as "auction-questions" and "auction-tasks"."""

    title = TextField(_("Exam title"), 120)
    organisation = TextField(_("Organisation"), 120, required=False)
    minutes = WholeField(_("Time limit in minutes"), 1, 600)
    pass_mark = WholeField(_("Pass mark in percent"), 1, 100)
    attempts = WholeField(_("Attempts allowed"), 1, 10)
    era = base.EraField(required=False)
    opens = MinuteField(_("Opens at"))
    closes = MinuteField(_("Last start at"))

    class Meta:
        model = Exam
        fields = ("title", "organisation", "era", "minutes", "pass_mark", "opens", "closes", "shuts_guests")

    def __init__(self, exam: Exam, **options: Any) -> None:
        super().__init__(**options, instance=exam, initial={"attempts": exam.attempts_allowed})
        # All that must be equal for every candidate.
        paper: dict[str, object] = {"era": exam.era, "minutes": exam.minutes, "pass_mark": exam.pass_mark}
        for name, topic in TOPICS.items():
            for kind, label, most in (("questions", _("Questions"), 20), ("tasks", _("Practical tasks"), 10)):
                paper[f"{name}-{kind}"] = exam.plan.get(name, {}).get(kind, 0)
                self.fields[f"{name}-{kind}"] = WholeField(f"{_(topic.title)} · {label}", 0, most, required=False)
        self.initial = {**self.initial, **paper}
        # The locked fields show and keep their stored values, whatever is sent.
        self.locked = {name: str(value) for name, value in paper.items()} if exam.is_locked else {}
        self.changes_locked = any(self.data.get(name, value) != value for name, value in self.locked.items())
        self.data = dict(self.data.items()) | self.locked
        for name in self.locked:
            self.fields[name].widget.attrs["disabled" if name == "era" else "readonly"] = True
        markets = {topic.market for name, topic in TOPICS.items() if any(exam.plan.get(name, {}).values())}
        self.topics = sorted(TOPICS.items(), key=lambda item: item[1].market not in markets)  # its own market's first

    def clean_era(self) -> str:
        return str(self.cleaned_data["era"] or self.instance.era)

    def clean(self) -> None:
        exam, data = self.instance, self.cleaned_data
        exam.attempts_allowed = data.get("attempts")
        if self.changes_locked:
            self.add_error(None, LOCKED)
        elif not self.locked and not any(name.endswith(("-questions", "-tasks")) for name in self.errors):
            exam.plan = {t: {kind: data[f"{t}-{kind}"] or 0 for kind in ("questions", "tasks")} for t in TOPICS}
            if not exam.item_count:
                self.add_error(None, NO_ITEMS)
            for name, topic in TOPICS.items():
                if exam.plan[name]["tasks"] and not topic.tasks:
                    self.add_error(None, _("{topic}: this topic has no practical tasks.", topic=_(topic.title)))
        self._clean_window(exam, data)

    def _clean_window(self, exam: Exam, data: dict[str, Any]) -> None:
        for name, stored in (("opens", exam.opens), ("closes", exam.closes)):
            if name not in data or (stored and data[name] == stored.replace(second=0, microsecond=0)):
                data[name] = stored  # a time that was left as it was shown keeps its seconds
        now = timezone.now()
        data["opens"], closes = data["opens"] or now, data["closes"]
        if closes and closes != exam.closes and closes <= now:
            self.add_error(None, _("The last start is in the past, so nobody could begin."))
        elif closes and (data["opens"], closes) != (exam.opens, exam.closes) and closes <= data["opens"]:
            self.add_error(None, _("The last start must come after the opening."))


class OwnQuestionForm(Form, forms.ModelForm):  # type: ignore[type-arg]
    """It also has a field for each letter's option, such as "option-A". Those that are left empty are skipped."""

    text = TextField(_("Question"), 2000, widget=forms.Textarea({"rows": 3}))
    explanation = TextField(_("Explanation"), 2000, required=False, widget=forms.Textarea({"rows": 2}))
    right = forms.Field(required=False)
    letters = LETTERS

    class Meta:
        model = OwnQuestion
        fields = ("text", "explanation")

    def __init__(self, question: OwnQuestion, **options: Any) -> None:
        super().__init__(**options, instance=question, initial={"right": question.pk and LETTERS[question.right]})
        for letter, text in zip_longest(LETTERS, question.options or ()):
            label = _("Option {letter}", letter=letter)
            self.fields[f"option-{letter}"] = TextField(label, 300, required=False, initial=text)

    def clean(self) -> None:
        given = {letter: self.cleaned_data.get(f"option-{letter}", self[f"option-{letter}"].data) for letter in LETTERS}
        options = {letter: text for letter, text in given.items() if text}
        if len(options) < 2:
            raise ValidationError(_("Give at least two options."))
        if len(set(options.values())) < len(options):
            raise ValidationError(_("Two of the options are the same."))
        if (right := self.cleaned_data["right"]) not in options:
            raise ValidationError(_("Mark the right option. It cannot be an empty one."))
        self.instance.options, self.instance.right = list(options.values()), list(options).index(right)


class ExtraTimeForm(Form):
    extra = WholeField(_("Extra minutes"), 0, 600)
    ends_attempt = forms.BooleanField(required=False)  # the trainer's yes, when the student has used more than this
    asks_about: Person | None = None  # that student, while the trainer has yet to say yes

    def __init__(self, exam: Exam, **options: Any) -> None:
        super().__init__(**options)
        problem = refusing(_("Choose a student of this class."))
        self.fields["person"] = forms.ModelChoiceField(exam.klass.students.all(), error_messages=problem)


class OrganisationForm(Form):
    organisation = TextField(_("Organisation"), 120)


class ReasonForm(Form):
    reason = TextField(_("Reason"), 500)


class OverrideForm(ReasonForm):
    score = WholeField(_("New mark"), 0, FULL_MARKS)
    field_order = ("score", "reason")


class QuestionForm(Form):
    """The blanks of one question as a plain form posts them. Nothing is refused, so whatever was typed is saved."""

    def __init__(self, item: Item, **options: Any) -> None:
        super().__init__(**options)
        self._item = item

    @property
    def answers(self) -> list[Answer]:
        posted = (blank.name for blank in self._item.question.blanks if blank.name in self.data)
        return [Answer(self._item.number, name, _answer_text(self.data[name])) for name in posted]


class AnswersForm(Form):
    """Answers to any questions as the page's script sends them: a JSON list of [item, blank, text, version]."""

    answers = forms.Field(required=False)

    def clean_answers(self) -> list[Answer]:
        try:
            sent = msgspec.json.decode(self.cleaned_data["answers"] or "[]", type=_SENT_ANSWERS)
        except msgspec.DecodeError:
            raise ValidationError(_("The request could not be read")) from None
        return [Answer(item, blank, _answer_text(text), version) for item, blank, text, version in sent]


def _answer_text(typed: str) -> str:
    text = _printable(typed[:LONGEST_ANSWER])
    return text if text.strip() else ""


def choice(data: Any, name: str, choices: Iterable[str]) -> str | None:
    """The value of one field of a query or a POST, if it is among the choices."""
    form = Form(data=data)
    form.fields[name] = forms.ChoiceField(choices=[(each, each) for each in choices])
    return form.accepted.get(name)


def form_page(request: HttpRequest, template: str, *others: Form, **context: Any) -> HttpResponse:
    """A page that lists, as `errors`, the refusals of the forms in its context and of any others."""
    errors = [text for form in (*others, *context.values()) if isinstance(form, Form) for text in form.problems]
    return page(request, template, status=400 if errors else 200, errors=errors, **context)


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))

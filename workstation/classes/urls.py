from workstation.classes import importing, students
from workstation.classes.pages import classes, delete_class, one_class, set_era, set_joining
from workstation.web.routes import path

_CLASS = "trainer/classes/<id:klass>/"
_STUDENT = f"{_CLASS}students/<id:student>/"

pages = [
    path("trainer/classes/", classes, name="classes"),
    path(_CLASS, one_class, name="class"),
    path(f"{_CLASS}joining/", set_joining, name="set-joining"),
    path(f"{_CLASS}edition/", set_era, name="set-era"),
    path(f"{_CLASS}delete/", delete_class, name="delete-class"),
    path(f"{_CLASS}students/", importing.add_students, name="add-students"),
    path(f"{_CLASS}cards/", students.cards, name="cards"),
    path(_STUDENT, students.one_student, name="student"),
    path(f"{_STUDENT}confirm/", students.confirm, name="confirm-student"),
    path(f"{_STUDENT}card/", students.cards, name="card"),
    path(f"{_STUDENT}reissue/", students.reissue, name="reissue"),
    path(f"{_STUDENT}export/", students.export, name="export-student"),
    path(f"{_STUDENT}erase/", students.erase, name="erase-student"),
]

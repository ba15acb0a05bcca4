from django.urls import URLPattern

from workstation.classes import pages as views
from workstation.web.routes import path

pages = [
    path("trainer/classes/", views.classes, name="classes"),
    path("trainer/classes/<id:klass>/", views.one_class, name="class"),
    path("trainer/classes/<id:klass>/students/", views.add, name="add-students"),
    path("trainer/classes/<id:klass>/cards/", views.cards, name="cards"),
]
sockets: list[URLPattern] = []

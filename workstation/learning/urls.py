from workstation.learning import class_progress, views
from workstation.learning.coach import CoachSocket
from workstation.web.routes import path

pages = [
    path("lessons/", views.lessons, name="lessons"),
    path("lessons/<slug:name>/", views.open_lesson, name="lesson"),
    path("lessons/rooms/<id:room>/", views.lesson_room, name="lesson-room"),
    path("trainer/classes/<id:klass>/progress/", class_progress.show, name="class-progress"),
    path("trainer/classes/<id:klass>/progress/<id:assignment>/withdraw/", class_progress.withdraw, name="unassign"),
]
sockets = [path("lessons/rooms/<id:room>/socket/", CoachSocket.as_asgi())]

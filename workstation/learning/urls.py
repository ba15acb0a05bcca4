from workstation.learning import assigning, views
from workstation.learning.coach import CoachSocket
from workstation.web.routes import path

pages = [
    path("lessons/", views.lessons, name="lessons"),
    path("lessons/<slug:name>/", views.door, name="lesson"),
    path("lessons/rooms/<id:room>/", views.lesson_room, name="lesson-room"),
    path("trainer/classes/<id:klass>/progress/", assigning.class_progress, name="class-progress"),
    path(
        "trainer/classes/<id:klass>/progress/<id:assignment>/withdraw/", assigning.withdraw, name="withdraw-assignment"
    ),
]
sockets = [path("lessons/rooms/<id:room>/socket/", CoachSocket.as_asgi())]

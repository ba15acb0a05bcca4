from workstation.rulebook import views
from workstation.web.routes import path

pages = [path("rules/", views.rules), path("rooms/<id:room>/rules/", views.room_rules)]

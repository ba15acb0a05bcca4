from workstation.reports import views
from workstation.web.routes import path

pages = [path("rooms/<id:room>/reports/", views.reports)]

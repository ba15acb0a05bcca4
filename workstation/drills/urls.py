from workstation.drills import views
from workstation.drills.lab import lab
from workstation.web.routes import path

pages = [
    path("drills/", views.kinds, name="drills"),
    path("drills/<slug:kind>/", views.next_drill, name="next-drill"),
    path("drills/<slug:kind>/<id:number>/", views.drill),
    path("lab/", lab, name="lab"),
]

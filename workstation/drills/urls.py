from django.urls import URLPattern

from workstation.drills import pages as drills
from workstation.drills.lab import lab
from workstation.web.routes import path

pages = [
    path("drills/", drills.kinds, name="drills"),
    path("drills/<slug:kind>/", drills.next_drill, name="next-drill"),
    path("drills/<slug:kind>/<id:number>/", drills.drill),
    path("lab/", lab, name="lab"),
]
sockets: list[URLPattern] = []

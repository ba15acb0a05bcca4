from workstation.presenting import views
from workstation.presenting.socket import ProjectorSocket
from workstation.web.routes import path

pages = [
    path("rooms/<id:room>/projector/", views.projector, name="projector"),
    path("demo/", views.demo, name="demo"),
    path("demo/<str:token>/", views.start_demo, name="start-demo"),
]
sockets = [path("rooms/<id:room>/projector/socket/", ProjectorSocket.as_asgi())]
